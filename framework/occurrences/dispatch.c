/* Picks the mask kernels that the processor can run. */
#include <string.h>

#include "occurrences/index.h"

#define KERNEL_SET(set)                                                                            \
    extern const kernel mask_kernel_##set##_32, mask_kernel_##set##_64, mask_kernel_##set##_128,   \
        mask_kernel_##set##_256;                                                                   \
    static const kernel *const set##_kernels[MASK_CLASSES] = {                                     \
        &mask_kernel_##set##_32, &mask_kernel_##set##_64, &mask_kernel_##set##_128,                \
        &mask_kernel_##set##_256}

KERNEL_SET(portable);
#ifdef LODE_X86_KERNELS
KERNEL_SET(avx2);
KERNEL_SET(avx512);
#endif

typedef struct kernel_set {
    const char *name;
    const kernel *const *kernels;
    bool runs_here;
} kernel_set;

lode_status choose_mask_kernels(const char *choice, const kernel *const **kernels) {
#ifdef LODE_X86_KERNELS
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
    const bool avx512 = avx2 && __builtin_cpu_supports("avx512f") &&
                        __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") &&
                        __builtin_cpu_supports("avx512dq");
#endif
    const kernel_set fastest_first[] = {
#ifdef LODE_X86_KERNELS
        {"avx512", avx512_kernels, avx512},
        {"avx2", avx2_kernels, avx2},
#endif
        {"portable", portable_kernels, true},
        {"general", NULL, true}};
    for (size_t i = 0; i < sizeof fastest_first / sizeof *fastest_first; i++) {
        const kernel_set *set = &fastest_first[i];
        if (set->runs_here && (strcmp(choice, "fastest") == 0 || strcmp(choice, set->name) == 0)) {
            *kernels = set->kernels;
            return LODE_OK;
        }
    }
    return LODE_FAIL(LODE_BAD_USAGE,
                     "this processor cannot run the kernel '%s'; choose 'fastest' or 'portable'",
                     choice);
}

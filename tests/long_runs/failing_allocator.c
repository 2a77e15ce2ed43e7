/* Preloaded, this makes allocation number FAIL_ALLOCATION fail, and creates the file `injected` to
 * show that the program got so far. The allocations of the loader and of ASan are not counted. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/auxv.h>
#include <unistd.h>

enum { LOADER_BYTES = 256 * 1024 };

static _Atomic long allocations_left = -1;
static _Thread_local bool spared __attribute__((tls_model("initial-exec")));

__attribute__((constructor)) static void arm(void) {
    const char *number = getenv("FAIL_ALLOCATION");
    allocations_left = number == NULL ? -1 : strtol(number, NULL, 10);
}

static bool must_fail(const void *caller) {
    if (spared || (uintptr_t)caller - getauxval(AT_BASE) < LOADER_BYTES ||
        --allocations_left != 0) {
        return false;
    }
    (void)close(creat("injected", S_IRUSR | S_IWUSR));
    errno = ENOMEM;
    return true;
}

#define INTERPOSE(name, parameters, ...)                                                           \
    void *name parameters {                                                                        \
        static __typeof__(name) *real;                                                             \
        if (real == NULL) {                                                                        \
            *(void **)&real = dlsym(RTLD_NEXT, #name);                                             \
        }                                                                                          \
        return must_fail(__builtin_return_address(0)) ? NULL : real(__VA_ARGS__);                  \
    }

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's names are reserved
INTERPOSE(malloc, (size_t size), size)
INTERPOSE(calloc, (size_t count, size_t size), count, size)
INTERPOSE(realloc, (void *block, size_t size), block, size)
INTERPOSE(aligned_alloc, (size_t alignment, size_t size), alignment, size)

/* ASan calls this as a thread starts, and aborts if it fails. */
int pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes) {
    __typeof__(pthread_getattr_np) *real = NULL;
    spared = true;
    *(void **)&real = dlsym(RTLD_NEXT, "pthread_getattr_np");
    const int code = real(thread, attributes);
    spared = false;
    return code;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

/* The graphs of the search, sorted into size classes and laid out for their kernels. */
#ifndef LODE_OCCURRENCES_INDEX_H
#define LODE_OCCURRENCES_INDEX_H

#include "kernel.h"

enum {
    SMALLEST_MASK_BITS = 32,
    LARGEST_MASK_BITS = SMALLEST_MASK_BITS << (MASK_CLASSES - 1),
    CACHED_BYTES = 512 << 10
};

typedef struct graph_index {
    partition parts[MOST_PARTITIONS]; /* those with graphs, the focus first */
    uint32_t part_count;
    bool has_bridges;
    edge_types types;
    slot_index slots;
    sparse_index sparse;
    uint32_t graph_count;
    size_t vertex_count;
} graph_index;

/* A graph goes to the first that can serve it: slots, masks, sparse, then the general kernel. */
typedef struct kernel_set {
    const kernel *slots;        /* may be NULL */
    const kernel *const *masks; /* one for each class; may be NULL */
    const kernel *sparse;       /* may be NULL */
} kernel_set;

#define KERNEL_CHOICES "fastest|slots|avx512|avx2|neon|portable|sparse|general"

/* For a value of the option `kernel`. */
lode_status choose_kernels(const char *choice, kernel_set *kernels);

lode_status index_build(graph_index *index, const lode_space *space, kernel_set kernels,
                        bool with_bridges);
void index_free(graph_index *index);

static inline bool slot_index_is_large(const slot_index *slots) {
    return slots->entry_count * sizeof(slot_entry) > CACHED_BYTES;
}

/* mask_index.c: fills `index` and `keys` of a partition whose graphs have these vertex counts. */
lode_status mask_index_build(partition *part, const lode_space *space, const uint32_t *sizes);

#endif

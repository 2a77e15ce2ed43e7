/* The graphs of the search, sorted into size classes and laid out for their kernels. */
#ifndef LODE_OCCURRENCES_INDEX_H
#define LODE_OCCURRENCES_INDEX_H

#include "occurrences/kernel.h"

enum {
    MASK_CLASSES = 4, /* of 32, 64, 128 and 256 vertices */
    SMALLEST_MASK_BITS = 32,
    LARGEST_MASK_BITS = SMALLEST_MASK_BITS << (MASK_CLASSES - 1),
    SIZE_CLASSES = MASK_CLASSES + 1,
    MOST_PARTITIONS = 2 * SIZE_CLASSES,
};

typedef struct graph_index {
    partition parts[MOST_PARTITIONS]; /* those with graphs, the focus first */
    uint32_t part_count;
    bool has_general, has_bridges;
    size_t mask_bytes; /* of all mask indexes */
    uint32_t **ring_systems;
    uint32_t graph_count;
} graph_index;

/* The mask kernels of each class for the option `kernel`; `*kernels` is NULL for "general". */
lode_status choose_mask_kernels(const char *choice, const kernel *const **kernels);

lode_status index_build(graph_index *index, search_space *space, const kernel *const *kernels,
                        bool with_bridges);
void index_free(graph_index *index);

static inline size_t entry_masks(const partition *part, uint32_t vertices) {
    return ENTRY_LABELS + part->label_count + (size_t)vertices * part->lanes;
}

/* mask_index.c: fills `index` and `keys` of a partition whose graphs have these vertex counts. */
lode_status mask_index_build(partition *part, const search_space *space, const uint32_t *sizes,
                             size_t *bytes);

#endif

/* What the engine asks of a kernel: bulk operations on rows, each of which stands for embeddings.
 *
 * The slot kernel serves graphs of low degree, and a mask kernel those whose vertex sets fit a bit
 * mask. Their row is the set of used vertices, then one column for each leg: the vertices that the
 * leg could reach. Rows forget the rest of the embedding, so many embeddings share one.
 * The sparse kernel serves large graphs of moderate degree, and the general kernel any graph. Their
 * row has the image of each pattern vertex. */
#ifndef LODE_OCCURRENCES_KERNEL_H
#define LODE_OCCURRENCES_KERNEL_H

#include "base/base.h"
#include "expansions.h"
#include "leg_lookup.h"
#include "lists.h"
#include "rows.h"
#include "slots.h"
#include "sparse.h"

enum {
    SLICE_ROWS = 512,
    RECENT_ROW_BITS = 10,
    SLOT_CLASSES = 4, /* used sets of up to 1, 2, 4 and 8 words */
    MASK_CLASSES = 4, /* of 32, 64, 128 and 256 vertices */
    SPARSE_CLASS = SLOT_CLASSES + MASK_CLASSES,
    GENERAL_CLASS,
    SIZE_CLASSES,
    MOST_PARTITIONS = 2 * SIZE_CLASSES
};

/* Where a column comes from: one of the parent's less the new vertex; one of the parent's that
 * holds the new vertex, which is a ring; or the new vertex's own neighbours. */
typedef enum column_kind { COLUMN_KEPT, COLUMN_RING, COLUMN_NEW, COLUMN_KINDS } column_kind;

/* A leg, as a mask kernel finds it. */
typedef struct leg_probe {
    column_kind kind;
    uint32_t source; /* the parent's column, or the arc's lane in the index */
    uint32_t label;
    bool any_edge; /* for test_perfect: the edge need not be a bridge */
} leg_probe;

/* How to fill a column. The flags are all ones or all zeros. */
typedef struct column_source {
    uint32_t source, label; /* as in a probe */
    uint64_t is_kept, grows;
} column_source;

/* How the rows of a pattern follow from its parent's. A single vertex follows from origin rows. */
typedef struct derivation {
    const lode_node *node;
    uint64_t serial; /* the node's */
    bool is_root, is_ring;
    uint32_t from, to, arc, label;
    uint32_t parent_vertices;
    uint32_t column, parent_width; /* of the parent's mask rows; column 0 is the used set */
    /* The rest is set only once the pattern is known to have children. */
    uint32_t width;
    uint32_t first_new;           /* the columns of new legs come last */
    const column_source *sources; /* by column */
    const uint32_t *leg_columns;  /* by leg */
} derivation;

typedef struct leg_count_job {
    const leg_probe *probes;        /* one for each leg */
    const uint32_t *open;           /* the legs that can still matter */
    uint32_t open_count, old_count; /* those at the new vertex come last */
    uint32_t *counts;               /* by leg; a kernel adds to them */
    uint64_t embeddings;
} leg_count_job;

/* The embeddings that the sparse kernel listed last. */
typedef struct latest_batch {
    struct embedding_batch *batch;
    const uint32_t *source; /* the keys of the slice, if the batch is all of it */
    uint64_t serial;        /* of the node */
} latest_batch;

/* A thread's working memory, which the kernels share. */
typedef struct kernel_scratch {
    const lode_context *context;
    number_list selected, pairs, images;
    unsigned char *sums;
    size_t sum_capacity;
    leg_lookup lookup;
    uint8_t *is_used;
    size_t used_capacity;
    latest_batch latest;
    uint64_t *sets;
    size_t set_capacity;
    expansion_cache expansions;
    uint32_t sum_keys[SLICE_ROWS];
    uint64_t recent_rows[1 << RECENT_ROW_BITS]; /* hashes with their places, to merge equal rows */
} kernel_scratch;

void kernel_scratch_free(kernel_scratch *scratch);

/* A graph's entry in a mask index: these masks, one for each vertex label, then for each vertex one
 * for each lane. A row's key is the place of the entry, in masks. */
enum {
    ENTRY_NUMBER, /* the search graph, in the first word */
    ENTRY_TWINS,  /* leaves that an automorphism swaps with the vertex before them */
    ENTRY_LEAVES,
    ENTRY_LABELS
};

/* The graphs of one size class, in the focus or outside it. */
typedef struct partition {
    const struct kernel *kernel;
    uint32_t number;
    bool in_complement;
    number_list graphs;  /* search graphs */
    size_t vertex_count; /* of them all */
    /* For the slot kernel. */
    const slot_index *slots;
    uint32_t used_words;
    /* For a mask kernel. */
    void *index;
    uint32_t *keys;
    uint32_t mask_bytes, label_count;
    uint32_t lanes; /* one for each arc label; then, if `has_bridges`, neighbours over bridges */
    bool has_bridges;
    bool is_large; /* the index outgrows the cache */
    /* For the sparse kernel. */
    const sparse_index *sparse;
    /* For the general kernel. */
    list_index lists;
} partition;

static inline size_t entry_masks(const partition *part, uint32_t vertices) {
    return ENTRY_LABELS + part->label_count + (size_t)vertices * part->lanes;
}

/* Places in a partition's list of graphs; never empty. */
typedef struct graph_range {
    size_t first, end;
} graph_range;

typedef struct kernel {
    size_t slice_rows; /* it gets this many rows at a time, and the rest of the last graph */
    row_shape (*shape)(const partition *part, const derivation *step);
    /* The rows from which those of a single vertex follow; they may be put in `buffer`. */
    lode_status (*origin)(const partition *part, uint32_t label, graph_range graphs,
                          row_buffer *buffer, row_span *rows);
    /* The others get rows of the parent. */
    lode_status (*count)(kernel_scratch *scratch, const partition *part, const derivation *step,
                         row_span rows, leg_count_job *job);
    /* Appends the rows that a child can use. */
    lode_status (*derive)(kernel_scratch *scratch, const partition *part, const derivation *step,
                          row_span rows, row_buffer *out);
    /* Appends the search graphs that hold the pattern. */
    lode_status (*list)(kernel_scratch *scratch, const partition *part, const derivation *step,
                        row_span rows, uint32_t *numbers, uint32_t *count);
    /* Clears `*perfect` unless every embedding extends by the leg: a ring, or over a bridge
     * unless the probe allows any edge. */
    lode_status (*test_perfect)(kernel_scratch *scratch, const partition *part,
                                const derivation *step, row_span rows, const lode_leg *leg,
                                const leg_probe *probe, bool *perfect);
    /* Appends the search graphs in which some embedding extends by the leg. */
    lode_status (*list_leg)(kernel_scratch *scratch, const partition *part, const derivation *step,
                            row_span rows, const lode_leg *leg, const leg_probe *probe,
                            uint32_t *numbers, uint32_t *count);
    /* The search graph of a row. */
    uint32_t (*graph_of)(const partition *part, uint32_t key);
} kernel;

extern const kernel general_kernel;

#endif

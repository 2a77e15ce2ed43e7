/* Lists the embeddings that a step makes of the sparse kernel's rows, a batch at a time. Each pass
 * over a batch asks for the memory that the next one reads.
 *
 * A row is four bytes in each plane. First comes the image of each vertex. Then, for each vertex
 * from the first that has a leg, come two sets of edge types: those by which it reaches some free
 * vertex, and those by which it reaches several. If the types are too many for a plane, they are
 * `wide`, and two more planes hold the upper halves. */
#ifndef LODE_OCCURRENCES_KERNELS_SPARSE_WALK_H
#define LODE_OCCURRENCES_KERNELS_SPARSE_WALK_H

#include <stdlib.h>

#include "kernel.h"
#include "vector.h"

/* A byte must be able to count the graphs of a batch. */
enum {
    BATCH_ROWS = 224,
    MOST_BATCH_ROWS = BATCH_ROWS + LANES,
    BATCH_ROOM = MOST_BATCH_ROWS * MOST_SPARSE_DEGREE + LANES,
    HALF_BITS = 32,
    MOST_SET_PLANES = 4
};

typedef struct embedding {
    uint32_t row, vertex; /* the parent's row, and the image of the new vertex or 0 */
} embedding;

/* An array for each thing that is known of the embeddings. */
typedef struct embedding_batch {
    size_t count;
    uint32_t rows[BATCH_ROOM], vertices[BATCH_ROOM];
    uint32_t choices[BATCH_ROOM]; /* how many free vertices the step could take in this row */
    /* What `examine` adds: the planes of the new vertex's sets, and a list of the embeddings that
     * are tangled, as a further arc joins the new vertex to an old one. */
    bool is_examined;
    size_t tangled_count;
    uint32_t sets[MOST_SET_PLANES][BATCH_ROOM], tangled[BATCH_ROOM];
    uint32_t places[BATCH_ROOM]; /* for a count: where the sum of its graph is */
} embedding_batch;

typedef struct sparse_walk {
    const sparse_index *index;
    const derivation *step;
    const uint32_t *words, *keys, *planes;
    size_t stride, row_count, next_row;
    uint32_t old_vertices, first_open; /* of the parent */
    uint32_t type;                     /* of the step */
    bool lasting;
    embedding_batch *batch;
} sparse_walk;

INLINE embedding embedding_at(const sparse_walk *walk, size_t place) {
    return (embedding){walk->batch->rows[place], walk->batch->vertices[place]};
}

INLINE uint32_t first_open_vertex(const lode_node *node) {
    return node->leg_count > 0 ? node->legs[0].from : node->pattern.vertex_count;
}

INLINE bool has_wide_sets(const sparse_index *index) { return index->types->count >= HALF_BITS; }

INLINE size_t planes_a_vertex(bool wide) { return wide ? MOST_SET_PLANES : 2; }

/* The first plane of the sets of a vertex. */
INLINE const uint32_t *set_planes(const sparse_walk *walk, bool wide, uint32_t vertex) {
    return walk->planes +
           (walk->old_vertices + (vertex - walk->first_open) * planes_a_vertex(wide)) *
               walk->stride;
}

INLINE uint32_t old_image(const sparse_walk *walk, uint32_t row, uint32_t vertex) {
    return walk->planes[vertex * walk->stride + row];
}

INLINE uint32_t image_of(const sparse_walk *walk, embedding at, uint32_t vertex) {
    return vertex < walk->old_vertices ? old_image(walk, at.row, vertex) : at.vertex;
}

/* A vertex of a row's graph in the index: its degree, then its arcs. */
INLINE const uint32_t *vertex_at(const sparse_walk *walk, uint32_t row, uint32_t image) {
    return walk->words + (walk->keys[row] + image);
}

/* A vector of arcs may reach into the next cache line. */
INLINE void prefetch_vertex(const sparse_walk *walk, uint32_t row, uint32_t image) {
    __builtin_prefetch(vertex_at(walk, row, image));
    __builtin_prefetch(vertex_at(walk, row, image) + LANES);
}

/* Lanes past the last arc get 0, which has no type and leads to no vertex. */
INLINE vector arcs_from(const uint32_t *vertex, uint32_t first) {
    return load(vertex + 1 + first) &
           (vector)((signed_vector)lane_numbers() < (int32_t)(*vertex - first));
}

/* All ones in the lanes of arcs that lead to the parent's embedding. */
INLINE vector lead_back(const sparse_walk *walk, uint32_t row, vector arcs) {
    const uint32_t *image = walk->planes + row;
    signed_vector found = {0};
    for (uint32_t left = walk->old_vertices; left > 0; left--, image += walk->stride) {
        found |= arcs >> ARC_VERTEX_SHIFT == *image;
    }
    return (vector)found;
}

INLINE bool are_joined(const uint32_t *vertex, uint32_t to, uint32_t type) {
    const uint32_t compared = UINT32_MAX << ARC_VERTEX_SHIFT | ARC_TYPE_MASK;
    signed_vector found = {0};
    for (uint32_t first = 0; first < *vertex; first += LANES) {
        found |= (arcs_from(vertex, first) & compared) == (to << ARC_VERTEX_SHIFT | type);
    }
    return lanes_set((vector)found) != 0;
}

INLINE lode_status walk_begin(kernel_scratch *scratch, const partition *part,
                              const derivation *step, row_span rows, sparse_walk *walk) {
    if (scratch->latest.batch == NULL) {
        scratch->latest.batch = malloc(sizeof(embedding_batch));
        if (scratch->latest.batch == NULL) {
            return LODE_OUT_OF_MEMORY();
        }
        scratch->latest.batch->count = 0;
    }
    *walk = (sparse_walk){.index = part->sparse,
                          .step = step,
                          .words = part->sparse->words,
                          .keys = rows.keys,
                          .planes = rows.rows,
                          .stride = rows.plane_bytes / sizeof(uint32_t),
                          .row_count = rows.count,
                          .lasting = rows.lasting,
                          .batch = scratch->latest.batch};
    if (!step->is_root) {
        walk->old_vertices = step->parent_vertices;
        walk->first_open = first_open_vertex(step->node->parent);
        walk->type = edge_type(part->sparse->types, step->arc, step->label);
    }
    return LODE_OK;
}

/* Takes the next rows that may have the step, and asks for their vertex that it starts from. */
INLINE size_t select_rows(sparse_walk *walk, uint32_t *selected) {
    const derivation *step = walk->step;
    size_t row = walk->next_row;
    size_t count = 0;
    if (step->is_root || step->is_ring) {
        for (; row < walk->row_count && count < BATCH_ROWS; row++) {
            selected[count++] = (uint32_t)row;
        }
    } else {
        const uint32_t *some = set_planes(walk, has_wide_sets(walk->index), step->from) +
                               (walk->type < HALF_BITS ? 0 : 2 * walk->stride);
        const uint32_t bit = UINT32_C(1) << walk->type % HALF_BITS;
        for (; row < walk->row_count && count < BATCH_ROWS; row += LANES) {
            const uint64_t found = lanes_set(load(some + row) & bit);
            store(selected + count, order_of(found) + (uint32_t)row);
            count += bit_count(found);
        }
        while (count > 0 && selected[count - 1] >= walk->row_count) {
            count--;
        }
    }
    walk->next_row = row;
    const uint32_t *sources = walk->planes + step->from * walk->stride;
    for (size_t i = 0; i < count; i++) {
        prefetch_vertex(walk, selected[i], sources[selected[i]]);
    }
    return count;
}

/* A bit for each arc of the vertex that has the type. */
INLINE uint64_t arcs_of_type(const uint32_t *vertex, uint32_t type) {
    uint64_t found = 0;
    uint32_t first = 0;
    do {
        found |= lanes_set((vector)((load(vertex + 1 + first) & ARC_TYPE_MASK) == type)) << first;
        first += LANES;
    } while (__builtin_expect(first < *vertex, false));
    return found & UINT64_MAX >> (MOST_SPARSE_DEGREE - *vertex);
}

/* Of the vertex's `arcs`, those that lead to no image of the row. */
INLINE uint64_t free_arcs(const sparse_walk *walk, uint32_t row, const uint32_t *vertex,
                          uint64_t arcs) {
    for (uint32_t first = 0; first < *vertex; first += LANES) {
        arcs &= ~(lanes_set(lead_back(walk, row, load(vertex + 1 + first))) << first);
    }
    return arcs;
}

/* Whether an old vertex has the new one's label, and so may have taken its image. */
INLINE bool label_is_taken(const sparse_walk *walk) {
    const uint32_t *labels = walk->step->node->pattern.labels;
    bool found = false;
    for (uint32_t v = 0; v < walk->old_vertices; v++) {
        found |= (labels[v] == walk->step->label) & (v != walk->step->from);
    }
    return found;
}

/* Each row has a free vertex for the step. Of the leaves among them, the first stands for all. */
INLINE size_t take_free_vertices(sparse_walk walk, const uint32_t *selected, size_t row_count) {
    embedding_batch *batch = walk.batch;
    const uint32_t *sources = walk.planes + walk.step->from * walk.stride;
    const bool may_be_taken = label_is_taken(&walk);
    size_t count = 0;
    for (const uint32_t *end = selected + row_count; selected < end; selected++) {
        const uint32_t row = *selected;
        const uint32_t *vertex = vertex_at(&walk, row, sources[row]);
        uint64_t arcs = arcs_of_type(vertex, walk.type);
        if (may_be_taken && (arcs & (arcs - 1)) != 0) {
            arcs = free_arcs(&walk, row, vertex, arcs);
        }
        const uint32_t choices = bit_count(arcs);
        uint32_t taken = 0;
        do {
            const uint32_t arc = vertex[1 + __builtin_ctzll(arcs)];
            prefetch_vertex(&walk, row, arc >> ARC_VERTEX_SHIFT);
            batch->rows[count] = row;
            batch->vertices[count] = arc >> ARC_VERTEX_SHIFT;
            batch->choices[count] = choices;
            count += (arc & taken & ARC_TO_LEAF) == 0;
            taken |= arc;
            arcs &= arcs - 1;
        } while (arcs != 0);
    }
    return count;
}

/* For a step that is a single vertex or a ring. */
INLINE size_t take_rows(const sparse_walk *walk, const uint32_t *selected, size_t row_count) {
    const derivation step = *walk->step;
    size_t count = 0;
    for (size_t i = 0; i < row_count; i++) {
        const uint32_t row = selected[i];
        walk->batch->rows[count] = row;
        walk->batch->vertices[count] = step.is_root ? walk->planes[row] : 0;
        count += step.is_root || are_joined(vertex_at(walk, row, old_image(walk, row, step.from)),
                                            old_image(walk, row, step.to), walk->type);
    }
    return count;
}

/* Fills the batch, which may stay empty, from the rows that are left. */
static lode_status walk_next(kernel_scratch *scratch, sparse_walk *shared) {
    if (shared->next_row > 0) {
        LODE_TRY(lode_context_poll(scratch->context));
    }
    latest_batch *latest = &scratch->latest;
    const derivation *step = shared->step;
    if (latest->source == shared->keys && latest->serial == step->serial) {
        shared->next_row = shared->row_count;
        return LODE_OK;
    }
    sparse_walk walk = *shared;
    uint32_t selected[MOST_BATCH_ROWS];
    const size_t row_count = select_rows(&walk, selected);
    walk.batch->count = step->is_root || step->is_ring
                            ? take_rows(&walk, selected, row_count)
                            : take_free_vertices(walk, selected, row_count);
    walk.batch->is_examined = false;
    store(walk.batch->rows + walk.batch->count, (vector){0});
    const bool is_whole = shared->next_row == 0 && walk.next_row >= walk.row_count;
    latest->source = is_whole && walk.lasting ? walk.keys : NULL;
    latest->serial = step->serial;
    shared->next_row = walk.next_row;
    return LODE_OK;
}

#endif

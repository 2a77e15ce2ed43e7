/* The kernel for graphs of any size and any number of labels. A row is the image of each vertex; a
 * row's key is its search graph. */
#include <string.h>

#include "graph/neighbours.h"
#include "occurrences/kernel.h"
#include "occurrences/tally.h"

enum { ROWS_BETWEEN_POLLS = 1024 };

/* Walks over the embeddings of the child, which it puts in `images`. */
typedef struct extension_walk {
    const partition *part;
    const derivation *step;
    row_span rows;
    size_t next_row;
    uint32_t key;
    const lode_adjacency *graph;
    const lode_neighbour *at, *end; /* what is left to try for the current row */
    bool took_leaf;
    uint32_t *images;
} extension_walk;

static uint32_t vertex_count(const derivation *step) {
    return step->parent_vertices + (step->is_ring || step->is_root ? 0 : 1);
}

static row_shape shape(const partition *part, const derivation *step) {
    (void)part;
    return (row_shape){vertex_count(step) * (uint32_t)sizeof(uint32_t), 1};
}

/* These are already the rows of the single vertex. */
static lode_status origin(const partition *part, uint32_t label, row_buffer *buffer,
                          row_span *rows) {
    (void)buffer;
    const size_t first = part->first_origin[label];
    *rows = (row_span){part->keys + first, (const uint32_t *)part->index + first,
                       part->first_origin[label + 1] - first, .piece_bytes = sizeof(uint32_t)};
    return LODE_OK;
}

static lode_status walk_begin(kernel_scratch *scratch, const partition *part,
                              const derivation *step, row_span rows, extension_walk *walk) {
    LODE_TRY(LODE_RESERVE(scratch->images.items, scratch->images.capacity, vertex_count(step)));
    *walk =
        (extension_walk){.part = part, .step = step, .rows = rows, .images = scratch->images.items};
    return LODE_OK;
}

/* Leaves of one label on one vertex are interchangeable, so one of them stands for all. */
static inline bool next_vertex(extension_walk *walk) {
    const derivation *step = walk->step;
    const uint64_t key = (uint64_t)step->arc << 32 | step->label;
    while (walk->at != walk->end && neighbour_key(walk->graph, walk->at) == key) {
        const uint32_t vertex = walk->at++->vertex;
        const bool is_leaf = degree_of(walk->graph, vertex) == 1;
        if (!(is_leaf && walk->took_leaf) && !among(walk->images, step->parent_vertices, vertex)) {
            walk->took_leaf |= is_leaf;
            walk->images[step->to] = vertex;
            return true;
        }
    }
    return false;
}

static inline bool walk_next(extension_walk *walk) {
    const derivation *step = walk->step;
    while (!next_vertex(walk)) {
        if (walk->next_row == walk->rows.count) {
            return false;
        }
        const uint32_t *row =
            (const uint32_t *)walk->rows.rows + walk->next_row * step->parent_vertices;
        walk->key = walk->rows.keys[walk->next_row++];
        walk->graph = walk->part->adjacency[walk->key];
        for (uint32_t v = 0; v < step->parent_vertices; v++) {
            walk->images[v] = row[v];
        }
        if (step->is_root ||
            (step->is_ring && has_arc(walk->graph, row[step->from], row[step->to], step->arc))) {
            return true;
        }
        if (!step->is_ring) {
            walk->at = seek_neighbour(walk->graph, row[step->from],
                                      (uint64_t)step->arc << 32 | step->label, 0);
            walk->end = neighbours_end(walk->graph, row[step->from]);
            walk->took_leaf = false;
        }
    }
    return true;
}

static inline void walk_skip_graph(extension_walk *walk) {
    walk->at = walk->end;
    while (walk->next_row < walk->rows.count && walk->rows.keys[walk->next_row] == walk->key) {
        walk->next_row++;
    }
}

static lode_status count(kernel_scratch *scratch, const partition *part, const derivation *step,
                         row_span rows, leg_count_job *job) {
    extension_walk walk;
    LODE_TRY(walk_begin(scratch, part, step, rows, &walk));
    while (walk_next(&walk)) {
        lode_tally_add(job->tally, walk.key, walk.images);
        if (!tally_wants(job->tally, walk.key)) {
            walk_skip_graph(&walk);
        }
        if (++job->embeddings % ROWS_BETWEEN_POLLS == 0) {
            LODE_TRY(lode_context_poll(scratch->context));
        }
    }
    return LODE_OK;
}

static lode_status derive(kernel_scratch *scratch, const partition *part, const derivation *step,
                          row_span rows, row_buffer *out) {
    extension_walk walk;
    LODE_TRY(walk_begin(scratch, part, step, rows, &walk));
    const uint32_t width = vertex_count(step);
    for (size_t made = 0; walk_next(&walk); made++) {
        if (made % ROWS_BETWEEN_POLLS == 0) {
            LODE_TRY(lode_context_poll(scratch->context));
            LODE_TRY(row_buffer_reserve(out, ROWS_BETWEEN_POLLS));
        }
        uint32_t *row = (uint32_t *)(void *)out->rows + out->count * width;
        for (uint32_t v = 0; v < width; v++) {
            row[v] = walk.images[v];
        }
        out->keys[out->count++] = walk.key;
    }
    return LODE_OK;
}

static lode_status list(kernel_scratch *scratch, const partition *part, const derivation *step,
                        row_span rows, uint32_t *numbers, uint32_t *listed) {
    extension_walk walk;
    LODE_TRY(walk_begin(scratch, part, step, rows, &walk));
    for (; walk_next(&walk); walk_skip_graph(&walk)) {
        numbers[(*listed)++] = walk.key;
    }
    return LODE_OK;
}

/* A bridge that leaves the pattern's image cannot lead back to it. */
static bool extends_over_bridge(const extension_walk *walk, const lode_leg *leg) {
    const uint32_t from = walk->images[leg->from];
    const uint32_t *ring_system = walk->part->ring_systems[walk->key];
    const uint64_t key = (uint64_t)leg->arc << 32 | leg->label;
    for (const lode_neighbour *at = seek_neighbour(walk->graph, from, key, 0);
         at < neighbours_end(walk->graph, from) && neighbour_key(walk->graph, at) == key; at++) {
        if (ring_system[at->vertex] != ring_system[from] &&
            !among(walk->images, vertex_count(walk->step), at->vertex)) {
            return true;
        }
    }
    return false;
}

static lode_status test_perfect(kernel_scratch *scratch, const partition *part,
                                const derivation *step, row_span rows, const lode_leg *leg,
                                const leg_probe *probe, bool *perfect) {
    (void)probe;
    extension_walk walk;
    LODE_TRY(walk_begin(scratch, part, step, rows, &walk));
    for (size_t tried = 1; *perfect && walk_next(&walk); tried++) {
        *perfect = leg->to < vertex_count(step)
                       ? has_arc(walk.graph, walk.images[leg->from], walk.images[leg->to], leg->arc)
                       : extends_over_bridge(&walk, leg);
        if (tried % ROWS_BETWEEN_POLLS == 0) {
            LODE_TRY(lode_context_poll(scratch->context));
        }
    }
    return LODE_OK;
}

const kernel general_kernel = {SLICE_ROWS, shape, origin, count, derive, list, test_perfect};

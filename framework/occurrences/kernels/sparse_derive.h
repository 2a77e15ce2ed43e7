/* Makes the rows of a table for the sparse kernel: all of a batch are written, and then those
 * without a growing leg are taken out. */
#ifndef LODE_OCCURRENCES_KERNELS_SPARSE_DERIVE_H
#define LODE_OCCURRENCES_KERNELS_SPARSE_DERIVE_H

#include "sparse_sets.h"

/* The growing legs of a node: by vertex the types of those to a new vertex, and the rings. */
typedef struct growth {
    uint64_t *types;
    uint32_t *rings, ring_count, first_open;
} growth;

static lode_status plan_growth(kernel_scratch *scratch, const sparse_walk *walk, growth *plan) {
    const lode_node *node = walk->step->node;
    LODE_TRY(
        LODE_RESERVE(scratch->selected.items, scratch->selected.capacity, node->leg_count + 1));
    LODE_TRY(LODE_RESERVE(scratch->sets, scratch->set_capacity, node->pattern.vertex_count));
    memset(scratch->sets, 0, node->pattern.vertex_count * sizeof *scratch->sets);
    *plan = (growth){scratch->sets, scratch->selected.items, 0, first_open_vertex(node)};
    for (uint32_t i = 0; i < node->leg_count; i++) {
        const lode_leg *leg = &node->legs[i];
        const bool grows = leg->use == LODE_LEG_GROW;
        const bool is_ring = lode_leg_is_ring(node, leg);
        plan->types[leg->from] |= (uint64_t)(grows & !is_ring) << leg_type(walk, leg);
        plan->rings[plan->ring_count] = i;
        plan->ring_count += grows & is_ring;
    }
    return LODE_OK;
}

/* Where the rows of a batch go. */
typedef struct batch_rows {
    uint32_t *keys, *images, *sets;
    size_t stride;
} batch_rows;

/* Copies planes, taking for each embedding the piece of its parent's row. */
INLINE void copy_planes(const sparse_walk *walk, const uint32_t *from, size_t planes, uint32_t *to,
                        size_t stride) {
    const embedding_batch *batch = walk->batch;
    const size_t from_stride = walk->stride;
    for (size_t first = 0, count = batch->count; first < count; first += LANES) {
        size_t rows[LANES];
        for (size_t lane = 0; lane < LANES; lane++) {
            rows[lane] = batch->rows[first + lane];
        }
        for (size_t p = 0; p < planes; p++) {
            vector pieces = {0};
            for (size_t lane = 0; lane < LANES; lane++) {
                pieces[lane] = from[p * from_stride + rows[lane]];
            }
            store(to + p * stride + first, pieces);
        }
    }
}

/* Adds the new vertex, and takes it from the choices of the step's source. */
INLINE void add_new_vertices(const sparse_walk *walk, bool wide, const growth *plan,
                             batch_rows out) {
    const embedding_batch *batch = walk->batch;
    const uint32_t source = walk->step->from;
    const size_t distance = planes_a_vertex(wide) * out.stride;
    uint32_t *sets = out.sets + (walk->old_vertices - plan->first_open) * distance;
    for (size_t first = 0; first < batch->count; first += LANES) {
        store(out.images + walk->old_vertices * out.stride + first, load(batch->vertices + first));
        for (size_t p = 0; p < planes_a_vertex(wide); p++) {
            store(sets + p * out.stride + first, load(batch->sets[p] + first));
        }
    }
    if (walk->step->is_root || source < plan->first_open) {
        return;
    }
    const uint32_t bit = UINT32_C(1) << walk->type % HALF_BITS;
    uint32_t *some = out.sets + (source - plan->first_open) * distance +
                     (walk->type < HALF_BITS ? 0 : 2 * out.stride);
    for (size_t first = 0; first < batch->count; first += LANES) {
        const signed_vector left = (signed_vector)load(batch->choices + first) - 1;
        uint32_t *several = some + out.stride + first;
        store(some + first, load(some + first) & ~((vector)(left < 1) & bit));
        store(several, load(several) & ~((vector)(left < 2) & bit));
    }
}

/* Writes anew the sets of the old vertices that reach the new one. */
INLINE void mend_tangled(const sparse_walk *walk, bool wide, const growth *plan, batch_rows out) {
    const embedding_batch *batch = walk->batch;
    for (size_t t = 0; t < batch->tangled_count; t++) {
        const embedding at = embedding_at(walk, batch->tangled[t]);
        uint32_t *piece = out.sets + batch->tangled[t];
        for (uint32_t v = plan->first_open; v < walk->old_vertices; v++) {
            type_sets sets = read_sets(set_planes(walk, wide, v) + at.row, walk->stride, wide);
            const uint64_t touched = types_to_new(walk, wide, at, v);
            sets.some &= ~touched;
            if ((sets.several & touched) > 1) {
                sets = free_types(walk, wide, at.row, old_image(walk, at.row, v), at.vertex,
                                  &(uint32_t){0});
            }
            write_sets(piece, out.stride, wide, sets);
            piece += planes_a_vertex(wide) * out.stride;
        }
    }
}

/* Of the vector of rows from `first` on, those with a growing leg. */
INLINE uint64_t growing_rows(const sparse_walk *walk, bool wide, const growth *plan, batch_rows out,
                             size_t first) {
    const lode_node *node = walk->step->node;
    const uint32_t *some = out.sets + first;
    vector grows = {0};
    for (uint32_t v = plan->first_open; v < node->pattern.vertex_count; v++) {
        for (size_t half = 0; half <= wide; half++, some += 2 * out.stride) {
            grows |= load(some) & (uint32_t)(plan->types[v] >> half * HALF_BITS);
        }
    }
    const uint64_t all = first_bits(walk->batch->count - first) & first_bits(LANES);
    uint64_t found = lanes_set(grows) & all;
    for (uint32_t r = 0; r < plan->ring_count; r++) {
        for (uint64_t left = all & ~found; left != 0; left &= left - 1) {
            const size_t lane = (size_t)__builtin_ctzll(left);
            found |= (uint64_t)closes_ring(walk, embedding_at(walk, first + lane),
                                           &node->legs[plan->rings[r]])
                     << lane;
        }
    }
    return found;
}

INLINE void write_batch(const sparse_walk *walk, bool wide, const growth *plan,
                        row_buffer *buffer) {
    const uint32_t old = walk->old_vertices;
    const size_t planes = buffer->shape.planes;
    batch_rows out = {.keys = buffer->keys + buffer->count,
                      .images = (uint32_t *)(void *)buffer->rows + buffer->count,
                      .stride = buffer->plane_bytes / sizeof(uint32_t)};
    out.sets = out.images + walk->step->node->pattern.vertex_count * out.stride;
    copy_planes(walk, walk->keys, 1, out.keys, 0);
    copy_planes(walk, walk->planes, old, out.images, out.stride);
    if (plan->first_open < old) {
        copy_planes(walk, set_planes(walk, wide, plan->first_open),
                    (old - plan->first_open) * planes_a_vertex(wide), out.sets, out.stride);
    }
    if (!walk->step->is_ring) {
        add_new_vertices(walk, wide, plan, out);
        mend_tangled(walk, wide, plan, out);
    }
    size_t kept = 0;
    for (size_t first = 0; first < walk->batch->count; first += LANES) {
        const uint64_t wanted = growing_rows(walk, wide, plan, out, first);
        const vector order = order_of(wanted);
        store(out.keys + kept, permute(load(out.keys + first), order));
        for (uint32_t *plane = out.images; plane < out.images + planes * out.stride;
             plane += out.stride) {
            store(plane + kept, permute(load(plane + first), order));
        }
        kept += bit_count(wanted);
    }
    buffer->count += kept;
}

static lode_status derive(kernel_scratch *scratch, const partition *part, const derivation *step,
                          row_span rows, row_buffer *out) {
    sparse_walk walk;
    growth plan;
    LODE_TRY(walk_begin(scratch, part, step, rows, &walk));
    LODE_TRY(plan_growth(scratch, &walk, &plan));
    while (step->node->leg_count > 0 && walk.next_row < walk.row_count) {
        LODE_TRY(walk_next(scratch, &walk));
        LODE_TRY(row_buffer_reserve(out, walk.batch->count));
        examine(&walk);
        if (has_wide_sets(part->sparse)) {
            write_batch(&walk, true, &plan, out);
        } else {
            write_batch(&walk, false, &plan, out);
        }
    }
    return LODE_OK;
}

#endif

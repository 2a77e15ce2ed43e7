/* The sets of edge types that an embedding of the sparse kernel has. A vector holds the arcs of
 * one vertex. Bit 0 of a set means nothing. */
#ifndef LODE_OCCURRENCES_KERNELS_SPARSE_SETS_H
#define LODE_OCCURRENCES_KERNELS_SPARSE_SETS_H

#include "sparse_walk.h"

typedef struct type_sets {
    uint64_t some, several;
} type_sets;

/* Sets that are spread over the lanes: the lower half, then the upper. */
typedef struct spread_sets {
    vector some[2], several[2];
} spread_sets;

INLINE void spread_add(spread_sets *sets, size_t half, vector some, vector several) {
    sets->several[half] |= several | (sets->some[half] & some);
    sets->some[half] |= some;
}

INLINE void spread_add_types(spread_sets *sets, bool wide, vector types) {
    const vector bits = in_all_lanes(1) << types % HALF_BITS;
    const vector is_upper = wide ? (vector)((types & HALF_BITS) != 0) : (vector){0};
    spread_add(sets, 0, bits & ~is_upper, (vector){0});
    spread_add(sets, 1, bits & is_upper, (vector){0});
}

INLINE type_sets spread_fold(spread_sets sets, bool wide) {
    type_sets folded = {0};
    for (size_t half = 0; half <= wide; half++) {
        for (uint32_t distance = LANES / 2; distance > 0; distance /= 2) {
            const vector order = lane_numbers() ^ distance;
            spread_add(&sets, half, permute(sets.some[half], order),
                       permute(sets.several[half], order));
        }
        folded.some |= (uint64_t)sets.some[half][0] << half * HALF_BITS;
        folded.several |= (uint64_t)sets.several[half][0] << half * HALF_BITS;
    }
    return folded;
}

/* The sets of a vertex, for which the parent's images and `taken` are not free. Adds the number of
 * its arcs to those to `*used`. */
INLINE type_sets free_types(const sparse_walk *walk, bool wide, uint32_t row, uint32_t image,
                            uint32_t taken, uint32_t *used) {
    const uint32_t *vertex = vertex_at(walk, row, image);
    spread_sets sets = {0};
    uint32_t first = 0;
    do {
        const vector arcs = arcs_from(vertex, first);
        vector is_used = lead_back(walk, row, arcs);
        if (taken != 0) {
            is_used |= (vector)(arcs >> ARC_VERTEX_SHIFT == taken);
        }
        *used += bit_count(lanes_set(is_used));
        spread_add_types(&sets, wide, arcs & ~is_used);
        first += LANES;
    } while (__builtin_expect(first < *vertex, false));
    return spread_fold(sets, wide);
}

/* The types by which an old vertex reaches the new one. */
INLINE uint64_t types_to_new(const sparse_walk *walk, bool wide, embedding at, uint32_t old) {
    const uint32_t *vertex = vertex_at(walk, at.row, at.vertex);
    spread_sets sets = {0};
    for (uint32_t first = 0; first < *vertex; first += LANES) {
        const vector arcs = arcs_from(vertex, first);
        const vector reaches = (vector)(arcs >> ARC_VERTEX_SHIFT == old_image(walk, at.row, old));
        spread_add_types(&sets, wide, arcs >> ARC_BACK_SHIFT & reaches);
    }
    return spread_fold(sets, wide).some;
}

INLINE type_sets read_sets(const uint32_t *piece, size_t stride, bool wide) {
    type_sets sets = {piece[0], piece[stride]};
    if (wide) {
        sets.some |= (uint64_t)piece[2 * stride] << HALF_BITS;
        sets.several |= (uint64_t)piece[3 * stride] << HALF_BITS;
    }
    return sets;
}

INLINE void write_sets(uint32_t *piece, size_t stride, bool wide, type_sets sets) {
    piece[0] = (uint32_t)sets.some;
    piece[stride] = (uint32_t)sets.several;
    if (wide) {
        piece[2 * stride] = (uint32_t)(sets.some >> HALF_BITS);
        piece[3 * stride] = (uint32_t)(sets.several >> HALF_BITS);
    }
}

INLINE void examine_each(sparse_walk walk, bool wide) {
    embedding_batch *batch = walk.batch;
    uint32_t *tangled = batch->tangled;
    for (size_t i = 0, count = batch->count; i < count; i++) {
        uint32_t back = 0;
        write_sets(batch->sets[0] + i, BATCH_ROOM, wide,
                   free_types(&walk, wide, batch->rows[i], batch->vertices[i], 0, &back));
        *tangled = (uint32_t)i;
        tangled += back > 1;
    }
    batch->tangled_count = (size_t)(tangled - batch->tangled);
}

/* Looks at the arcs of each new vertex in the batch, unless that has been done. */
static __attribute__((noinline)) void examine(const sparse_walk *walk) {
    if (walk->step->is_ring) {
        walk->batch->tangled_count = 0;
    } else if (!walk->batch->is_examined && has_wide_sets(walk->index)) {
        examine_each(*walk, true);
    } else if (!walk->batch->is_examined) {
        examine_each(*walk, false);
    }
    walk->batch->is_examined = true;
}

INLINE uint32_t leg_type(const sparse_walk *walk, const lode_leg *leg) {
    return edge_type(walk->index->types, leg->arc, leg->label);
}

INLINE bool closes_ring(const sparse_walk *walk, embedding at, const lode_leg *leg) {
    return are_joined(vertex_at(walk, at.row, image_of(walk, at, leg->from)),
                      image_of(walk, at, leg->to), leg_type(walk, leg));
}

#endif

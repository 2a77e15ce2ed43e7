/* The first half of the slot kernel's every operation: from a parent's rows to one row for each
 * embedding of the child, with the free neighbours of its new vertex. */
#ifndef LODE_OCCURRENCES_KERNELS_SLOT_EXPANSION_H
#define LODE_OCCURRENCES_KERNELS_SLOT_EXPANSION_H

#include "kernel.h"
#include "vector.h"

enum {
    BUNDLE = LANES * SLOTS, /* rows whose hits are counted as one word */
    LINE_NUMBERS = 16,
    ENTRIES_AHEAD = 128,
    COLUMN_BITS = 64
};

/* The planes of an expansion: each embedding of the child, as its parent's row and a vertex. The
 * vertex is in all four slots, and 0 if the step closes a ring. */
enum { PLANE_KEYS, PLANE_VERTEX, PLANE_FREE, PLANE_TYPES, PLANE_PARENT };

INLINE uint32_t *plane(const slot_expansion *made, size_t number) {
    return made->planes + number * made->stride;
}

INLINE const uint32_t *parent_column(const slot_expansion *made, const partition *part,
                                     uint32_t column) {
    return plane(made, PLANE_PARENT + part->used_words + column - 1);
}

/* In a set of the parent's columns. Distant columns share a bit. */
INLINE uint64_t column_bit(uint32_t column) { return UINT64_C(1) << column % COLUMN_BITS; }

/* One permutation takes up to LANES embeddings from a vector of the parent's rows. */
typedef struct move {
    uint32_t row, embedding;
} move;

typedef struct spread_plan {
    const uint32_t *column; /* the step's */
    uint8_t *slots;         /* by embedding: where its vertex is in its vector of the column */
    move *moves;
    size_t move_count, count;
} spread_plan;

/* Finds an embedding for each vertex of the step's column, but for the second of two twins. */
INLINE void plan_moves(spread_plan *plan, const derivation *step, row_span rows) {
    const size_t row_count = rows.count;
    const vector has_twins = in_all_lanes(step->is_root ? 0 : UINT32_MAX);
    const uint32_t *column = plan->column;
    uint8_t *slots = plan->slots;
    move *next = plan->moves;
    uint32_t count = 0;
    for (uint32_t row = 0; row < row_count; row += LANES) {
        const vector vertices = load(column + row);
        const vector before = vertices << 8 & has_twins;
        const vector twins = equal_slots(vertices, (vector)((slot_vector)before + 1)) &
                             ~equal_slots(before, (vector){0});
        const uint64_t taken = slots_set(vertices & ~twins) & first_bits((row_count - row) * SLOTS);
        const uint32_t found = bit_count(taken);
        list_slots(slots + count, taken, 0);
        prefetch_next_page(rows, column + row);
        next[0] = (move){row, count};
        next[1] = (move){row, count + LANES};
        if (__builtin_expect(found > 2 * LANES, false)) {
            next[2] = (move){row, count + 2 * LANES};
            next[3] = (move){row, count + 3 * LANES};
        }
        next += (found + LANES - 1) / LANES;
        count += found;
    }
    plan->move_count = (size_t)(next - plan->moves);
    plan->count = count;
}

INLINE const uint32_t *row_plane(row_span rows, size_t number) {
    return (const uint32_t *)rows.rows + number * (rows.plane_bytes / sizeof(uint32_t));
}

INLINE lode_status plan_spread(kernel_scratch *scratch, const partition *part,
                               const derivation *step, row_span rows, spread_plan *plan) {
    const size_t move_numbers = (rows.count / LANES + 1) * SLOTS * 2;
    LODE_TRY(LODE_RESERVE(scratch->pairs.items, scratch->pairs.capacity,
                          move_numbers + rows.count + 2 * (size_t)LANES));
    plan->column = row_plane(rows, step->is_root ? 0 : part->used_words + step->column - 1);
    plan->moves = (move *)scratch->pairs.items;
    plan->slots = (uint8_t *)(scratch->pairs.items + move_numbers);
    plan_moves(plan, step, rows);
    return LODE_OK;
}

/* Notes each embedding's key and vertex. Until its entry is read, PLANE_FREE has the place of that.
 */
INLINE void spread_vertices(slot_expansion made, spread_plan plan, row_span rows, bool is_ring) {
    const vector if_added = in_all_lanes(is_ring ? 0 : UINT32_MAX);
    for (const move *next = plan.moves; next < plan.moves + plan.move_count; next++) {
        const size_t row = next->row;
        const size_t embedding = next->embedding;
        const vector slots = widen(plan.slots + embedding);
        const vector order = slots / SLOTS;
        const vector keys = permute(load(rows.keys + row), order);
        const vector vertices = shuffle_slots(permute(load(plan.column + row) & if_added, order),
                                              in_all_slots(slots % SLOTS) | lane_starts());
        prefetch_next_page(rows, rows.keys + row);
        store(plane(&made, PLANE_KEYS) + embedding, keys);
        store(plane(&made, PLANE_VERTEX) + embedding, vertices);
        store(plane(&made, PLANE_FREE) + embedding, keys + (vertices & UINT8_MAX));
    }
    plane(&made, PLANE_KEYS)[plan.count] = LODE_NONE;
    store(plane(&made, PLANE_FREE) + plan.count, (vector){0});
}

/* Copies the used set and the wanted columns. */
INLINE void spread_planes(slot_expansion made, spread_plan plan, row_span rows, size_t words,
                          size_t planes) {
    for (size_t p = 0; p < planes; p++) {
        if (p >= words && (made.columns & column_bit((uint32_t)(p + 1 - words))) == 0) {
            continue;
        }
        const uint32_t *from = row_plane(rows, p);
        uint32_t *to = plane(&made, PLANE_PARENT + p);
        for (size_t i = 0; i < plan.move_count; i++) {
            const move next = plan.moves[i];
            prefetch_next_page(rows, from + next.row);
            store(to + next.embedding,
                  permute(load(from + next.row), widen(plan.slots + next.embedding) / SLOTS));
        }
    }
}

INLINE void prefetch_entries(const slot_expansion *made, const slot_entry *entries, size_t first,
                             size_t count) {
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(entries + plane(made, PLANE_FREE)[first + i]);
    }
}

/* All ones in the slots whose vertex the parent's row does not use. */
INLINE vector unused_slots(const slot_expansion *made, const derivation *step, uint32_t words,
                           size_t first, vector vertices) {
    const uint32_t *used = plane(made, PLANE_PARENT) + first;
    if (step->parent_vertices == 1) {
        return step->is_root ? ~(vector){0} : ~equal_slots(vertices, in_all_slots(load(used)));
    }
    const vector places = (vertices >> 3 & byte_in_all_slots(3)) | lane_starts();
    const vector word_starts = vertices & ~byte_in_all_slots(USED_WORD_BITS - 1);
    vector bytes = {0};
    for (uint32_t word = 0; word < words; word++, used += made->stride) {
        bytes |= shuffle_slots(load(used), places) &
                 equal_slots(word_starts, byte_in_all_slots((uint8_t)(word * USED_WORD_BITS)));
    }
    const vector powers = in_all_lanes(0x08040201) << lane_numbers() % 2 * 4;
    return equal_slots(bytes & shuffle_slots(powers, vertices & byte_in_all_slots(7)), (vector){0});
}

/* Notes the neighbours of each new vertex, and the types of those that are free. */
INLINE void find_neighbours(slot_expansion made, const partition *part, derivation step,
                            uint32_t words) {
    const slot_entry *entries = part->slots->entries;
    const size_t prefetched = part->is_large ? made.count : 0;
    for (size_t first = 0; first < made.count; first += LANES) {
        if (first + ENTRIES_AHEAD + LANES <= prefetched) {
            prefetch_entries(&made, entries, first + ENTRIES_AHEAD, LANES);
        }
        vector types;
        const vector neighbours = gather(entries, plane(&made, PLANE_FREE) + first, &types);
        store(plane(&made, PLANE_FREE) + first, neighbours);
        store(plane(&made, PLANE_TYPES) + first,
              types & byte_in_all_slots(SLOT_TYPE_BITS) &
                  unused_slots(&made, &step, words, first, neighbours));
    }
}

/* Of the parent's columns, only those in the set `columns` need be there. */
static lode_status expand(kernel_scratch *scratch, const partition *part, const derivation *step,
                          row_span rows, uint64_t columns, slot_expansion *expanded) {
    const uint32_t *source = rows.lasting ? rows.keys : NULL;
    const slot_expansion *kept = expansion_find(&scratch->expansions, step->serial, source);
    if (kept != NULL && (columns & ~kept->columns) == 0) {
        *expanded = *kept;
        return LODE_OK;
    }
    spread_plan plan;
    LODE_TRY(plan_spread(scratch, part, step, rows, &plan));
    /* An odd number of cache lines keeps the planes from sharing cache sets. */
    const size_t stride = ((plan.count / LINE_NUMBERS + 2) | 1) * LINE_NUMBERS;
    const size_t planes = step->is_root ? 0 : part->used_words + step->parent_width - 1;
    slot_expansion *added = expansion_add(&scratch->expansions, kept == NULL ? source : NULL,
                                          (PLANE_PARENT + planes) * stride + BUNDLE);
    if (added == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    const slot_expansion made = {added->source, added->planes, stride, plan.count, columns};
    *added = made;
    *expanded = made;
    spread_vertices(made, plan, rows, step->is_ring);
    if (part->is_large && !step->is_ring) {
        prefetch_entries(&made, part->slots->entries, 0,
                         made.count < ENTRIES_AHEAD ? made.count : ENTRIES_AHEAD);
    }
    spread_planes(made, plan, rows, part->used_words, planes);
    if (step->is_ring) {
        return LODE_OK;
    }
    if (part->used_words == 1) {
        find_neighbours(made, part, *step, 1);
    } else if (part->used_words == 2) {
        find_neighbours(made, part, *step, 2);
    } else {
        find_neighbours(made, part, *step, part->used_words);
    }
    return LODE_OK;
}

INLINE vector if_kept(const leg_probe *probe) {
    return in_all_lanes(probe->kind == COLUMN_KEPT ? UINT32_MAX : 0);
}

/* What is left of a parent's column: without the new vertex, or for a ring nothing but it. */
INLINE vector inherit(vector column, vector vertex, vector kept) {
    return column & (equal_slots(column, vertex) ^ kept);
}

INLINE vector new_vertex_at(const slot_expansion *made, size_t first) {
    return load(plane(made, PLANE_VERTEX) + first);
}

INLINE vector slot_type(const partition *part, uint32_t lane, uint32_t label) {
    return byte_in_all_slots(lane_type(part->slots->types, lane, label));
}

/* The column of a leg at the new vertex. */
INLINE vector new_column(const slot_expansion *made, size_t first, vector type) {
    return load(plane(made, PLANE_FREE) + first) &
           equal_slots(load(plane(made, PLANE_TYPES) + first), type);
}

/* Working memory for `count` vectors. */
INLINE lode_status reserve_vectors(kernel_scratch *scratch, size_t count, void **vectors) {
    LODE_TRY(LODE_RESERVE(scratch->sums, scratch->sum_capacity, (count + 1) * sizeof(vector)));
    *vectors = scratch->sums + -(uintptr_t)scratch->sums % sizeof(vector);
    return LODE_OK;
}

#endif

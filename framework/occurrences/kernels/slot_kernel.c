/* The slot kernel, compiled once for each instruction set: a vector holds several rows, and each
 * plane is four bytes wide.
 *
 * The first planes are the words of the used set, which leaves out leaves; a single vertex has its
 * own number there instead. Each further plane is a leg's column: the slots of the leg's source
 * that hold a free vertex of the leg's type. */
#include "slot_count.h"
#include "slot_derive.h"

enum { SLOT_SLICE_ROWS = 2048, ORIGIN_ROWS_A_GRAPH = (MOST_SLOT_VERTICES + 1) / SLOTS };

static row_shape shape(const partition *part, const derivation *step) {
    return (row_shape){sizeof(uint32_t), part->used_words + step->width - 1};
}

/* One column that holds the vertices of the label, four to a row. */
static lode_status origin(const partition *part, uint32_t label, graph_range graphs,
                          row_buffer *buffer, row_span *rows) {
    const vector wanted = byte_in_all_slots((uint8_t)label);
    const slot_index *index = part->slots;
    row_buffer_start(buffer, (row_shape){sizeof(uint32_t), 1});
    for (size_t i = graphs.first; i < graphs.end; i++) {
        if ((i - graphs.first) % LANES == 0) {
            LODE_TRY(row_buffer_reserve(buffer, (size_t)LANES * ORIGIN_ROWS_A_GRAPH));
        }
        const uint32_t key = index->keys[part->graphs.items[i]];
        const uint32_t places = index->keys[part->graphs.items[i] + 1] - key;
        for (uint32_t first = 0; first < places; first += sizeof(vector)) {
            const uint64_t found =
                slots_set(equal_slots(load(index->roots + key + first), wanted)) &
                first_bits(places - first);
            uint8_t *vertices = buffer->rows + buffer->count * SLOTS;
            list_slots(vertices, found, (uint8_t)first);
            memset(vertices + bit_count(found), 0, SLOTS);
            store(buffer->keys + buffer->count, in_all_lanes(key));
            buffer->count += (bit_count(found) + SLOTS - 1) / SLOTS;
        }
    }
    *rows = row_buffer_span(buffer);
    return LODE_OK;
}

static uint32_t graph_of(const partition *part, uint32_t key) {
    return part->slots->entries[key].number;
}

INLINE uint32_t *append_graphs(const slot_expansion *made, const partition *part, size_t first,
                               uint64_t rows, uint32_t *out) {
    for (const uint32_t *keys = plane(made, PLANE_KEYS) + first; rows != 0; rows &= rows - 1) {
        *out++ = graph_of(part, keys[__builtin_ctzll(rows)]);
    }
    return out;
}

static lode_status list(kernel_scratch *scratch, const partition *part, const derivation *step,
                        row_span rows, uint32_t *numbers, uint32_t *listed) {
    slot_expansion made;
    LODE_TRY(expand(scratch, part, step, rows, 0, &made));
    uint32_t *out = numbers + *listed;
    for (size_t first = 0; first < made.count; first += BUNDLE) {
        out = append_graphs(&made, part, first, last_rows_at(&made, first), out);
    }
    *listed = (uint32_t)(out - numbers);
    return LODE_OK;
}

INLINE uint64_t probed_columns(const leg_probe *probe) {
    return probe->kind == COLUMN_NEW ? 0 : column_bit(probe->source);
}

INLINE vector probed_column(const slot_expansion *made, const partition *part,
                            const leg_probe *probe, size_t first) {
    if (probe->kind == COLUMN_NEW) {
        return new_column(made, first, slot_type(part, probe->source, probe->label));
    }
    return inherit(load(parent_column(made, part, probe->source) + first),
                   new_vertex_at(made, first), if_kept(probe));
}

static lode_status list_leg(kernel_scratch *scratch, const partition *part, const derivation *step,
                            row_span rows, const lode_leg *leg, const leg_probe *probe,
                            uint32_t *numbers, uint32_t *listed) {
    (void)leg;
    slot_expansion made;
    LODE_TRY(expand(scratch, part, step, rows, probed_columns(probe), &made));
    uint32_t *out = numbers + *listed;
    uint32_t carry = 0;
    for (size_t first = 0; first < made.count; first += BUNDLE) {
        uint64_t hits = 0;
        for (size_t i = 0; i < BUNDLE; i += LANES) {
            hits |= lanes_set(probed_column(&made, part, probe, first + i)) << i;
        }
        out = append_graphs(&made, part, first,
                            graphs_hit(hits, last_rows_at(&made, first), &carry), out);
    }
    *listed = (uint32_t)(out - numbers);
    return LODE_OK;
}

/* Whether each row of a vector has a vertex in its column that a bridge leads to. The pattern is
 * connected, so a free vertex that has a bridge to it has no other edge to it. The used set lacks
 * leaves, but they are reached through their only neighbour, or are the root and so in the set. */
INLINE bool all_cross_bridges(const slot_expansion *made, const partition *part,
                              const derivation *step, size_t first, vector column) {
    const vector vertex = new_vertex_at(made, first);
    for (vector open = first_lanes(made->count - first); lanes_set(open) != 0; column >>= 8) {
        for (size_t skipped = 1; skipped < SLOTS; skipped++) {
            column >>= (vector)((column & UINT8_MAX) == 0) & 8;
        }
        if (lanes_set(open & (vector)(column == 0)) != 0) {
            return false;
        }
        vector types;
        uint32_t places[LANES];
        store(places, (load(plane(made, PLANE_KEYS) + first) + (column & UINT8_MAX)) & open);
        const vector around = gather(part->slots->entries, places, &types);
        const vector is_leaf = (vector)((around & 0xff00) == 0);
        const vector used = ~unused_slots(made, step, part->used_words, first, around) |
                            equal_slots(around, vertex) | is_leaf;
        open &= (vector)((types & used & byte_in_all_slots(SLOT_BRIDGE)) == 0);
    }
    return true;
}

static lode_status test_perfect(kernel_scratch *scratch, const partition *part,
                                const derivation *step, row_span rows, const lode_leg *leg,
                                const leg_probe *probe, bool *perfect) {
    const bool closes_ring = lode_leg_is_ring(step->node, leg);
    slot_expansion made;
    LODE_TRY(expand(scratch, part, step, rows, probed_columns(probe), &made));
    for (size_t first = 0; *perfect && first < made.count; first += LANES) {
        const vector column = probed_column(&made, part, probe, first);
        *perfect = closes_ring || probe->any_edge
                       ? lanes_set((vector)(column == 0) & first_lanes(made.count - first)) == 0
                       : all_cross_bridges(&made, part, step, first, column);
    }
    return LODE_OK;
}

extern const kernel KERNEL_NAME;
const kernel KERNEL_NAME = {SLOT_SLICE_ROWS, shape,    origin,  count, derive, list,
                            test_perfect,    list_leg, graph_of};

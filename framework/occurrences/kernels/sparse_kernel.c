/* The kernel for large graphs of moderate degree, compiled once for each instruction set. One look
 * at the arcs of the new vertex tells all that a step changes: the legs that it brings, the rings
 * that it closes and the legs that it uses up. */
#include "sparse_count.h"
#include "sparse_derive.h"

enum { SPARSE_SLICE_ROWS = 4096 };

static row_shape shape(const partition *part, const derivation *step) {
    const uint32_t vertices = step->node->pattern.vertex_count;
    const size_t planes = vertices + (vertices - first_open_vertex(step->node)) *
                                         planes_a_vertex(has_wide_sets(part->sparse));
    return (row_shape){sizeof(uint32_t), (uint32_t)planes};
}

static lode_status origin(const partition *part, uint32_t label, graph_range graphs,
                          row_buffer *buffer, row_span *rows) {
    const sparse_index *index = part->sparse;
    const vector wanted = byte_in_all_slots((uint8_t)label);
    row_buffer_start(buffer, (row_shape){sizeof(uint32_t), 1});
    for (size_t i = graphs.first; i < graphs.end; i++) {
        const uint32_t key = index->keys[part->graphs.items[i]];
        const uint32_t length = index->keys[part->graphs.items[i] + 1] - key;
        LODE_TRY(row_buffer_reserve(buffer, length));
        uint32_t *images = (uint32_t *)(void *)buffer->rows;
        size_t count = buffer->count;
        for (uint32_t first = 0; first < length; first += sizeof(vector)) {
            const uint64_t found =
                slots_set(equal_slots(load(index->marks + key + first), wanted)) &
                first_bits(length - first);
            for (uint32_t part_start = 0; part_start < sizeof(vector); part_start += LANES) {
                const uint64_t some = found >> part_start & first_bits(LANES);
                store(images + count, order_of(some) + first + part_start);
                count += bit_count(some);
            }
        }
        for (size_t row = buffer->count; row < count; row++) {
            buffer->keys[row] = key;
        }
        buffer->count = count;
    }
    *rows = row_buffer_span(buffer);
    return LODE_OK;
}

static lode_status count(kernel_scratch *scratch, const partition *part, const derivation *step,
                         row_span rows, leg_count_job *job) {
    sparse_walk walk;
    LODE_TRY(walk_begin(scratch, part, step, rows, &walk));
    return has_wide_sets(part->sparse) ? count_walk(scratch, &walk, true, job)
                                       : count_walk(scratch, &walk, false, job);
}

/* A bridge that leaves the pattern's image cannot lead back to it. */
static bool extends_by(const sparse_walk *walk, embedding at, const lode_leg *leg, bool any_edge) {
    if (lode_leg_is_ring(walk->step->node, leg)) {
        return closes_ring(walk, at, leg);
    }
    const uint32_t *vertex = vertex_at(walk, at.row, image_of(walk, at, leg->from));
    const uint8_t *marks = walk->index->marks + (vertex + 1 - walk->words);
    for (uint32_t first = 0; first < *vertex; first += LANES) {
        const vector arcs = arcs_from(vertex, first);
        const vector fits = (vector)(((arcs & ARC_TYPE_MASK) == leg_type(walk, leg)) &
                                     (arcs >> ARC_VERTEX_SHIFT != at.vertex));
        for (uint64_t left = lanes_set(fits & ~lead_back(walk, at.row, arcs)); left != 0;
             left &= left - 1) {
            if (any_edge || marks[first + (uint32_t)__builtin_ctzll(left)] == MARK_BRIDGE) {
                return true;
            }
        }
    }
    return false;
}

static uint32_t graph_of(const partition *part, uint32_t key) { return part->sparse->words[key]; }

static lode_status list_leg(kernel_scratch *scratch, const partition *part, const derivation *step,
                            row_span rows, const lode_leg *leg, const leg_probe *probe,
                            uint32_t *numbers, uint32_t *listed) {
    (void)probe;
    sparse_walk walk;
    LODE_TRY(walk_begin(scratch, part, step, rows, &walk));
    for (uint32_t latest = LODE_NONE; walk.next_row < walk.row_count;) {
        LODE_TRY(walk_next(scratch, &walk));
        for (size_t i = 0; i < walk.batch->count; i++) {
            const embedding at = embedding_at(&walk, i);
            const uint32_t key = walk.keys[at.row];
            if (key != latest && (leg == NULL || extends_by(&walk, at, leg, true))) {
                numbers[(*listed)++] = graph_of(part, key);
                latest = key;
            }
        }
    }
    return LODE_OK;
}

static lode_status list(kernel_scratch *scratch, const partition *part, const derivation *step,
                        row_span rows, uint32_t *numbers, uint32_t *listed) {
    return list_leg(scratch, part, step, rows, NULL, NULL, numbers, listed);
}

static lode_status test_perfect(kernel_scratch *scratch, const partition *part,
                                const derivation *step, row_span rows, const lode_leg *leg,
                                const leg_probe *probe, bool *perfect) {
    sparse_walk walk;
    LODE_TRY(walk_begin(scratch, part, step, rows, &walk));
    while (*perfect && walk.next_row < walk.row_count) {
        LODE_TRY(walk_next(scratch, &walk));
        for (size_t i = 0; *perfect && i < walk.batch->count; i++) {
            *perfect = extends_by(&walk, embedding_at(&walk, i), leg, probe->any_edge);
        }
    }
    return LODE_OK;
}

extern const kernel KERNEL_NAME;
const kernel KERNEL_NAME = {SPARSE_SLICE_ROWS, shape,    origin,  count, derive, list,
                            test_perfect,      list_leg, graph_of};

/* The mask kernel, compiled once for each MASK_BITS and instruction set. Its loops avoid branches
 * that depend on the data: a row is written first, and counted only if it is wanted. */
#include <string.h>

#include "kernel.h"
#include "mask.h"

enum {
    ORIGIN_WIDTH = 2,
    PREFETCH_ROWS = 48, /* how far ahead the index is asked for */
};

/* The parent's rows that have the step's leg. */
typedef struct selection {
    const uint32_t *rows;
    size_t count;
} selection;

static row_shape shape(const partition *part, const derivation *step) {
    (void)part;
    return (row_shape){step->width * (uint32_t)sizeof(mask), 1};
}

/* For each graph with the label: nothing is used, and one column reaches every vertex. */
static lode_status origin(const partition *part, uint32_t label, graph_range graphs,
                          row_buffer *buffer, row_span *rows) {
    row_buffer_start(buffer, (row_shape){ORIGIN_WIDTH * sizeof(mask), 1});
    LODE_TRY(row_buffer_reserve(buffer, graphs.end - graphs.first));
    mask *row = (mask *)buffer->rows;
    for (size_t i = graphs.first; i < graphs.end; i++, row += ORIGIN_WIDTH) {
        row[0] = (mask){0};
        row[1] = ((const mask *)part->index)[part->keys[i] + ENTRY_LABELS + label];
    }
    *rows = (row_span){part->keys + graphs.first, buffer->rows, graphs.end - graphs.first,
                       .piece_bytes = ORIGIN_WIDTH * sizeof(mask)};
    return LODE_OK;
}

INLINE lode_status select_rows(kernel_scratch *scratch, const derivation *step, row_span rows,
                               selection *chosen) {
    LODE_TRY(LODE_RESERVE(scratch->selected.items, scratch->selected.capacity, rows.count + 1));
    uint32_t *restrict selected = scratch->selected.items;
    const mask *column = (const mask *)rows.rows + step->column;
    const size_t width = step->parent_width;
    size_t count = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < rows.count; i++, column += width) {
        selected[count] = (uint32_t)i;
        count += mask_any(*column);
    }
    *chosen = (selection){selected, count};
    return LODE_OK;
}

INLINE const mask *vertex_lanes(const partition *part, uint32_t key, uint32_t vertex) {
    return (const mask *)part->index + key + ENTRY_LABELS + part->label_count +
           (size_t)vertex * part->lanes;
}

/* An index that outgrows the cache is read at the speed of memory only if it is asked for early. */
INLINE void prefetch_row(const partition *part, const derivation *step, row_span rows,
                         uint32_t row) {
    const mask targets = ((const mask *)rows.rows)[(size_t)row * step->parent_width + step->column];
    __builtin_prefetch((const mask *)part->index + rows.keys[row] + ENTRY_LABELS);
    __builtin_prefetch(vertex_lanes(part, rows.keys[row], 0) - 1);
    __builtin_prefetch(vertex_lanes(part, rows.keys[row], mask_first(targets)));
    __builtin_prefetch(vertex_lanes(part, rows.keys[row], mask_last(targets)));
}

/* Over the child's rows in one graph, the union of each column that it could have. */
typedef struct graph_sum {
    chunk kept, ring;
    lane_chunk around;
} graph_sum;

typedef struct count_pass {
    partition part;
    derivation step;
    row_span rows;
    selection chosen;
    graph_sum *sums;
    uint32_t *keys;
    size_t graph_count;
} count_pass;

/* The child's rows are never made. A parent's column survives in one of them unless the only
 * vertex that the step can take is the only one that it holds. */
INLINE void sum_graphs(count_pass *pass, size_t first_column, size_t first_lane, bool with_lanes,
                       bool prefetches) {
    const count_pass in = *pass;
    const bool adds_vertex = with_lanes || !in.step.is_ring;
    graph_sum sum = {0};
    uint32_t previous = LODE_NONE;
    size_t count = 0;
    for (size_t i = 0; prefetches && i < PREFETCH_ROWS && i < in.chosen.count; i++) {
        prefetch_row(&in.part, &in.step, in.rows, in.chosen.rows[i]);
    }
    for (size_t i = 0; i < in.chosen.count; i++) {
        if (prefetches && i + PREFETCH_ROWS < in.chosen.count) {
            prefetch_row(&in.part, &in.step, in.rows, in.chosen.rows[i + PREFETCH_ROWS]);
        }
        const uint32_t key = in.rows.keys[in.chosen.rows[i]];
        const mask *row =
            (const mask *)in.rows.rows + (size_t)in.chosen.rows[i] * in.step.parent_width;
        const word same_graph = all_bits_if(key == previous);
        const mask targets = row[in.step.column];
        const mask others = mask_rest(targets);
        chunk reached;
        chunk taken;
        FILL(reached, targets);
        FILL(taken, mask_if(targets, adds_vertex & !mask_any(others)));
        sum.kept = (sum.kept & same_graph) | (CHUNK_AT(row + first_column) & ~taken);
        sum.ring = (sum.ring & same_graph) | (CHUNK_AT(row + first_column) & reached);
        if (with_lanes) {
            const mask *lanes = vertex_lanes(&in.part, key, 0) + first_lane;
            lane_chunk around = LANES_AT(lanes + (size_t)mask_first(targets) * in.part.lanes) |
                                LANES_AT(lanes + (size_t)mask_last(targets) * in.part.lanes);
            for (mask left = others; __builtin_expect(mask_any(mask_rest(left)), false);
                 left = mask_rest(left)) {
                around |= LANES_AT(lanes + (size_t)mask_first(left) * in.part.lanes);
            }
            lane_chunk used;
            FILL(used, row[0]);
            sum.around = (sum.around & same_graph) | (around & ~used);
        }
        count += key != previous;
        in.keys[count - 1] = previous = key;
        in.sums[count - 1].kept = sum.kept;
        in.sums[count - 1].ring = sum.ring;
        in.sums[count - 1].around = sum.around;
    }
    pass->graph_count = count;
}

static void count_old_legs(const count_pass *pass, size_t first_column, leg_count_job *job) {
    chunk totals[COLUMN_NEW] = {0};
    for (size_t g = 0; g < pass->graph_count; g++) {
        count_nonempty(&totals[COLUMN_KEPT], &pass->sums[g].kept);
        count_nonempty(&totals[COLUMN_RING], &pass->sums[g].ring);
    }
    for (uint32_t i = 0; i < job->old_count; i++) {
        const leg_probe *probe = &job->probes[job->open[i]];
        if (probe->source - first_column < CHUNK_MASKS) {
            job->counts[job->open[i]] +=
                (uint32_t)totals[probe->kind][(probe->source - first_column) * WORDS];
        }
    }
}

/* Tries a chunk of lanes against a chunk of labels at a time. */
static void count_new_legs(const count_pass *pass, size_t first_lane, leg_count_job *job) {
    uint32_t lowest = LODE_NONE;
    uint32_t highest = 0;
    for (uint32_t i = job->old_count; i < job->open_count; i++) {
        const uint32_t label = job->probes[job->open[i]].label;
        lowest = label < lowest ? label : lowest;
        highest = label > highest ? label : highest;
    }
    for (size_t first_label = lowest; first_label <= highest; first_label += CHUNK_MASKS) {
        const mask *labelled = (const mask *)pass->part.index + ENTRY_LABELS + first_label;
        chunk totals[LANE_CHUNK_MASKS] = {0};
        for (size_t g = 0; g < pass->graph_count; g++) {
            const mask *around = (const mask *)&pass->sums[g].around;
            for (size_t lane = 0; lane < LANE_CHUNK_MASKS; lane++) {
                chunk reached;
                FILL(reached, around[lane]);
                reached &= CHUNK_AT(labelled + pass->keys[g]);
                count_nonempty(&totals[lane], &reached);
            }
        }
        for (uint32_t i = job->old_count; i < job->open_count; i++) {
            const leg_probe *probe = &job->probes[job->open[i]];
            const size_t lane = probe->source - first_lane;
            const size_t label = probe->label - first_label;
            const word total = totals[lane % LANE_CHUNK_MASKS][label % CHUNK_MASKS * WORDS];
            job->counts[job->open[i]] +=
                (uint32_t)(total & all_bits_if((lane < LANE_CHUNK_MASKS) & (label < CHUNK_MASKS)));
        }
    }
}

static lode_status count(kernel_scratch *scratch, const partition *part, const derivation *step,
                         row_span rows, leg_count_job *job) {
    count_pass pass = {*part, *step, rows, .keys = scratch->sum_keys};
    LODE_TRY(select_rows(scratch, step, rows, &pass.chosen));
    job->embeddings += pass.chosen.count;
    LODE_TRY(LODE_RESERVE(scratch->sums, scratch->sum_capacity,
                          SLICE_ROWS * sizeof(graph_sum) + CHUNK_BYTES));
    pass.sums = (graph_sum *)(scratch->sums + (-(uintptr_t)scratch->sums & (CHUNK_BYTES - 1)));
    const size_t lanes = job->old_count < job->open_count ? part->lanes - part->has_bridges : 0;
    for (size_t column = 1, lane = 0;
         pass.chosen.count > 0 && (column < step->parent_width || lane < lanes);
         column += CHUNK_MASKS, lane += LANE_CHUNK_MASKS) {
        const size_t readable = column < step->parent_width ? column : 0;
        if (lane >= lanes) {
            sum_graphs(&pass, readable, 0, false, false);
        } else if (part->is_large) {
            sum_graphs(&pass, readable, lane, true, true);
        } else {
            sum_graphs(&pass, readable, lane, true, false);
        }
        count_old_legs(&pass, column, job);
        if (lane < lanes) {
            count_new_legs(&pass, lane, job);
        }
    }
    return LODE_OK;
}

/* Lists each embedding of the child as a row of the parent and a vertex. */
INLINE lode_status list_pairs(kernel_scratch *scratch, const partition *part,
                              const derivation *step, row_span rows, selection chosen) {
    number_list *pairs = &scratch->pairs;
    const mask *twins = (const mask *)part->index + ENTRY_TWINS;
    LODE_TRY(LODE_RESERVE(pairs->items, pairs->capacity, 4 * chosen.count + 2));
    const mask *column = (const mask *)rows.rows + step->column;
    const size_t width = step->parent_width;
    const size_t prefetched = part->is_large ? chosen.count : 0;
    for (size_t i = 0; i < prefetched && i < PREFETCH_ROWS; i++) {
        prefetch_row(part, step, rows, chosen.rows[i]);
    }
    uint32_t *at = pairs->items;
    for (size_t i = 0; i < chosen.count; i++) {
        if (i + PREFETCH_ROWS < prefetched) {
            prefetch_row(part, step, rows, chosen.rows[i + PREFETCH_ROWS]);
        }
        const uint32_t row = chosen.rows[i];
        mask left = mask_less_twins(column[row * width], twins[rows.keys[row]]);
        at[0] = row;
        at[1] = mask_first(left);
        left = mask_rest(left);
        at[2] = row;
        at[3] = mask_first(left);
        at += 2 + 2 * (size_t)mask_any(left);
        left = mask_rest(left);
        if (__builtin_expect(mask_any(left), false)) {
            const size_t written = (size_t)(at - pairs->items);
            LODE_TRY(LODE_RESERVE(pairs->items, pairs->capacity,
                                  written + 2 * (size_t)MASK_BITS + 4 * (chosen.count - i)));
            for (at = pairs->items + written; mask_any(left); left = mask_rest(left)) {
                *at++ = row;
                *at++ = mask_first(left);
            }
        }
    }
    pairs->count = (size_t)(at - pairs->items);
    return LODE_OK;
}

INLINE uint64_t mix_mask(uint64_t hash, mask a) {
    EACH_WORD(k) { hash = (hash << 23 | hash >> 41) + a.words[k]; }
    return hash;
}

INLINE bool same_rows(const mask *a, const mask *b, size_t width) {
    bool differ = false;
    for (size_t c = 0; c < width; c++) {
        EACH_WORD(k) { differ |= a[c].words[k] != b[c].words[k]; }
    }
    return !differ;
}

static lode_status derive(kernel_scratch *scratch, const partition *part, const derivation *step,
                          row_span rows, row_buffer *out) {
    selection chosen;
    LODE_TRY(select_rows(scratch, step, rows, &chosen));
    LODE_TRY(list_pairs(scratch, part, step, rows, chosen));
    LODE_TRY(row_buffer_reserve(out, scratch->pairs.count / 2 + 1));
    const size_t width = step->width;
    const size_t parent_width = step->parent_width;
    const size_t first_new = step->first_new;
    const size_t lanes = part->lanes;
    const size_t first_vertex = ENTRY_LABELS + part->label_count;
    const column_source *sources = step->sources;
    const bool adds_vertex = !step->is_ring;
    const bool is_root = step->is_root;
    const mask *index = part->index;
    uint64_t *recent_rows = scratch->recent_rows;
    uint32_t *keys = out->keys;
    mask *all_rows = (mask *)out->rows;
    size_t count = out->count;
    for (const uint32_t *pair = scratch->pairs.items, *end = pair + scratch->pairs.count;
         pair < end; pair += 2) {
        const uint32_t key = rows.keys[pair[0]];
        const mask *parent = (const mask *)rows.rows + pair[0] * parent_width;
        const mask *entry = index + key;
        const mask *around = entry + first_vertex + pair[1] * lanes;
        const mask vertex = mask_if(mask_of(pair[1]), adds_vertex);
        const mask used = parent[0];
        mask *row = all_rows + count * width;
        /* A leaf can only be reached from its neighbour, whose column knows if it is free. */
        row[0] = mask_less(mask_or(used, vertex), mask_if(entry[ENTRY_LEAVES], !is_root));
        uint64_t hash = mix_mask(key, row[0]);
        word grows = 0;
        size_t c = 1;
        for (; c < first_new; c++) {
            EACH_WORD(k) {
                const word bits = parent[sources[c].source].words[k] &
                                  (vertex.words[k] ^ (word)sources[c].is_kept);
                grows |= bits & (word)sources[c].grows;
                row[c].words[k] = bits;
            }
            hash = mix_mask(hash, row[c]);
        }
        for (; c < width; c++) {
            EACH_WORD(k) {
                const word bits = around[sources[c].source].words[k] & ~used.words[k] &
                                  entry[ENTRY_LABELS + sources[c].label].words[k];
                grows |= bits & (word)sources[c].grows;
                row[c].words[k] = bits;
            }
            hash = mix_mask(hash, row[c]);
        }
        const bool wanted = grows != 0;
        hash *= UINT64_C(0x9e3779b97f4a7c15);
        uint64_t *recent = &recent_rows[hash >> (64 - RECENT_ROW_BITS)];
        const uint64_t tag = hash >> 22 << 32;
        const uint64_t twin = *recent ^ tag;
        if (((twin | (wanted - UINT64_C(1))) < count) && keys[twin] == key &&
            same_rows(all_rows + twin * width, row, width)) {
            continue;
        }
        *recent = tag | count;
        keys[count] = key;
        count += wanted;
    }
    out->count = count;
    return LODE_OK;
}

static lode_status list(kernel_scratch *scratch, const partition *part, const derivation *step,
                        row_span rows, uint32_t *numbers, uint32_t *count) {
    selection chosen;
    LODE_TRY(select_rows(scratch, step, rows, &chosen));
    const mask *index = part->index;
    uint32_t previous = LODE_NONE;
    uint32_t listed = *count;
    for (size_t i = 0; i < chosen.count; i++) {
        const uint32_t key = rows.keys[chosen.rows[i]];
        listed += key != previous;
        previous = key;
        numbers[listed - 1] = (uint32_t)index[key + ENTRY_NUMBER].words[0];
    }
    *count = listed;
    return LODE_OK;
}

/* The pattern is connected, so a free vertex that has a bridge to it has no other edge to it. */
INLINE bool reaches_over_bridge(const partition *part, const mask *vertices, mask reached,
                                mask used) {
    for (; mask_any(reached); reached = mask_rest(reached)) {
        if (mask_any(mask_and(vertices[(mask_first(reached) + 1) * part->lanes - 1], used))) {
            return true;
        }
    }
    return false;
}

/* The column of a leg in the child's row that takes `vertex`. */
INLINE mask child_column(const partition *part, const derivation *step, const mask *entry,
                         const mask *parent, uint32_t vertex, const leg_probe *probe) {
    const mask taken = mask_if(mask_of(vertex), !step->is_ring);
    if (probe->kind == COLUMN_NEW) {
        const mask around = entry[entry_masks(part, vertex) + probe->source];
        return mask_and(mask_less(around, parent[0]), entry[ENTRY_LABELS + probe->label]);
    }
    return probe->kind == COLUMN_RING ? mask_and(parent[probe->source], taken)
                                      : mask_less(parent[probe->source], taken);
}

static lode_status test_perfect(kernel_scratch *scratch, const partition *part,
                                const derivation *step, row_span rows, const lode_leg *leg,
                                const leg_probe *probe, bool *perfect) {
    (void)scratch;
    const bool any_edge = probe->any_edge || lode_leg_is_ring(step->node, leg);
    for (size_t i = 0; i < rows.count; i++) {
        const mask *parent = (const mask *)rows.rows + i * step->parent_width;
        const mask *entry = (const mask *)part->index + rows.keys[i];
        for (mask left = parent[step->column]; mask_any(left); left = mask_rest(left)) {
            const uint32_t vertex = mask_first(left);
            const mask reached = child_column(part, step, entry, parent, vertex, probe);
            if (any_edge ? !mask_any(reached)
                         : !reaches_over_bridge(part, entry + entry_masks(part, 0), reached,
                                                mask_or(parent[0], mask_of(vertex)))) {
                *perfect = false;
                return LODE_OK;
            }
        }
    }
    return LODE_OK;
}

static uint32_t graph_of(const partition *part, uint32_t key) {
    return (uint32_t)((const mask *)part->index)[key + ENTRY_NUMBER].words[0];
}

static lode_status list_leg(kernel_scratch *scratch, const partition *part, const derivation *step,
                            row_span rows, const lode_leg *leg, const leg_probe *probe,
                            uint32_t *numbers, uint32_t *count) {
    (void)scratch;
    (void)leg;
    uint32_t latest = LODE_NONE;
    for (size_t i = 0; i < rows.count; i++) {
        const mask *parent = (const mask *)rows.rows + i * step->parent_width;
        const mask *entry = (const mask *)part->index + rows.keys[i];
        for (mask left = parent[step->column]; rows.keys[i] != latest && mask_any(left);
             left = mask_rest(left)) {
            if (mask_any(child_column(part, step, entry, parent, mask_first(left), probe))) {
                latest = rows.keys[i];
                numbers[(*count)++] = graph_of(part, latest);
            }
        }
    }
    return LODE_OK;
}

extern const kernel KERNEL_NAME;
const kernel KERNEL_NAME = {SLICE_ROWS, shape,        origin,   count,   derive,
                            list,       test_perfect, list_leg, graph_of};

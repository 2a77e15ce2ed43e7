/* Counts legs for the sparse kernel. The sets of each graph's embeddings are united, and then the
 * graphs are counted for all types at once. */
#ifndef LODE_OCCURRENCES_KERNELS_SPARSE_COUNT_H
#define LODE_OCCURRENCES_KERNELS_SPARSE_COUNT_H

#include "sparse_sets.h"

enum { SET_BITS = 2 * HALF_BITS };

/* A graph's sum is a list of sets. First come the types that lead to a free vertex, for the new
 * vertex and each old one from `first_open` on; then, for each old one, those that reach the new
 * vertex; and then a set for each ring between old vertices. */
typedef struct graph_sums {
    uint64_t *sets;
    uint8_t *totals; /* by set and bit: the graphs of a batch that have it */
    uint32_t first_open, open_count, set_count;
    uint32_t *rings, ring_count; /* their legs */
    uint32_t *places;            /* by old leg that is open: its place in `totals` */
    uint32_t key;   /* of the last graph so far, whose sum comes first in the next batch */
    bool has_rings; /* else only the sets of free vertices can have bits */
} graph_sums;

enum { SPARE_SUM = MOST_BATCH_ROWS + 1 }; /* takes what does not count */

INLINE lode_status plan_sums(kernel_scratch *scratch, const sparse_walk *walk,
                             const leg_count_job *job, graph_sums *planned) {
    const lode_leg *legs = walk->step->node->legs;
    const uint32_t old = walk->old_vertices;
    const uint32_t old_legs = job->old_count;
    const uint32_t first_open = old_legs > 0 ? legs[job->open[0]].from : old;
    LODE_TRY(LODE_RESERVE(scratch->selected.items, scratch->selected.capacity,
                          2 * (size_t)old_legs + 1));
    graph_sums sums = {.first_open = first_open,
                       .open_count = old - first_open,
                       .set_count = 1 + 2 * (old - first_open),
                       .rings = scratch->selected.items + old_legs,
                       .places = scratch->selected.items,
                       .key = walk->keys[0]};
    for (uint32_t i = 0; i < old_legs; i++) {
        const lode_leg *leg = &legs[job->open[i]];
        const uint32_t reaches_new = job->probes[job->open[i]].kind == COLUMN_RING;
        sums.places[i] = SET_BITS * (1 + leg->from - first_open + reaches_new * sums.open_count) +
                         leg_type(walk, leg);
        if (leg->to < old) {
            sums.places[i] = SET_BITS * sums.set_count++;
            sums.rings[sums.ring_count++] = job->open[i];
        }
    }
    const size_t set_room = (size_t)sums.set_count * (SPARE_SUM + 1);
    LODE_TRY(LODE_RESERVE(scratch->sets, scratch->set_capacity,
                          set_room + (size_t)sums.set_count * SET_BITS / sizeof(uint64_t)));
    sums.sets = scratch->sets;
    sums.totals = (uint8_t *)(scratch->sets + set_room);
    sums.has_rings = sums.ring_count > 0;
    *planned = sums;
    return LODE_OK;
}

/* Gives each embedding the place of its sum, and returns how many graphs come before the last. */
INLINE size_t place_embeddings(const sparse_walk *walk, graph_sums *sums) {
    embedding_batch *batch = walk->batch;
    const uint32_t *keys = walk->keys;
    const uint32_t set_count = sums->set_count;
    uint32_t key = sums->key;
    uint32_t graph = 0;
    for (size_t i = 0, count = batch->count; i < count; i++) {
        graph += keys[batch->rows[i]] != key;
        key = keys[batch->rows[i]];
        batch->places[i] = graph * set_count;
    }
    sums->key = key;
    return graph;
}

INLINE void sum_old_rings(const sparse_walk *walk, const graph_sums *sums) {
    for (uint32_t r = 0; r < sums->ring_count; r++) {
        const lode_leg leg = walk->step->node->legs[sums->rings[r]];
        uint64_t *sets = sums->sets + 1 + 2 * (size_t)sums->open_count + r;
        for (size_t i = 0; i < walk->batch->count; i++) {
            uint64_t *sum = sets + walk->batch->places[i];
            *sum = *sum != 0 || closes_ring(walk, embedding_at(walk, i), &leg);
        }
    }
}

/* Settles all that the old vertices of these embeddings have, so they get the spare sum. */
INLINE void sum_tangled(const sparse_walk *walk, bool wide, const graph_sums *sums) {
    embedding_batch *batch = walk->batch;
    for (size_t t = 0; t < batch->tangled_count; t++) {
        const embedding at = embedding_at(walk, batch->tangled[t]);
        uint32_t *place = &batch->places[batch->tangled[t]];
        uint64_t *sum = sums->sets + *place + 1;
        for (uint32_t v = sums->first_open; v < walk->old_vertices; v++, sum++) {
            const type_sets sets =
                read_sets(set_planes(walk, wide, v) + at.row, walk->stride, wide);
            const uint64_t touched = types_to_new(walk, wide, at, v);
            sum[0] |= (sets.some & ~touched) | sets.several;
            sum[sums->open_count] |= touched;
        }
        *place = SPARE_SUM * sums->set_count;
    }
}

/* Where no other arc joins the new vertex, only the step's source can lose a type. */
INLINE void sum_old_vertex(const sparse_walk *walk, bool wide, uint32_t vertex, uint64_t *sums) {
    const embedding_batch *batch = walk->batch;
    const uint32_t *planes = set_planes(walk, wide, vertex);
    const size_t stride = walk->stride;
    const size_t count = batch->count;
    if (vertex == walk->step->from && !walk->step->is_ring) {
        const uint64_t others = ~(UINT64_C(1) << walk->type);
        for (size_t i = 0; i < count; i++) {
            const type_sets sets = read_sets(planes + batch->rows[i], stride, wide);
            sums[batch->places[i]] |= (sets.some & others) | sets.several;
        }
        return;
    }
    for (size_t i = 0; i < count; i++) {
        sums[batch->places[i]] |= read_sets(planes + batch->rows[i], stride, wide).some;
    }
}

/* Adds the placed batch to sums that start as zero. */
INLINE void sum_batch(const sparse_walk *walk, bool wide, const graph_sums *sums) {
    const embedding_batch *batch = walk->batch;
    uint64_t *sets = sums->sets;
    for (size_t i = 0, count = walk->step->is_ring ? 0 : batch->count; i < count; i++) {
        sets[batch->places[i]] |= read_sets(batch->sets[0] + i, BATCH_ROOM, wide).some;
    }
    sum_old_rings(walk, sums);
    sum_tangled(walk, wide, sums);
    for (uint32_t v = sums->first_open; v < walk->old_vertices; v++) {
        sum_old_vertex(walk, wide, v, ++sets);
    }
}

/* A slot counts one bit. Slot s of lane l has bit 8 * (l / 2) + 4 * (l % 2) + s. */
INLINE void total_sets(const graph_sums *sums, bool wide, size_t graphs) {
    const vector bits = in_all_lanes(0x08040201) << lane_numbers() % 2 * 4;
    const vector bytes = lane_numbers() / 2 * 0x01010101;
    for (size_t set = 0; set < sums->set_count; set++) {
        const size_t counted = sums->has_rings || set <= sums->open_count ? graphs : 0;
        for (size_t first = 0; first < (wide ? SET_BITS : HALF_BITS); first += sizeof(vector)) {
            slot_vector total = {0};
            for (size_t graph = 0; graph < counted; graph++) {
                const vector part =
                    in_all_lanes((uint32_t)(sums->sets[graph * sums->set_count + set] >> first));
                total -= (slot_vector)equal_slots(shuffle_slots(part, bytes) & bits, bits);
            }
            memcpy(sums->totals + set * SET_BITS + first, &total, sizeof total);
        }
    }
}

INLINE void add_totals(const sparse_walk *walk, const graph_sums *sums, leg_count_job job) {
    const edge_types *types = walk->index->types;
    const uint8_t *numbers = types->numbers;
    const size_t label_count = types->label_count;
    const uint8_t *totals = sums->totals;
    for (uint32_t i = 0; i < job.old_count; i++) {
        job.counts[job.open[i]] += totals[sums->places[i]];
    }
    for (uint32_t i = job.old_count; i < job.open_count; i++) {
        const leg_probe *probe = &job.probes[job.open[i]];
        job.counts[job.open[i]] += totals[numbers[probe->source * label_count + probe->label]];
    }
}

INLINE lode_status count_walk(kernel_scratch *scratch, sparse_walk *walk, bool wide,
                              leg_count_job *job) {
    graph_sums sums;
    LODE_TRY(plan_sums(scratch, walk, job, &sums));
    const size_t sum_bytes = sums.set_count * sizeof *sums.sets;
    for (size_t carried = 0; walk->next_row < walk->row_count; carried = 1) {
        LODE_TRY(walk_next(scratch, walk));
        job->embeddings += walk->batch->count;
        examine(walk);
        sums.has_rings |= walk->batch->tangled_count > 0;
        const size_t last = place_embeddings(walk, &sums);
        memset(sums.sets + carried * sums.set_count, 0, (last + 1 - carried) * sum_bytes);
        sum_batch(walk, wide, &sums);
        const bool goes_on = walk->next_row < walk->row_count;
        total_sets(&sums, wide, last + !goes_on);
        add_totals(walk, &sums, *job);
        if (goes_on) {
            memmove(sums.sets, sums.sets + last * sums.set_count, sum_bytes);
        }
    }
    return LODE_OK;
}

#endif

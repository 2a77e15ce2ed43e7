/* The state of the `embeddings` stage, and its operations. */
#ifndef LODE_OCCURRENCES_ENGINE_H
#define LODE_OCCURRENCES_ENGINE_H

#include "table.h"

typedef struct engine { /* NOLINT(clang-analyzer-optin.performance.Padding): for the threads */
    _Alignas(CACHE_LINE_PAIR) page_pool pages;
    _Atomic size_t stored_bytes;
    _Atomic uint32_t worker_count;
    /* From here on, nothing changes during the search. */
    _Alignas(CACHE_LINE_PAIR) lode_context *context;
    const lode_space *space;
    uint32_t min_support;
    bool all_legs;
    size_t most_table_bytes;
    graph_index index;
    handover_rule handover;
    witness_index witness_graphs;
    witness_table without_rows; /* the graphs that no kernel serves */
} engine;

typedef struct engine_worker {
    engine *shared;
    table_reader reader;
    size_t budget; /* 0 until the first count */
    /* Of the node that is being visited. */
    derivation step;
    leg_probe *probes;
    size_t probe_capacity;
    number_list open, counts;
    witness_counter witnesses;
    number_list listed; /* its graphs, if `listed_serial` is its serial */
    uint64_t listed_serial;

    number_list piece_counts; /* of any thread's node */
    uint64_t *graph_bitmap;
    uint64_t *embeddings, *stored_rows, *unstored_tables, *handed_over;
} engine_worker;

static inline const table *parent_table(const lode_node *node) {
    return node->parent == NULL ? NULL : node->parent->occurrences;
}

/* Describes `count` of the node's legs, and returns how many come from the parent's. */
static inline uint32_t make_probes(const lode_node *node, const lode_leg *legs, uint32_t count,
                                   leg_probe *probes) {
    uint32_t old = 0;
    if (node->parent != NULL) {
        const uint32_t *columns = parent_table(node)->step.leg_columns;
        const uint32_t before = node->parent->pattern.vertex_count;
        const uint32_t added = before < node->pattern.vertex_count ? before : LODE_NONE;
        for (; old < count && legs[old].origin != LODE_NONE; old++) {
            probes[old] = (leg_probe){legs[old].to == added ? COLUMN_RING : COLUMN_KEPT,
                                      columns[legs[old].origin], .label = legs[old].label};
        }
    }
    const uint32_t arc_step = !node->pattern.directed;
    for (size_t i = old; i < count; i++) {
        probes[i] = (leg_probe){COLUMN_NEW, legs[i].arc >> arc_step, .label = legs[i].label};
    }
    return old;
}

/* A table may take a share of what is left, so the small tables deep in the search, which are read
 * most, always find room. */
static inline size_t room_for_table(const engine_worker *worker) {
    const engine *shared = worker->shared;
    const size_t stored = atomic_load_explicit(&shared->stored_bytes, memory_order_relaxed);
    const size_t share =
        stored < worker->budget ? (worker->budget - stored) / (shared->space->threads + 1) : 0;
    return share < shared->most_table_bytes ? share : shared->most_table_bytes;
}

static inline bool shares_work(const engine_worker *worker, const table *parent) {
    return worker->shared->space->threads > 1 && table_is_large(parent);
}

/* engine.c: readies a worker for rows, its own or those of a piece. */
void learn_budget(engine_worker *worker);

/* engine_passes.c */
lode_status engine_count(void *state, lode_node *node);
lode_status engine_list_graphs(void *state, const lode_node *node, uint32_t *numbers,
                               uint32_t *listed);
lode_status engine_list_leg_graphs(void *state, const lode_node *node, const lode_leg *leg,
                                   uint32_t *numbers, uint32_t *listed);
lode_status engine_is_perfect(void *state, const lode_node *node, const lode_leg *leg,
                              bool *perfect);
lode_status engine_is_universal(void *state, const lode_node *node, const lode_leg *leg,
                                bool *universal);

/* engine_keep.c */
lode_status engine_keep(void *state, lode_node *node);
void engine_release(void *self, void *occurrences);
void engine_retire(void *self, void *occurrences);

#endif

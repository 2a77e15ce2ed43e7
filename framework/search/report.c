/* Turns nodes into records, in the labels of the database, and hands them on in batches. */
#include <string.h>

#include "pool.h"

/* In numbers. A thread that finds the lock taken goes on until its batch is overfull. */
enum { FULL_BATCH = 8 * 1024, OVERFULL_BATCH = 16 * FULL_BATCH };

static void count_classes(const search_worker *worker, uint32_t *class_support) {
    const search *mining = worker->mining;
    memset(class_support, 0, mining->class_count * sizeof *class_support);
    for (uint32_t i = 0; i < worker->holder_count; i++) {
        const uint32_t number = lode_database_class(mining->terms.database, worker->holders[i]);
        if (number != LODE_NONE) {
            class_support[number]++;
        }
    }
}

/* A search that counts all graphs alike leaves the complement to be told apart here. */
static lode_status make_outline(search_worker *worker, const lode_node *node,
                                pattern_outline *outline) {
    *outline = (pattern_outline){node->support, node->complement, node->pattern.vertex_count,
                                 node->pattern.step_count};
    if (worker->mining->whole_support) {
        LODE_TRY(list_holders(worker, node, false));
        for (uint32_t i = 0; i < worker->holder_count; i++) {
            outline->complement +=
                worker->mining->terms.sides[worker->holders[i]] == SIDE_COMPLEMENT;
        }
        outline->support -= outline->complement;
    }
    return LODE_OK;
}

lode_status lode_node_is_reported(const lode_node *node, bool *reported) {
    search_worker *worker = node_of(node)->visitor;
    const search *mining = worker->mining;
    *reported = false;
    if (node->hidden || worker->passes_through) {
        return LODE_OK;
    }
    pattern_outline outline;
    LODE_TRY(make_outline(worker, node, &outline));
    *reported = outline_is_reported(mining, outline);
    if (*reported && mining->terms.reported.class_ranges != NULL) {
        LODE_TRY(list_holders(worker, node, false));
        number_list *classes = &worker->class_support;
        LODE_TRY(LODE_RESERVE(classes->items, classes->capacity, mining->class_count));
        count_classes(worker, classes->items);
        *reported = classes_are_reported(mining, classes->items, mining->class_count);
    }
    return LODE_OK;
}

void lode_node_set_number(lode_node *node, uint32_t place, double value) {
    if (place < MOST_NAMED_NUMBERS) {
        node_of(node)->visitor->numbers[place] = value;
    }
}

static lode_status add_record(search_worker *worker, const lode_node *node,
                              const uint32_t *header) {
    lode_graph graph;
    LODE_TRY(spell_node(&worker->spelt, &worker->mining->space, node, NULL, &graph));
    uint32_t *at = number_list_extend(&worker->batch, record_length(header));
    if (at == NULL) {
        return LODE_NO_MEMORY;
    }
    memcpy(at, header, RECORD_HEADER * sizeof *at);
    at += RECORD_HEADER;
    memcpy(at, graph.labels, graph.vertex_count * sizeof *graph.labels);
    at += graph.vertex_count;
    memcpy(at, graph.edges, graph.edge_count * sizeof *graph.edges);
    at += (size_t)graph.edge_count * NUMBERS_PER_EDGE;
    if (header[RECORD_CLASSES] > 0) {
        count_classes(worker, at);
        at += header[RECORD_CLASSES];
    }
    if (header[RECORD_GRAPHS] > 0) {
        memcpy(at, worker->holders, header[RECORD_GRAPHS] * sizeof *at);
        at += header[RECORD_GRAPHS];
    }
    if (record_reals(header) > 0) {
        memcpy(at, worker->numbers, record_reals(header) * sizeof(double));
    }
    return LODE_OK;
}

lode_status report_node(search_worker *worker, const lode_node *node) {
    const search *mining = worker->mining;
    if (node->hidden) {
        return LODE_OK;
    }
    pattern_outline outline;
    LODE_TRY(make_outline(worker, node, &outline));
    if (mining->limited_at == only_stage(mining, LODE_SLOT_STORE) &&
        !outline_is_reported(mining, outline)) {
        return LODE_OK;
    }
    if (mining->terms.wants_graphs || mining->class_count > 0) {
        LODE_TRY(list_holders(worker, node, mining->terms.wants_graphs));
    }
    const uint32_t header[RECORD_HEADER] = {outline.support,
                                            outline.complement,
                                            outline.vertices | mining->node_number_count
                                                                   << VERTEX_COUNT_BITS,
                                            outline.edges,
                                            mining->class_count,
                                            mining->terms.wants_graphs ? worker->holder_count : 0};
    return add_record(worker, node, header);
}

lode_status flush_batch(search_worker *worker, bool now) {
    search *mining = worker->mining;
    const size_t length = worker->batch.count;
    const uint32_t round = atomic_load_explicit(&worker->pool->round, memory_order_relaxed);
    now |= round != worker->round;
    worker->round = round;
    /* A filter may steer the search by what it sees, so it gets results at once. */
    const bool due = length >= FULL_BATCH || mining->slots[LODE_SLOT_FILTER].count > 0;
    if (length == 0 || !(now || due)) {
        return LODE_OK;
    }
    if (now || length >= OVERFULL_BATCH) {
        (void)pthread_mutex_lock(&mining->result_lock);
    } else if (pthread_mutex_trylock(&mining->result_lock) != 0) {
        return LODE_OK;
    }
    const bool is_timed = mining->terms.measures_time; /* with any wait for the output */
    const uint64_t locked = is_timed ? clock_nanoseconds() : 0;
    const lode_status status =
        mining->found.accept(mining->found.user, worker->batch.items, length);
    worker->totals.locked += is_timed ? clock_nanoseconds() - locked : 0;
    (void)pthread_mutex_unlock(&mining->result_lock);
    worker->batch.count = 0;
    return status;
}

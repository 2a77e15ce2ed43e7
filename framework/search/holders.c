/* The graphs that hold a node, or the child of a leg, as the database numbers them. */
#include <stdlib.h>

#include "worker.h"

static void to_database_numbers(const lode_space *space, uint32_t *numbers, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        numbers[i] = space->graphs[numbers[i]];
    }
}

lode_status list_holders(search_worker *worker, const lode_node *node, bool ascending) {
    if (worker->listed != node->serial) {
        const lode_occurrences_ops *ops = worker->occurrences.ops;
        worker->listed = 0;
        LODE_TRY(ops->list_graphs(worker->occurrences.state, node, worker->holders,
                                  &worker->holder_count));
        to_database_numbers(&worker->mining->space, worker->holders, worker->holder_count);
        worker->listed = node->serial;
        worker->holders_ascend = false;
    }
    if (ascending && !worker->holders_ascend) {
        sort_distinct_numbers(worker->holders, worker->holder_count, worker->graph_bitmap);
        worker->holders_ascend = true;
    }
    return LODE_OK;
}

static lode_status aim_at_child(search_worker *worker, const lode_node *node, const lode_leg *leg) {
    const lode_space *space = &worker->mining->space;
    if (worker->matcher == NULL) {
        LODE_TRY(lode_matcher_create(&worker->matcher));
    }
    lode_graph child;
    LODE_TRY(spell_node(&worker->spelt, space, node, leg, &child));
    return lode_matcher_set_pattern(worker->matcher, &child, space->directed);
}

/* For an occurrence stage that cannot list a leg's graphs itself. */
static lode_status match_child(search_worker *worker, const lode_node *node, const lode_leg *leg,
                               uint32_t *count) {
    const lode_space *space = &worker->mining->space;
    LODE_TRY(list_holders(worker, node, true));
    LODE_TRY(aim_at_child(worker, node, leg));
    for (uint32_t i = 0; i < worker->holder_count; i++) {
        bool holds = false;
        LODE_TRY(graph_holds(worker->matcher, space, worker->holders[i], &holds));
        worker->leg_holders.items[*count] = worker->holders[i];
        *count += holds;
    }
    return LODE_OK;
}

static lode_status list_leg_holders(search_worker *worker, const lode_node *node,
                                    const lode_leg *leg, uint32_t *count) {
    const lode_space *space = &worker->mining->space;
    const lode_occurrences_ops *ops = worker->occurrences.ops;
    number_list *listed = &worker->leg_holders;
    LODE_TRY(LODE_RESERVE(listed->items, listed->capacity, (size_t)space->graph_count + 1));
    if (ops->list_leg_graphs == NULL) {
        return match_child(worker, node, leg, count);
    }
    LODE_TRY(ops->list_leg_graphs(worker->occurrences.state, node, leg, listed->items, count));
    to_database_numbers(space, listed->items, *count);
    sort_distinct_numbers(listed->items, *count, worker->graph_bitmap);
    return LODE_OK;
}

lode_status lode_node_graphs(const lode_node *node, const lode_leg *leg, const uint32_t **graphs,
                             uint32_t *count) {
    search_worker *worker = node_of(node)->visitor;
    *count = 0;
    if (leg != NULL && (!worker->mining->counts_graphs || leg->support != node->support ||
                        leg->complement != node->complement)) {
        LODE_TRY(list_leg_holders(worker, node, leg, count));
        *graphs = worker->leg_holders.items;
        return LODE_OK;
    }
    LODE_TRY(list_holders(worker, node, true));
    *graphs = worker->holders;
    *count = worker->holder_count;
    return LODE_OK;
}

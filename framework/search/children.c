/* Turns the growing legs of a node into tasks. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "pool.h"

enum { FEW_CHILDREN = 16, HIGH_SUPPORT = 1000 };

static int compare_children(const void *left, const void *right, void *argument) {
    const lode_extend_ops *ops = argument;
    const lode_node *node = &((const task *)left)->parent->shown;
    const lode_leg *a = &node->legs[((const task *)left)->leg];
    const lode_leg *b = &node->legs[((const task *)right)->leg];
    return ops->precedes(&node->pattern, a, b) ? -1 : 1;
}

static void sort_children(search_worker *worker) {
    void *ops = (void *)worker->extend.ops;
    task *children = worker->children;
    if (((const lode_extend_ops *)ops)->precedes == NULL) {
        return;
    }
    if (worker->child_count > FEW_CHILDREN) {
        qsort_r(children, worker->child_count, sizeof *children, compare_children, ops);
        return;
    }
    for (size_t i = 1; i < worker->child_count; i++) {
        const task child = children[i];
        size_t at = i;
        for (; at > 0 && compare_children(&child, &children[at - 1], ops) < 0; at--) {
            children[at] = children[at - 1];
        }
        children[at] = child;
    }
}

/* A node's occurrences are held until its last child is visited. With the largest subtree last,
 * few large sets of them are held at once. */
static void put_commonest_last(search_worker *worker, const lode_node *node) {
    task *children = worker->children;
    size_t commonest = 0;
    for (size_t i = 1; i < worker->child_count; i++) {
        if (node->legs[children[i].leg].support >= node->legs[children[commonest].leg].support) {
            commonest = i;
        }
    }
    const task moved = children[commonest];
    memmove(children + commonest, children + commonest + 1,
            (worker->child_count - commonest - 1) * sizeof *children);
    children[worker->child_count - 1] = moved;
}

static int compare_bounds(const void *left, const void *right) {
    const task *a = left;
    const task *b = right;
    const double own = leg_bound(a->parent, a->leg);
    const double other = leg_bound(b->parent, b->leg);
    return own != other ? (own < other) - (own > other) : (a->leg > b->leg) - (a->leg < b->leg);
}

static void list_children(search_worker *worker, search_node *node) {
    if (node->bound < search_present_bar(worker->mining).score) {
        return;
    }
    for (uint32_t i = 0; i < node->shown.leg_count; i++) {
        worker->children[worker->child_count] = (task){node, i, NULL};
        worker->child_count += node->shown.legs[i].use == LODE_LEG_GROW;
    }
    if (node->leg_bounds != NULL && !worker->mining->remembers_patterns) {
        qsort(worker->children, worker->child_count, sizeof *worker->children, compare_bounds);
        return;
    }
    sort_children(worker);
    if (worker->child_count > 1 && !worker->mining->remembers_patterns &&
        node->shown.support + node->shown.complement >= HIGH_SUPPORT) {
        put_commonest_last(worker, &node->shown);
    }
}

/* A seed may be infrequent; any other route was made by this very search. */
static lode_status check_routes(const search *mining, const search_node *node,
                                const route *routes) {
    if (mining->seeded && node->shown.pattern.step_count < mining->terms.seed.graph.edge_count) {
        return LODE_OK;
    }
    const search_bar bar = search_present_bar(mining);
    if (bar.score > -INFINITY || (mining->whole_support && bar.support > 0)) {
        return LODE_OK; /* a leg of the route may have been dropped since, as below the bar */
    }
    for (const route *way = routes; way != NULL; way = way->next) {
        if (route_next_leg(way, &node->shown) == LODE_NONE) {
            return LODE_FAIL(LODE_FAILED,
                             "a saved task is no part of this search, so a stage must have "
                             "changed; start the run afresh");
        }
    }
    return LODE_OK;
}

/* Shares the routes out among the legs that they take. A route is dropped where it arrives. */
static void list_guided_children(search_worker *worker, search_node *node, route *routes) {
    for (uint32_t i = 0; i < node->shown.leg_count; i++) {
        worker->children[i] = (task){NULL, i, NULL};
    }
    while (routes != NULL) {
        route *way = routes;
        routes = way->next;
        const uint32_t leg = route_next_leg(way, &node->shown);
        if (leg != LODE_NONE) {
            worker->children[leg].parent = node;
        }
        if (leg == LODE_NONE || way->numbers[ROUTE_STEPS] == node->shown.pattern.step_count + 1) {
            free(way);
        } else {
            way->next = worker->children[leg].routes;
            worker->children[leg].routes = way;
        }
    }
    for (uint32_t i = 0; i < node->shown.leg_count; i++) {
        if (worker->children[i].parent != NULL) {
            worker->children[worker->child_count++] = worker->children[i];
        }
    }
}

/* Gives a node with children its own legs and lasting occurrences. */
static lode_status keep_node(search_worker *worker, search_node *node) {
    lode_leg *legs = node->few_legs;
    if (node->shown.leg_count > FEW_LEGS) {
        legs = node->many_legs = malloc(node->shown.leg_count * sizeof *legs);
    }
    if (legs == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    node->shown.legs = memcpy(legs, node->shown.legs, node->shown.leg_count * sizeof *legs);
    const lode_occurrences_ops *ops = worker->occurrences.ops;
    return ops->keep == NULL ? LODE_OK : ops->keep(worker->occurrences.state, &node->shown);
}

lode_status generate_children(search_worker *worker, search_node *node, const route *routes) {
    LODE_TRY(LODE_RESERVE(worker->children, worker->child_capacity, node->shown.leg_count + 1));
    worker->child_count = 0;
    if (routes != NULL) {
        LODE_TRY(check_routes(worker->mining, node, routes));
        return keep_node(worker, node);
    }
    list_children(worker, node);
    return worker->child_count > 0 ? keep_node(worker, node) : LODE_OK;
}

lode_status queue_children(search_worker *worker, search_node *node, route *routes) {
    if (routes == NULL && worker->child_count == 0) {
        return LODE_OK;
    }
    task_queue *queue = &worker->queue;
    queue_lock(queue);
    const lode_status status = queue_reserve(queue, node->shown.leg_count);
    if (status == LODE_OK) {
        if (routes != NULL) {
            list_guided_children(worker, node, routes);
        }
        atomic_store_explicit(&node->references, 1 + (uint32_t)worker->child_count,
                              memory_order_relaxed);
        atomic_store_explicit(&node->unvisited, (uint32_t)worker->child_count,
                              memory_order_relaxed);
        for (size_t i = worker->child_count; i > 0; i--) {
            const task *child = &worker->children[i - 1];
            queue_push(queue, *child, task_priority(worker, child));
        }
    }
    const bool has_spare = queue->count > 1;
    queue_unlock(queue);
    if (has_spare) {
        pool_offer_work(worker->pool);
    }
    return status;
}

/* One thread of the search, and the steps by which it visits a pattern. */
#ifndef LODE_SEARCH_WORKER_H
#define LODE_SEARCH_WORKER_H

#include "queue.h"
#include "spelling.h"

typedef struct stage_worker {
    const lode_stage *stage;
    const void *ops;
    void *state;
    bool owns_state;
    uint64_t *tested, *pruned; /* of a check */
    lode_context *context;
    bool narrowed; /* by a stage that this check does not know */
} stage_worker;

typedef struct search_worker {
    _Alignas(CACHE_LINE_PAIR) task_queue queue;
    search *mining;
    struct search_pool *pool;
    uint32_t number;
    pthread_t thread;

    stage_worker traverse, extend, occurrences;
    stage_worker *checks, *canonical_check;
    const stage_worker *reviewer; /* the check that has the node */
    size_t check_count;

    lode_leg *legs; /* of the node that is being visited */
    size_t leg_capacity;
    task *children;
    size_t child_count, child_capacity;
    number_list degrees;
    bool passes_through; /* the node was stored before */
    double numbers[MOST_NAMED_NUMBERS];
    uint64_t shared_time; /* of this visit: what other threads could have taken over */

    /* The database numbers of the graphs that hold the node with the serial `listed`. */
    uint32_t *holders, holder_count;
    uint64_t listed;
    bool holders_ascend;
    number_list leg_holders, class_support;
    spelling spelt;
    lode_matcher *matcher;
    uint64_t *graph_bitmap;

    uint32_t round;    /* of the pool, when the batch was last handed on */
    number_list batch; /* records that wait for the result lock */
    _Atomic uint64_t visited;
    search_totals totals;
    uint64_t clock_set, idle_time, running_time; /* see worker_running_time */
} search_worker;

/* worker.c */
lode_status worker_open(search_worker *worker);
void worker_close(search_worker *worker);

uint64_t worker_running_time(search_worker *worker);

/* How long this thread has run, if the run measures times. */
static inline uint64_t worker_clock(search_worker *worker) {
    return worker->mining->terms.measures_time ? worker_running_time(worker) : 0;
}

/* legs.c: gives the node the legs that its parent's legs and its last step allow. */
lode_status propose_legs(search_worker *worker, lode_node *node);

/* expand.c */
lode_status plan_legs(search_worker *worker, lode_node *node);
lode_status count_legs(search_worker *worker, lode_node *node);
lode_status check_legs(search_worker *worker, lode_node *node);

/* holders.c: fills `holders`, unless they are this node's already. */
lode_status list_holders(search_worker *worker, const lode_node *node, bool ascending);

/* report.c */
lode_status report_node(search_worker *worker, const lode_node *node);
/* Hands the batch on if it is full enough, or else if `now` is set. */
lode_status flush_batch(search_worker *worker, bool now);

/* children.c: readies the growing legs, or those that `routes` take, for the queue. */
lode_status generate_children(search_worker *worker, search_node *node, const route *routes);
/* Consumes the routes, unless it fails. */
lode_status queue_children(search_worker *worker, search_node *node, route *routes);

/* loop.c */
lode_status work_on_tasks(search_worker *worker);
lode_status mine_node(search_worker *worker, search_node *node, const task *waiting);

/* visit.c: makes the task's node and mines it. Consumes the task; on failure, changes nothing. */
lode_status visit_task(search_worker *worker, const task *waiting);
int64_t task_priority(const search_worker *worker, const task *waiting);

#endif

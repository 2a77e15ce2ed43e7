/* The threads of the search. Each works on its own queue, steals when that is empty, and sleeps
 * when all are. All functions but pool_offer_work are for the one thread that drives the pool. */
#ifndef LODE_SEARCH_POOL_H
#define LODE_SEARCH_POOL_H

#include "search/worker.h"

enum { WATCH_MILLISECONDS = 20 }; /* between two looks at the clock and the memory */

typedef struct search_pool {
    run *mining;
    search_worker *workers;
    uint32_t opened, started;
    pthread_mutex_t lock;
    pthread_cond_t wake, quiet;
    _Atomic uint32_t awake;   /* changed under the lock only */
    _Atomic uint32_t wakeups; /* that no sleeper has taken yet; likewise */
    _Atomic bool halted;      /* workers take no further task */
    _Atomic uint32_t round;   /* when it changes, workers hand on their batches */
    bool ending;
} search_pool;

/* Starts the threads, paused. The pool must be closed even if this fails. */
lode_status pool_open(search_pool *pool, run *mining);
/* Ends the threads, adds up their totals, and frees the tasks that are left. */
void pool_close(search_pool *pool);

/* Queue tasks in a paused pool: one for each frequent single vertex, or the seed; written ones. */
lode_status pool_add_roots(search_pool *pool);
lode_status pool_add_routes(search_pool *pool, const uint32_t *routes, size_t length);

/* Returns once no task is under way and all results have been handed on. */
void pool_pause(search_pool *pool);
void pool_resume(search_pool *pool);
/* Waits until the work is done or the run is aborted, which gives true, or the time has passed. */
bool pool_wait(search_pool *pool, uint32_t milliseconds);

/* Writes down all waiting tasks of a paused pool. */
lode_status pool_write_routes(search_pool *pool, number_list *routes);
/* Writes down about half of the waiting tasks, and forgets them. */
lode_status pool_give_half(search_pool *pool, number_list *routes);
uint64_t pool_visited(const search_pool *pool);

/* Wakes a sleeping worker, if there is one, to steal. */
void pool_offer_work(search_pool *pool);

#endif

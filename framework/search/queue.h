/* The waiting tasks of one thread: by priority, the newest first among equals. They are a stack
 * for as long as each new one comes first, as in a depth-first search, and else a heap. */
#ifndef LODE_SEARCH_QUEUE_H
#define LODE_SEARCH_QUEUE_H

#include <sched.h>

#include "route.h"

typedef struct queued_task {
    task waiting;
    int64_t priority;
    uint64_t arrival;
} queued_task;

/* Whoever calls a function on a queue holds its lock. */
typedef struct task_queue {
    atomic_bool is_locked;
    queued_task *items;
    size_t count, capacity;
    uint64_t arrivals;
    bool is_heap;
} task_queue;

/* Taken twice for each pattern, and hardly ever by two threads at once: half the cost of a mutex.
 */
static inline void queue_lock(task_queue *queue) {
    while (atomic_exchange_explicit(&queue->is_locked, true, memory_order_acquire)) {
        (void)sched_yield();
    }
}

static inline void queue_unlock(task_queue *queue) {
    atomic_store_explicit(&queue->is_locked, false, memory_order_release);
}

lode_status queue_reserve(task_queue *queue, size_t more);
/* Needs reserved room. */
void queue_push(task_queue *queue, task waiting, int64_t priority);
bool queue_pop(task_queue *queue, queued_task *taken);
/* Takes a task near the root, which likely has the most work below it. */
bool queue_steal(task_queue *queue, queued_task *taken);
/* Writes every second task down and frees it. */
lode_status queue_give_half(task_queue *queue, const search *mining, number_list *routes);

#endif

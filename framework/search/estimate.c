/* Guesses how much of the search is left. A waiting branch is taken to be as large as its siblings
 * that were begun, scaled by how far its support lies above the threshold. */
#include <math.h>
#include <stdlib.h>

#include "pool.h"

/* A queue beyond the first two is no depth-first one, and says nothing about the size of branches.
 */
enum { LONGEST_PATH_QUEUE = 1 << 16, MOST_PARENTS_A_LEVEL = 4, HIGHEST_RATIO = 16 };

/* Earlier siblings may add edges that later ones may not, so their branches are larger. */
static const double LATER_SIBLING = 0.25;

static double branch_weight(const search *mining, uint32_t support) {
    const uint32_t bar = (uint32_t)(search_present_bar(mining).support >> 32);
    const uint32_t least =
        bar > mining->terms.limits.min_support ? bar : mining->terms.limits.min_support;
    const double excess = (double)support / least;
    return excess < 1 ? 0 : excess * excess;
}

static int deepest_first(const void *left, const void *right) {
    const task *a = left;
    const task *b = right;
    if (task_edges(a) != task_edges(b)) {
        return task_edges(a) > task_edges(b) ? -1 : 1;
    }
    return ((uintptr_t)a->parent > (uintptr_t)b->parent) -
           ((uintptr_t)a->parent < (uintptr_t)b->parent);
}

/* The waiting children of one parent, against those that were begun. */
static double waiting_over_begun(const search *mining, const task *siblings, size_t count) {
    const search_node *parent = siblings->parent;
    if (parent == NULL) {
        return (double)count / (double)(mining->space.vertices.count - count + 1);
    }
    double all = 0;
    double waiting = 0;
    for (uint32_t i = 0; i < parent->shown.leg_count; i++) {
        const lode_leg *leg = &parent->shown.legs[i];
        all += leg->use == LODE_LEG_GROW ? branch_weight(mining, leg->support) : 0;
    }
    for (size_t i = 0; i < count; i++) {
        waiting += branch_weight(mining, parent->shown.legs[siblings[i].leg].support);
    }
    return waiting / fmax(all - waiting, 1);
}

static double visited_below(const search_worker *worker, const search_node *node) {
    const uint64_t visited = atomic_load_explicit(&worker->visited, memory_order_relaxed);
    const uint64_t before = node == NULL || node->visitor != worker
                                ? 0
                                : node->shown.serial / worker->mining->terms.threads;
    return visited > before ? (double)(visited - before) : 0;
}

/* The caller holds the lock of the queue, which keeps the parents alive. */
static double guess_for_queue(const search_worker *worker, task *tasks) {
    const size_t count = worker->queue.count;
    if (count > LONGEST_PATH_QUEUE) {
        return NAN;
    }
    for (size_t i = 0; i < count; i++) {
        tasks[i] = worker->queue.items[i].waiting;
    }
    qsort(tasks, count, sizeof *tasks, deepest_first);
    double remaining = 0;
    size_t parents = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && tasks[end].parent == tasks[first].parent) {
            end++;
        }
        if (++parents > MOST_PARENTS_A_LEVEL * ((size_t)task_edges(tasks) + 1)) {
            return NAN;
        }
        const double begun = visited_below(worker, tasks[first].parent) + remaining;
        remaining +=
            (double)(end - first) +
            begun * LATER_SIBLING *
                fmin(waiting_over_begun(worker->mining, tasks + first, end - first), HIGHEST_RATIO);
    }
    return remaining;
}

double pool_guess_remaining(search_pool *pool) {
    task *tasks = malloc(LONGEST_PATH_QUEUE * sizeof *tasks);
    double remaining = tasks == NULL ? NAN : 0;
    for (uint32_t i = 0; tasks != NULL && i < pool->opened; i++) {
        search_worker *worker = &pool->workers[i];
        queue_lock(&worker->queue);
        remaining += guess_for_queue(worker, tasks);
        queue_unlock(&worker->queue);
    }
    free(tasks);
    return remaining;
}

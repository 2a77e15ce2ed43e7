#include "pool.h"

#include <stdlib.h>
#include <string.h>

static bool take_task(search_worker *worker, queued_task *taken) {
    const search_pool *pool = worker->pool;
    if (atomic_load_explicit(&pool->halted, memory_order_relaxed)) {
        return false;
    }
    for (uint32_t i = 0; i < pool->opened; i++) {
        task_queue *queue = &pool->workers[(worker->number + i) % pool->opened].queue;
        queue_lock(queue);
        const bool found = i == 0 ? queue_pop(queue, taken) : queue_steal(queue, taken);
        queue_unlock(queue);
        if (found) {
            worker->totals.steals += i > 0;
            return true;
        }
    }
    return false;
}

bool pool_take_task(search_worker *worker, queued_task *taken) {
    while (!take_task(worker, taken)) {
        if (!pool_help(worker)) {
            return false;
        }
    }
    return true;
}

/* A task that was cut short goes back, so that a checkpoint has it. */
lode_status pool_put_back(search_worker *worker, queued_task *taken, lode_status status) {
    queue_lock(&worker->queue);
    if (queue_reserve(&worker->queue, 1) == LODE_OK) {
        queue_push(&worker->queue, taken->waiting, taken->priority);
    } else {
        task_free(worker->mining, &taken->waiting);
        status = LODE_NO_MEMORY;
    }
    queue_unlock(&worker->queue);
    return status;
}

static void halt_unless_fine(search_pool *pool, lode_status status) {
    if (status != LODE_OK) {
        control_abort(pool->mining->call, status);
        atomic_store(&pool->halted, true);
    }
}

static void *run_worker(void *argument) {
    search_worker *worker = argument;
    search_pool *pool = worker->pool;
    (void)control_adopt(pool->mining->call);
    (void)pthread_mutex_lock(&pool->lock);
    while (!pool->ending) {
        if (pool->halted || pool->wakeups == 0) {
            (void)pthread_cond_wait(&pool->wake, &pool->lock);
            continue;
        }
        pool->wakeups--;
        pool->awake++;
        (void)pthread_mutex_unlock(&pool->lock);
        halt_unless_fine(pool, work_on_tasks(worker));
        halt_unless_fine(pool, flush_batch(worker, true));
        (void)pthread_mutex_lock(&pool->lock);
        if (--pool->awake == 0) {
            (void)pthread_cond_signal(&pool->quiet);
        }
    }
    (void)pthread_mutex_unlock(&pool->lock);
    return NULL;
}

void pool_offer_work(search_pool *pool) {
    if (atomic_load_explicit(&pool->awake, memory_order_relaxed) +
            atomic_load_explicit(&pool->wakeups, memory_order_relaxed) <
        pool->opened) {
        (void)pthread_mutex_lock(&pool->lock);
        pool->wakeups++;
        (void)pthread_cond_signal(&pool->wake);
        (void)pthread_mutex_unlock(&pool->lock);
    }
}

lode_status pool_open(search *mining, search_pool **opened) {
    search_pool *pool = *opened = malloc(sizeof *pool);
    if (pool == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    *pool = (search_pool){.mining = mining,
                          .lock = PTHREAD_MUTEX_INITIALIZER,
                          .wake = PTHREAD_COND_INITIALIZER,
                          .quiet = PTHREAD_COND_INITIALIZER,
                          .helped = PTHREAD_COND_INITIALIZER,
                          .halted = true};
    pool->workers = aligned_alloc(CACHE_LINE_PAIR, mining->terms.threads * sizeof *pool->workers);
    if (pool->workers == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    while (pool->opened < mining->terms.threads) {
        search_worker *worker = &pool->workers[pool->opened];
        *worker = (search_worker){.mining = mining, .pool = pool, .number = pool->opened++};
        LODE_TRY(worker_open(worker));
    }
    for (; pool->started < pool->opened; pool->started++) {
        search_worker *worker = &pool->workers[pool->started];
        const int error = pthread_create(&worker->thread, NULL, run_worker, worker);
        if (error != 0) {
            return LODE_FAIL(LODE_NO_MEMORY, "cannot start thread %u of %u: %s; lower --threads",
                             pool->started + 1, pool->opened, strerror(error));
        }
    }
    return LODE_OK;
}

static void add_totals(search_totals *sum, const search_totals *part) {
    sum->nodes += part->nodes;
    sum->proposed += part->proposed;
    sum->counted += part->counted;
    sum->frequent += part->frequent;
    sum->children += part->children;
    sum->steals += part->steals;
    sum->work += part->work + part->locked;
    sum->locked += part->locked;
    sum->span = part->span > sum->span ? part->span : sum->span;
}

search_totals pool_totals(const search_pool *pool) {
    search_totals sum = {0};
    for (uint32_t i = 0; i < pool->opened; i++) {
        add_totals(&sum, &pool->workers[i].totals);
    }
    return sum;
}

void pool_collect(search_pool *pool) { pool->round++; }

void pool_close(search_pool *pool) {
    if (pool == NULL) {
        return;
    }
    (void)pthread_mutex_lock(&pool->lock);
    pool->halted = true;
    pool->ending = true;
    (void)pthread_cond_broadcast(&pool->wake);
    (void)pthread_mutex_unlock(&pool->lock);
    for (uint32_t i = 0; i < pool->started; i++) {
        (void)pthread_join(pool->workers[i].thread, NULL);
    }
    for (uint32_t i = 0; i < pool->opened; i++) {
        const task_queue *queue = &pool->workers[i].queue;
        for (size_t t = 0; t < queue->count; t++) {
            task_free(pool->mining, &queue->items[t].waiting);
        }
    }
    for (uint32_t i = 0; i < pool->opened; i++) {
        worker_close(&pool->workers[i]);
    }
    free(pool->workers);
    free(pool);
}

void pool_pause(search_pool *pool) {
    (void)pthread_mutex_lock(&pool->lock);
    pool->halted = true;
    while (pool->awake > 0) {
        (void)pthread_cond_wait(&pool->quiet, &pool->lock);
    }
    (void)pthread_mutex_unlock(&pool->lock);
}

void pool_resume(search_pool *pool) {
    (void)pthread_mutex_lock(&pool->lock);
    pool->halted = false;
    pool->wakeups = pool->opened;
    (void)pthread_cond_broadcast(&pool->wake);
    (void)pthread_mutex_unlock(&pool->lock);
}

bool pool_wait(search_pool *pool, uint32_t milliseconds) {
    const uint64_t end = clock_nanoseconds() + (uint64_t)milliseconds * NANOSECONDS_PER_MILLISECOND;
    const struct timespec deadline = {(time_t)(end / NANOSECONDS_PER_SECOND),
                                      (long)(end % NANOSECONDS_PER_SECOND)};
    (void)pthread_mutex_lock(&pool->lock);
    bool quiet = false;
    do {
        quiet = pool->awake == 0 && (pool->halted || pool->wakeups == 0);
    } while (!quiet &&
             pthread_cond_clockwait(&pool->quiet, &pool->lock, CLOCK_MONOTONIC, &deadline) == 0);
    (void)pthread_mutex_unlock(&pool->lock);
    return quiet;
}

uint64_t pool_visited(const search_pool *pool) {
    uint64_t visited = 0;
    for (uint32_t i = 0; i < pool->opened; i++) {
        visited += atomic_load_explicit(&pool->workers[i].visited, memory_order_relaxed);
    }
    return visited;
}

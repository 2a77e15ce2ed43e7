/* Moves tasks into and out of a pool, as routes. */
#include <stdlib.h>

#include "pool.h"

/* Lower ranks are queued last, so that they are visited first. */
static lode_status queue_roots(search_pool *pool, route **by_root) {
    search_worker *worker = &pool->workers[0];
    LODE_TRY(queue_reserve(&worker->queue, pool->mining->space.vertices.count));
    for (uint32_t rank = pool->mining->space.vertices.count; rank-- > 0;) {
        if (by_root[rank] == NULL) {
            continue;
        }
        task root = {NULL, rank, by_root[rank]};
        by_root[rank] = NULL;
        if (root.routes->numbers[ROUTE_STEPS] == 0) {
            routes_free(root.routes);
            root.routes = NULL;
        }
        queue_push(&worker->queue, root, task_priority(worker, &root));
    }
    return LODE_OK;
}

lode_status pool_add_routes(search_pool *pool, const uint32_t *routes, size_t length) {
    const uint32_t ranks = pool->mining->space.vertices.count;
    route **by_root = calloc((size_t)ranks + 1, sizeof *by_root);
    if (by_root == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    lode_status status = routes_read(pool->mining, routes, length, by_root);
    if (status == LODE_OK) {
        status = queue_roots(pool, by_root);
    }
    for (uint32_t rank = 0; rank < ranks; rank++) {
        routes_free(by_root[rank]);
    }
    free(by_root);
    return status;
}

static lode_status write_root_routes(const search *mining, number_list *routes) {
    if (mining->terms.limits.max_vertices == 0) {
        return LODE_OK;
    }
    if (mining->seeded) {
        return seed_write_route(mining, routes);
    }
    for (uint32_t rank = 0; rank < mining->space.vertices.count; rank++) {
        if (mining->root_support[rank] >= mining->terms.limits.min_support) {
            LODE_TRY(task_write_routes(&(task){NULL, rank, NULL}, routes));
        }
    }
    return LODE_OK;
}

lode_status pool_add_roots(search_pool *pool) {
    number_list routes = {0};
    lode_status status = write_root_routes(pool->mining, &routes);
    if (status == LODE_OK) {
        status = pool_add_routes(pool, routes.items, routes.count);
    }
    number_list_free(&routes);
    return status;
}

lode_status pool_write_routes(search_pool *pool, number_list *routes) {
    for (uint32_t i = 0; i < pool->opened; i++) {
        const task_queue *queue = &pool->workers[i].queue;
        for (size_t t = 0; t < queue->count; t++) {
            LODE_TRY(task_write_routes(&queue->items[t].waiting, routes));
        }
    }
    return LODE_OK;
}

lode_status pool_give_half(search_pool *pool, number_list *routes) {
    for (uint32_t i = 0; i < pool->opened; i++) {
        task_queue *queue = &pool->workers[i].queue;
        queue_lock(queue);
        const lode_status status = queue_give_half(queue, pool->mining, routes);
        queue_unlock(queue);
        LODE_TRY(status);
    }
    return LODE_OK;
}

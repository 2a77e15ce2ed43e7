#include "occurrences/pages.h"

#include <lode/base.h>
#include <stdlib.h>

#include "base/huge_pages.h"

/* The first chunk is small, so that a small run stays small and quick. */
enum { FIRST_CHUNK = 16 * PAGE_BYTES };

typedef struct free_page {
    struct free_page *next;
} free_page;

static bool add_chunk(page_pool *pool) {
    const size_t bytes = pool->chunk_count == 0 || pool->frugal ? FIRST_CHUNK : HUGE_PAGE;
    char *chunk = LODE_RESERVE(pool->chunks, pool->chunk_capacity, pool->chunk_count + 1) == LODE_OK
                      ? allocate_in_huge_pages(bytes)
                      : NULL;
    if (chunk != NULL) {
        pool->chunks[pool->chunk_count++] = pool->fresh = chunk;
        pool->fresh_end = chunk + bytes;
    }
    return chunk != NULL;
}

void *page_take(page_pool *pool) {
    (void)pthread_mutex_lock(&pool->lock);
    void *page = pool->free_pages;
    if (page != NULL) {
        pool->free_pages = pool->free_pages->next;
    } else if (pool->fresh != pool->fresh_end || add_chunk(pool)) {
        page = pool->fresh;
        pool->fresh += PAGE_BYTES;
    }
    (void)pthread_mutex_unlock(&pool->lock);
    return page;
}

void page_give(page_pool *pool, void *page) {
    (void)pthread_mutex_lock(&pool->lock);
    ((free_page *)page)->next = pool->free_pages;
    pool->free_pages = page;
    (void)pthread_mutex_unlock(&pool->lock);
}

void page_pool_free(page_pool *pool) {
    for (size_t i = 0; i < pool->chunk_count; i++) {
        free(pool->chunks[i]);
    }
    free(pool->chunks);
}

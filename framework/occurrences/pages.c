#include "pages.h"

#include <stdlib.h>

#include "base/base.h"

/* The first chunk is small, so that a small run stays small and quick. With several threads many
 * are, since a shared pass would wait for the one piece in which the system clears a huge page. */
enum { SMALL_CHUNK = 16 * PAGE_BYTES, SMALL_CHUNKS_OF_THREADS = 128 };

typedef struct free_page {
    struct free_page *next;
} free_page;

lode_status page_pool_open(page_pool *pool, uint32_t shelf_count, bool frugal) {
    *pool = (page_pool){.shelves = aligned_alloc(CACHE_LINE_PAIR, shelf_count * sizeof(page_shelf)),
                        .shelf_count = shelf_count,
                        .frugal = frugal,
                        .lock = PTHREAD_MUTEX_INITIALIZER};
    if (pool->shelves == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    for (uint32_t i = 0; i < shelf_count; i++) {
        pool->shelves[i] = (page_shelf){.lock = PTHREAD_MUTEX_INITIALIZER};
    }
    return LODE_OK;
}

static bool add_chunk(page_pool *pool, page_shelf *shelf) {
    const size_t small_chunks = pool->shelf_count > 1 ? SMALL_CHUNKS_OF_THREADS : 1;
    const size_t bytes = pool->chunk_count < small_chunks || pool->frugal ? SMALL_CHUNK : HUGE_PAGE;
    char *chunk = LODE_RESERVE(pool->chunks, pool->chunk_capacity, pool->chunk_count + 1) == LODE_OK
                      ? allocate_in_huge_pages(bytes)
                      : NULL;
    if (chunk != NULL) {
        pool->chunks[pool->chunk_count++] = shelf->fresh = chunk;
        shelf->fresh_end = chunk + bytes;
    }
    return chunk != NULL;
}

/* Threads that shared a chunk would all wait while the system clears it. */
static void *take_fresh(page_pool *pool, uint32_t shelf) {
    page_shelf *own = &pool->shelves[pool->frugal ? 0 : shelf];
    (void)pthread_mutex_lock(&pool->lock);
    void *page = NULL;
    if (own->fresh != own->fresh_end || add_chunk(pool, own)) {
        page = own->fresh;
        own->fresh += PAGE_BYTES;
    }
    (void)pthread_mutex_unlock(&pool->lock);
    return page;
}

static void *take_from(page_shelf *shelf) {
    (void)pthread_mutex_lock(&shelf->lock);
    free_page *page = shelf->pages;
    if (page != NULL) {
        shelf->pages = page->next;
    }
    (void)pthread_mutex_unlock(&shelf->lock);
    return page;
}

void *page_take(page_pool *pool, uint32_t shelf) {
    void *page = NULL;
    for (uint32_t i = 0; page == NULL && i < pool->shelf_count; i++) {
        page = take_from(&pool->shelves[(shelf + i) % pool->shelf_count]);
    }
    return page != NULL ? page : take_fresh(pool, shelf);
}

void page_give(page_pool *pool, uint32_t shelf, void *page) {
    page_shelf *own = &pool->shelves[shelf];
    (void)pthread_mutex_lock(&own->lock);
    ((free_page *)page)->next = own->pages;
    own->pages = page;
    (void)pthread_mutex_unlock(&own->lock);
}

void page_pool_free(page_pool *pool) {
    for (size_t i = 0; i < pool->chunk_count; i++) {
        free(pool->chunks[i]);
    }
    free(pool->chunks);
    free(pool->shelves);
}

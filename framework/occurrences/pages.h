/* Pages of one size for stored rows. They are reused, and go back to the system only at the end. */
#ifndef LODE_OCCURRENCES_PAGES_H
#define LODE_OCCURRENCES_PAGES_H

#include <lode/base.h>
#include <pthread.h>

#include "base/base.h"

enum { PAGE_BYTES = 32 * 1024 };

/* The free pages that one thread used last, and so may still have in its cache. */
typedef struct page_shelf {
    _Alignas(CACHE_LINE_PAIR) pthread_mutex_t lock;
    struct free_page *pages;
    char *fresh, *fresh_end; /* what its latest chunk has left; under the pool's lock */
} page_shelf;

/* Any thread may take and give. */
typedef struct page_pool { /* NOLINT(clang-analyzer-optin.performance.Padding): for the lock */
    page_shelf *shelves;
    uint32_t shelf_count;
    bool frugal; /* there is a memory limit, so memory is taken in small steps */
    _Alignas(CACHE_LINE_PAIR) pthread_mutex_t lock; /* for the rest */
    void **chunks;
    size_t chunk_count, chunk_capacity;
} page_pool;

lode_status page_pool_open(page_pool *pool, uint32_t shelf_count, bool frugal);
/* From this shelf if it has any, else from another, else a new page. NULL if memory ran out. */
void *page_take(page_pool *pool, uint32_t shelf);
void page_give(page_pool *pool, uint32_t shelf, void *page);
void page_pool_free(page_pool *pool);

#endif

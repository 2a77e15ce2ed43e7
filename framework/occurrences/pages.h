/* Pages of one size for stored rows. They are reused, and go back to the system only at the end. */
#ifndef LODE_OCCURRENCES_PAGES_H
#define LODE_OCCURRENCES_PAGES_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

enum { PAGE_BYTES = 32 * 1024 };

/* Start with `lock` and `frugal` set, and the rest zero. Any thread may take and give. */
typedef struct page_pool {
    pthread_mutex_t lock;
    bool frugal; /* there is a memory limit, so memory is taken in small steps */
    struct free_page *free_pages;
    void **chunks;
    size_t chunk_count, chunk_capacity;
    char *fresh, *fresh_end; /* what the latest chunk has left */
} page_pool;

/* NULL if memory ran out. */
void *page_take(page_pool *pool);
void page_give(page_pool *pool, void *page);
void page_pool_free(page_pool *pool);

#endif

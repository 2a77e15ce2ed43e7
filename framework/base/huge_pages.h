/* A page fault, and each miss in address translation, costs as much as a great deal of mining. */
#ifndef LODE_BASE_HUGE_PAGES_H
#define LODE_BASE_HUGE_PAGES_H

#include <stddef.h>

enum { HUGE_PAGE = 2 << 20 };

/* Aligned to a cache line at least; to be released with free(). NULL if memory ran out. */
void *allocate_in_huge_pages(size_t bytes);
/* Asks for huge pages for a block from malloc, if it is large enough to hold some. */
void prefer_huge_pages(void *memory, size_t bytes);

#endif

/* Small allocations that are all freed together. */
#ifndef LODE_BASE_ARENA_H
#define LODE_BASE_ARENA_H

#include <lode/base.h>

typedef struct arena {
    struct arena_block *newest;
} arena;

/* Each gives NULL, with the error set, if memory ran out. */
void *arena_zeroed(arena *memory, size_t count, size_t item_size);
char *arena_copy(arena *memory, const char *text, size_t length);
char *arena_format(arena *memory, const char *format, ...) LODE_PRINTF(2, 3);
void arena_free(arena *memory);

#endif

/* Lists of 32-bit numbers: the form in which tasks and results are stored and sent. */
#ifndef LODE_BASE_NUMBERS_H
#define LODE_BASE_NUMBERS_H

#include <lode/base.h>

typedef struct number_list {
    uint32_t *items;
    size_t count, capacity;
} number_list;

/* Appends `count` unset numbers and returns them; NULL if memory ran out. */
uint32_t *number_list_extend(number_list *list, size_t count);
lode_status number_list_add(number_list *list, const uint32_t *items, size_t count);
void number_list_free(number_list *list);

/* Sorts distinct numbers that are mostly a few ascending runs. */
void sort_distinct_numbers(uint32_t *numbers, size_t count, uint64_t *zeroed_bitmap);

#endif

/* Numbers distinct texts from 0, in order of first use. Start from {0}. */
#ifndef LODE_GRAPH_TEXT_TABLE_H
#define LODE_GRAPH_TEXT_TABLE_H

#include <lode/base.h>

/* Texts by position, each ended by a NUL. */
typedef struct text_list {
    lode_text bytes;
    size_t *starts;
    size_t count, capacity;
} text_list;

lode_status text_list_add(text_list *list, const char *text, size_t length);
void text_list_free(text_list *list);

static inline const char *text_list_at(const text_list *list, size_t index) {
    return list->bytes.data + list->starts[index];
}

typedef struct text_table {
    text_list texts;
    uint32_t *slots; /* a text's number plus one, or 0 */
    size_t slot_count;
} text_table;

lode_status text_table_intern(text_table *table, const char *text, size_t length, uint32_t *number);
uint32_t text_table_find(const text_table *table, const char *text, size_t length);
void text_table_free(text_table *table);

#endif

/* A hash table of canonical forms that threads share. Each shard has a lock of its own. */
#ifndef DUPLICATES_FORM_TABLE_H
#define DUPLICATES_FORM_TABLE_H

#include <lode/base.h>
#include <pthread.h>

typedef struct form_entry {
    struct form_entry *next;
    uint32_t hash, form_length;
    bool visited;
    char bytes[]; /* the form, then the code word */
} form_entry;

typedef struct form_shard {
    pthread_mutex_t lock;
    form_entry **buckets;
    size_t bucket_count, entry_count;
} form_shard;

enum { SHARD_BITS = 6, SHARDS = 1 << SHARD_BITS };

typedef struct form_table {
    form_shard shards[SHARDS];
} form_table;

/* The link that points to a form's entry, or to NULL if it has none yet. */
typedef struct form_place {
    form_shard *shard;
    form_entry **link;
    uint32_t hash;
} form_place;

void form_table_init(form_table *table);
void form_table_free(form_table *table);

/* Finds the place of a form, and locks its shard until form_place_leave. On failure no lock is
 * held. */
lode_status form_table_enter(form_table *table, const lode_text *form, form_place *place);
/* Makes the entry, or replaces its word. */
lode_status form_place_store(const form_place *place, const lode_text *form, const lode_text *word);
void form_place_leave(const form_place *place);

#endif

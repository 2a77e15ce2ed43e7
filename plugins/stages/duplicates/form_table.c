#include "form_table.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_BUCKETS = 16 };

void form_table_init(form_table *table) {
    for (size_t i = 0; i < SHARDS; i++) {
        table->shards[i] = (form_shard){.lock = PTHREAD_MUTEX_INITIALIZER};
    }
}

/* Empties a shard's buckets into one list, and frees them. */
static form_entry *take_entries(form_shard *shard) {
    form_entry *all = NULL;
    for (size_t i = 0; i < shard->bucket_count; i++) {
        for (form_entry *entry = shard->buckets[i], *next = NULL; entry != NULL; entry = next) {
            next = entry->next;
            entry->next = all;
            all = entry;
        }
    }
    free((void *)shard->buckets);
    return all;
}

void form_table_free(form_table *table) {
    for (form_shard *shard = table->shards; shard < table->shards + SHARDS; shard++) {
        for (form_entry *entry = take_entries(shard), *next = NULL; entry != NULL; entry = next) {
            next = entry->next;
            free(entry);
        }
        (void)pthread_mutex_destroy(&shard->lock);
    }
}

static lode_status grow_shard(form_shard *shard) {
    const size_t count = shard->bucket_count == 0 ? FIRST_BUCKETS : 4 * shard->bucket_count;
    form_entry **buckets = (form_entry **)calloc(count, sizeof *buckets);
    if (buckets == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    for (form_entry *entry = take_entries(shard), *next = NULL; entry != NULL; entry = next) {
        next = entry->next;
        entry->next = buckets[entry->hash & (count - 1)];
        buckets[entry->hash & (count - 1)] = entry;
    }
    shard->buckets = buckets;
    shard->bucket_count = count;
    return LODE_OK;
}

static uint64_t hash_form(const lode_text *form) {
    uint64_t hash = form->length;
    for (size_t at = 0; at < form->length; at += sizeof hash) {
        uint64_t chunk = 0;
        memcpy(&chunk, form->data + at,
               form->length - at < sizeof chunk ? form->length - at : sizeof chunk);
        hash = (hash ^ chunk) * UINT64_C(0x9e3779b97f4a7c15);
        hash ^= hash >> 32;
    }
    return hash;
}

lode_status form_table_enter(form_table *table, const lode_text *form, form_place *place) {
    const uint64_t hash = hash_form(form);
    form_shard *shard = &table->shards[hash >> (64 - SHARD_BITS)];
    *place = (form_place){.shard = shard, .hash = (uint32_t)hash};
    (void)pthread_mutex_lock(&shard->lock);
    if (shard->entry_count >= shard->bucket_count && grow_shard(shard) != LODE_OK) {
        form_place_leave(place);
        return LODE_NO_MEMORY;
    }
    form_entry **link = &shard->buckets[place->hash & (shard->bucket_count - 1)];
    while (*link != NULL && ((*link)->hash != place->hash || (*link)->form_length != form->length ||
                             memcmp((*link)->bytes, form->data, form->length) != 0)) {
        link = &(*link)->next;
    }
    place->link = link;
    return LODE_OK;
}

lode_status form_place_store(const form_place *place, const lode_text *form,
                             const lode_text *word) {
    const bool is_new = *place->link == NULL;
    form_entry *entry = realloc(*place->link, sizeof *entry + form->length + word->length);
    if (entry == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    if (is_new) {
        *entry = (form_entry){.hash = place->hash, .form_length = (uint32_t)form->length};
        memcpy(entry->bytes, form->data, form->length);
        place->shard->entry_count++;
    }
    if (word->length > 0) {
        memcpy(entry->bytes + form->length, word->data, word->length);
    }
    *place->link = entry;
    return LODE_OK;
}

void form_place_leave(const form_place *place) { (void)pthread_mutex_unlock(&place->shard->lock); }

/* The most occurrences that share no vertex. */
#include <stdlib.h>
#include <string.h>

#include "family.h"
#include "measure.h"

/* The solver needs about 16 bytes for each vertex of each occurrence. */
enum { MOST_LISTED_VERTICES = 1 << 26, FIRST_SLOTS = 64 };

/* The vertex sets of the embeddings, each once. */
typedef struct occurrence_list {
    uint32_t size, count;
    uint32_t *vertices;
    size_t capacity;
    uint32_t *slots; /* an open hash table of set numbers plus one */
    size_t slot_count;
    lode_status status;
} occurrence_list;

/* Depends on the pattern alone, so the greedy count is the same however it is reached. */
static uint32_t start_vertex(const query *asked) {
    const lode_adjacency *pattern = asked->pattern;
    uint32_t best = 0;
    for (uint32_t u = 1; u < pattern->vertex_count; u++) {
        if (pattern->first[u + 1] - pattern->first[u] >
            pattern->first[best + 1] - pattern->first[best]) {
            best = u;
        }
    }
    return best;
}

lode_status count_disjoint_greedily(searcher *finder, query *asked, support_range range,
                                    uint32_t *support) {
    const uint32_t start = start_vertex(asked);
    const uint32_t size = asked->pattern->vertex_count;
    *support = 0;
    FOR_EACH_MEMBER (image, &asked->vertices[start].domain) {
        if (*support == range.most || finder->status != LODE_OK) {
            break;
        }
        if (finder->holder[image] != BLOCKED &&
            searcher_run(finder, start, image, UNLIMITED_STEPS, NULL, NULL) == SEARCH_ACCEPTED) {
            ++*support;
            for (uint32_t u = 0; u < size; u++) {
                finder->holder[finder->images[u]] = BLOCKED;
                set_add(&asked->vertices[u].proven, finder->images[u]);
            }
        }
    }
    for (uint32_t u = 0; u < size; u++) {
        FOR_EACH_MEMBER (image, &asked->vertices[u].proven) {
            finder->holder[image] = 0;
        }
    }
    return finder->status;
}

static uint32_t *find_slot(const occurrence_list *list, const uint32_t *set) {
    uint64_t hash = 0;
    for (uint32_t i = 0; i < list->size; i++) {
        hash = (hash + set[i] + 1) * UINT64_C(0x9e3779b97f4a7c15);
    }
    for (size_t at = hash >> 32;; at++) {
        uint32_t *slot = &list->slots[at & (list->slot_count - 1)];
        if (*slot == 0 || memcmp(list->vertices + (size_t)(*slot - 1) * list->size, set,
                                 list->size * sizeof *set) == 0) {
            return slot;
        }
    }
}

static lode_status make_room(occurrence_list *list) {
    const size_t needed = ((size_t)list->count + 1) * list->size;
    if (needed > MOST_LISTED_VERTICES) {
        return LODE_FAIL(LODE_FAILED,
                         "a pattern of %u vertices has over %u occurrences, too many for an exact "
                         "mis; lower --max-edges, or use --count mni or the stage mis-greedy",
                         list->size, list->count);
    }
    LODE_TRY(LODE_RESERVE(list->vertices, list->capacity, needed));
    if (2 * (size_t)list->count < list->slot_count) {
        return LODE_OK;
    }
    free(list->slots);
    list->slot_count = list->slot_count == 0 ? FIRST_SLOTS : 2 * list->slot_count;
    list->slots = calloc(list->slot_count, sizeof *list->slots);
    if (list->slots == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    for (uint32_t i = 0; i < list->count; i++) {
        *find_slot(list, list->vertices + (size_t)i * list->size) = i + 1;
    }
    return LODE_OK;
}

static bool add_occurrence(void *user, const uint32_t *images) {
    occurrence_list *list = user;
    list->status = make_room(list);
    if (list->status != LODE_OK) {
        return false;
    }
    uint32_t *set = list->vertices + (size_t)list->count * list->size;
    for (uint32_t u = 0; u < list->size; u++) {
        uint32_t at = u;
        for (; at > 0 && set[at - 1] > images[u]; at--) {
            set[at] = set[at - 1];
        }
        set[at] = images[u];
    }
    uint32_t *slot = find_slot(list, set);
    if (*slot == 0) {
        *slot = ++list->count;
    }
    return true;
}

static lode_status list_occurrences(searcher *finder, const query *asked, family **sets) {
    occurrence_list list = {.size = asked->pattern->vertex_count};
    const uint32_t start = start_vertex(asked);
    FOR_EACH_MEMBER (image, &asked->vertices[start].domain) {
        if (searcher_run(finder, start, image, UNLIMITED_STEPS, add_occurrence, &list) !=
            SEARCH_EXHAUSTED) {
            break;
        }
    }
    free(list.slots);
    const lode_status status = list.status != LODE_OK ? list.status : finder->status;
    if (status == LODE_OK) {
        *sets = family_create(list.vertices, list.count, list.size, asked->network->vertex_count);
    }
    free(list.vertices);
    return status;
}

/* Pattern vertices of one label share the members of their domains. */
static uint32_t bound_by_domains(const query *asked) {
    const lode_adjacency *pattern = asked->pattern;
    uint32_t bound = LODE_NONE;
    for (uint32_t u = 0; u < pattern->vertex_count; u++) {
        const vertex_set *domain = &asked->vertices[u].domain;
        uint32_t sharers = 1;
        for (uint32_t w = 0; w < pattern->vertex_count; w++) {
            bool within = w != u && pattern->labels[w] == pattern->labels[u];
            for (size_t i = 0; within && i * WORD_BITS < domain->end - domain->first; i++) {
                within = (asked->vertices[w].domain.words[i] & ~domain->words[i]) == 0;
            }
            sharers += within;
        }
        bound = domain->size / sharers < bound ? domain->size / sharers : bound;
    }
    return bound;
}

lode_status count_disjoint(searcher *finder, query *asked, support_range range, uint32_t *support) {
    const uint32_t bound = bound_by_domains(asked);
    range.most = bound < range.most ? bound : range.most;
    *support = 0;
    if (range.most < range.least) {
        return LODE_OK;
    }
    LODE_TRY(count_disjoint_greedily(finder, asked, range, support));
    /* A best choice has at most one occurrence for each vertex of the greedy ones. */
    if (*support == range.most || (uint64_t)*support * asked->pattern->vertex_count < range.least) {
        return LODE_OK;
    }
    family *sets = NULL;
    LODE_TRY(list_occurrences(finder, asked, &sets));
    int64_t best = *support >= range.least ? *support : range.least - 1;
    LODE_TRY(family_pack(sets, finder->context, range.most, &best));
    *support = best < range.most ? (uint32_t)best : range.most;
    return LODE_OK;
}

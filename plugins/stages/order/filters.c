/* `sort` emits all results in one fixed order; `top` emits the first few of that order. */
#include <lode/search.h>
#include <stdlib.h>

#include "spelling.h"

typedef struct ranking {
    lode_context *context;
    speller spelling;
    lode_result **held; /* once there are `limit`, a heap with the last of the order on top */
    size_t count, capacity, limit;
} ranking;

static void sift_down(ranking *self, size_t at) {
    lode_result **heap = self->held;
    lode_result *moved = heap[at];
    for (size_t child = 2 * at + 1; child < self->count; at = child, child = 2 * at + 1) {
        child += child + 1 < self->count && compare_copies(heap[child + 1], heap[child]) > 0;
        if (compare_copies(heap[child], moved) <= 0) {
            break;
        }
        heap[at] = heap[child];
    }
    heap[at] = moved;
}

static lode_status append(ranking *self, const lode_result *result) {
    LODE_TRY(LODE_RESERVE(self->held, self->capacity, self->count + 1));
    LODE_TRY(speller_copy(&self->spelling, result, &self->held[self->count]));
    if (++self->count == self->limit) {
        for (size_t at = self->count / 2; at-- > 0;) {
            sift_down(self, at);
        }
    }
    return LODE_OK;
}

static lode_status challenge_last(ranking *self, const lode_result *result) {
    if (compare_standing(result, self->held[0]) > 0) {
        return LODE_OK;
    }
    lode_result *copy = NULL;
    LODE_TRY(speller_copy(&self->spelling, result, &copy));
    if (compare_copies(copy, self->held[0]) >= 0) {
        free(copy);
        return LODE_OK;
    }
    free(self->held[0]);
    self->held[0] = copy;
    sift_down(self, 0);
    return LODE_OK;
}

/* A pattern's descendants stand behind it, so the search may skip what stands behind the last. */
static lode_status put(void *state, const lode_result *result) {
    ranking *self = state;
    LODE_TRY(self->count < self->limit ? append(self, result) : challenge_last(self, result));
    if (self->count == self->limit) {
        const lode_result *last = self->held[0];
        lode_context_raise_bar(self->context, last->support, last->graph.edge_count);
    }
    return LODE_OK;
}

static int compare_held(const void *a, const void *b) {
    return compare_copies(*(lode_result *const *)a, *(lode_result *const *)b);
}

static lode_status finish(void *state) {
    ranking *self = state;
    if (self->count > 0) {
        qsort(self->held, self->count, sizeof *self->held, compare_held);
    }
    for (size_t i = 0; i < self->count; i++) {
        speller_restore_labels(&self->spelling, self->held[i]);
        LODE_TRY(lode_context_emit(self->context, self->held[i]));
    }
    return LODE_OK;
}

static void destroy(void *state) {
    ranking *self = state;
    while (self->count > 0) {
        free(self->held[--self->count]);
    }
    free(self->held);
    speller_free(&self->spelling);
    free(self);
}

static lode_status create_ranking(lode_context *context, size_t limit, void **state) {
    ranking *self = malloc(sizeof *self);
    if (self == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    *self = (ranking){.context = context, .limit = limit};
    const lode_status status = speller_start(&self->spelling, lode_context_database(context));
    if (status != LODE_OK) {
        destroy(self);
        return status;
    }
    *state = self;
    return LODE_OK;
}

static lode_status create_sort(lode_context *context, void **state) {
    return create_ranking(context, SIZE_MAX, state);
}

static lode_status create_top(lode_context *context, void **state) {
    const char *setting = lode_context_setting(context, "top");
    const size_t limit = setting == NULL ? 0 : strtoull(setting, NULL, 10);
    if (limit == 0) {
        return LODE_FAIL(LODE_BAD_USAGE, "the filter 'top' needs a number of patterns of at least "
                                         "1; give --top K, or `top: K` in the pipeline");
    }
    return create_ranking(context, limit, state);
}

static const lode_filter_ops ops = {.size = sizeof ops, .put = put, .finish = finish};

static const lode_stage sort = {
    .size = sizeof(lode_stage),
    .slot = LODE_SLOT_FILTER,
    .name = "sort",
    .summary = "Orders results by support, size and canonical form; holds them all in memory",
    .provides = "sort",
    .create = create_sort,
    .destroy = destroy,
    .ops = &ops};

static const lode_stage top = {
    .size = sizeof(lode_stage),
    .slot = LODE_SLOT_FILTER,
    .name = "top",
    .summary = "Keeps the most frequent patterns, and stops the search short of the others",
    .provides = "top",
    .create = create_top,
    .destroy = destroy,
    .ops = &ops};

LODE_PLUGIN(&sort, &top);

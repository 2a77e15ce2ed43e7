/* A canonical test numbers a pattern outward from a root, and tries every vertex that ties for the
 * next place: all orders of a hub's equal arms, say. Once a test has run long, this tells which of
 * those vertices it can skip. docs/algorithms/symmetry.md has the reasons. */
#ifndef LODE_TIES_H
#define LODE_TIES_H

#include <lode/search.h>

typedef enum tie_rule {
    /* Right for any test: of vertices that an automorphism swaps, the lowest stands for all. */
    TIES_TWINS = 0,
    TIES_LEAVES_LAST = 1, /* a leaf also yields to any other vertex behind an equal edge */
    TIES_BY_LEVEL = 2     /* and a hanging tree to one with a smaller breadth-first word */
} tie_rule;

/* Scratch space for one thread. Start from {0} and set `context`. */
typedef struct tie_breaker {
    const lode_context *context;
    const lode_pattern *pattern;
    const lode_leg *leg;
    uint64_t visits, next_pause;
    bool ready; /* the test has run long, and the members below describe its graph */
    lode_status status;
    lode_adjacency *graph;
    struct tie_vertex *vertices;
    uint32_t *numbers;
    lode_edge *edges;
    size_t vertex_capacity, number_capacity, edge_capacity;
} tie_breaker;

/* The place that a test gave each vertex, or LODE_NONE: a member of an array of structures.
 * Vertices share a place only if the test has yet to tell them apart. */
typedef struct tie_places {
    const uint32_t *first;
    size_t stride;
} tie_places;

#define TIE_PLACES(array, member) ((tie_places){&(array)->member, sizeof *(array)})

void ties_free(tie_breaker *ties);
bool ties_pause(tie_breaker *ties);
bool ties_find_better(const tie_breaker *ties, tie_rule rule, tie_places places, uint32_t source,
                      uint32_t vertex);

/* Starts a test of a pattern plus a leg. */
static inline void ties_begin(tie_breaker *ties, const lode_pattern *pattern, const lode_leg *leg) {
    enum { PATIENCE = 40 };
    ties->pattern = pattern;
    ties->leg = leg;
    ties->visits = 0;
    ties->next_pause = PATIENCE * ((uint64_t)pattern->step_count + 1);
    ties->ready = false;
    ties->status = LODE_OK;
}

/* Counts a step of the test. If this gives true, the test must end with `status`. */
static inline bool ties_must_stop(tie_breaker *ties) {
    return ++ties->visits >= ties->next_pause && ties_pause(ties);
}

/* Whether the test may skip a candidate for the next place, because it tries another that does at
 * least as well. The candidates are the unplaced neighbours of `source` or, if that is LODE_NONE,
 * all that share the place of `vertex`. The placed vertices are connected. */
static inline bool ties_may_skip(const tie_breaker *ties, tie_rule rule, tie_places places,
                                 uint32_t source, uint32_t vertex) {
    return ties->ready && ties_find_better(ties, rule, places, source, vertex);
}

#endif

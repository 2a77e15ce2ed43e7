/* Rules out most graphs before any search. An embedding maps distinct paths to distinct paths with
 * the same labels, so a graph has every kind of path at least as often as a pattern in it. */
#ifndef LODE_MATCH_SCREEN_H
#define LODE_MATCH_SCREEN_H

#include <lode/isomorphism.h>

enum { SCREEN_FEATURES = 2048, GRAPHS_IN_A_WORD = 64 };

typedef struct screen {
    size_t words;      /* in one bitmap of all graphs */
    uint64_t *holders; /* for each feature, the bitmap of the graphs that have it */
} screen;

lode_status screen_start(screen *index, uint32_t graph_count);
void screen_free(screen *index);
/* Threads may add graphs of different words at once. */
void screen_add(screen *index, uint32_t number, const lode_adjacency *graph);
/* Fills a bitmap with the graphs that may hold a pattern, which has at least one vertex. */
void screen_candidates(const screen *index, const lode_adjacency *pattern, uint64_t *candidates);

#endif

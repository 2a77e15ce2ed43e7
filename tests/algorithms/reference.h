/* Checks limits and filters against their definitions: all patterns of a small database are mined
 * once, and the test itself picks those that a run must report. */
#ifndef LODE_TESTS_ALGORITHMS_REFERENCE_H
#define LODE_TESTS_ALGORITHMS_REFERENCE_H

#include <lode/base.h>

enum { REFERENCE_GRAPHS = 18, MAX_VERTICES = 6 };

typedef struct pattern {
    unsigned support, vertex_count, edge_count;
    uint32_t graphs;                       /* a bit for each */
    char labels[MAX_VERTICES + 1];         /* as a string */
    char arcs[MAX_VERTICES][MAX_VERTICES]; /* the label, or 0; an edge is entered one way */
} pattern;

typedef struct pattern_list {
    pattern *items;
    size_t count, capacity;
} pattern_list;

/* Writes graphs.lg, and graphs.classes, in which graph i has the class "abc"[i % 3]. */
void write_reference_graphs(void);
/* The sorted result of mining them. Release `items` with free(). */
pattern_list mine_patterns(const char *flags);

/* The support with which the pattern must be reported, or 0 if it must not be. */
typedef unsigned (*selector)(const pattern *candidate);
/* Expects every algorithm to give the first `limit` patterns that `select` takes from a run with
 * `base_flags`, once `flags` are added. The selection must be neither empty nor everything. */
void expect_selection(const char *base_flags, const char *flags, selector select, size_t limit);

#endif

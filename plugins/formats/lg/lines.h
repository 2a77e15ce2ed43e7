/* Results run to hundreds of megabytes, so lines are put together from pieces of a fixed size, and
 * those that a pattern shares with the one before it are copied. */
#ifndef LODE_LG_LINES_H
#define LODE_LG_LINES_H

#include <lode/graph.h>

enum { TABLED_NUMBERS = 1000, PIECE = 7 };

/* Up to PIECE bytes; a longer text has only its length here. */
typedef struct piece {
    char bytes[PIECE];
    unsigned char length;
} piece;

/* The vertices or the edges of the latest graph, and their lines. */
typedef struct kept_lines {
    char *items, *text;
    size_t *starts; /* in `text`, of each line and then of the end */
    size_t count, capacity;
} kept_lines;

/* Start from {0}. */
typedef struct line_maker {
    piece numbers[TABLED_NUMBERS]; /* " 12" */
    piece *labels[2];              /* " C\n" */
    bool has_long_labels, has_labels_to_quote;
    kept_lines vertices, edges;
} line_maker;

lode_status line_maker_open(line_maker *maker, const lode_database *database);
void line_maker_free(line_maker *maker);

static inline bool line_maker_serves(const line_maker *maker, const lode_graph *graph) {
    return !maker->has_long_labels && !maker->has_labels_to_quote &&
           graph->vertex_count <= TABLED_NUMBERS;
}

/* The `t` line of a pattern. */
void add_pattern_title(const line_maker *maker, uint64_t number, uint32_t support, lode_text *out);
/* The `v` and `e` lines of a graph that the maker serves. */
lode_status add_graph_lines(line_maker *maker, const lode_graph *graph, lode_text *out);

#endif

/* Turns a list of edges into that of a simple graph. */
#ifndef LODE_GRAPH_SIMPLE_H
#define LODE_GRAPH_SIMPLE_H

#include <lode/graph.h>

typedef enum edge_fault { EDGES_FINE, EDGE_LOOP, EDGE_PARALLEL } edge_fault;

typedef struct edge_rules {
    bool drop_loops, drop_parallel;
    uint64_t dropped_loops, dropped_parallel; /* running totals */
    edge_fault fault;                         /* of the latest graph */
    uint32_t faulty_edge;
} edge_rules;

/* Copies the edges, in order and each once, to `out`. What the rules do not allow sets
 * `rules->fault`, and is no failure of this call. */
lode_status simplify_edges(const lode_graph *graph, bool directed, edge_rules *rules,
                           lode_edge *out, uint32_t *count);

#endif

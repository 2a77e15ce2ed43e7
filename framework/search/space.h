/* The database as the search sees it: which graphs, in which order, and labels as ranks. */
#ifndef LODE_SEARCH_SPACE_H
#define LODE_SEARCH_SPACE_H

#include <lode/search.h>

/* An edge that is frequent at vertices of some label. */
typedef struct edge_type {
    uint32_t arc, label;
} edge_type;

typedef struct label_order {
    uint32_t count;  /* of ranks */
    uint32_t *rank;  /* by label; LODE_NONE if dropped */
    uint32_t *label; /* by rank */
} label_order;

typedef struct search_space {
    const lode_database *database;
    bool directed;
    bool counts_graphs; /* support is a number of graphs */
    uint32_t threads;
    uint32_t graph_count, focus_count;
    uint32_t *graphs; /* numbers in the database, the focus first */
    label_order vertices, edges;
    uint32_t *root_support; /* by rank: a bound on the support of the single vertex */
    uint32_t *first_type;   /* by rank: where its frequent edge types start */
    edge_type *types;       /* sorted by arc, then label, for each rank */
    lode_search_graphs adjacency;
    lode_adjacency **adjacency_list;
} search_space;

/* The place in `types` of an edge as a vertex of label `from` sees it, or LODE_NONE. */
static inline uint32_t space_edge_type(const search_space *space, uint32_t from, uint32_t arc,
                                       uint32_t label) {
    const uint64_t key = (uint64_t)arc << 32 | label;
    const edge_type *at = space->types + space->first_type[from];
    uint32_t count = space->first_type[from + 1] - space->first_type[from];
    for (; count > 1; count -= count / 2) {
        const edge_type *middle = at + count / 2;
        at = ((uint64_t)middle->arc << 32 | middle->label) <= key ? middle : at;
    }
    return count == 1 && at->arc == arc && at->label == label ? (uint32_t)(at - space->types)
                                                              : LODE_NONE;
}

/* Storage for one graph in ranks, reused from graph to graph. */
typedef struct ranked_graph {
    lode_graph graph;
    uint32_t *labels, *renumbered;
    lode_edge *edges;
    size_t label_capacity, renumbered_capacity, edge_capacity;
} ranked_graph;

/* Search graph `number` in ranks, without what was dropped. */
lode_status space_ranked_graph(const search_space *space, uint32_t number, ranked_graph *ranked);
void ranked_graph_free(ranked_graph *ranked);

/* The neighbour lists of search graph `number`; built once, at setup. */
lode_status space_adjacency(search_space *space, uint32_t number, ranked_graph *scratch);
void space_free(search_space *space);

#endif

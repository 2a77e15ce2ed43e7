/* A pattern in the search, which lives as long as it has a waiting task or a descendant. */
#ifndef LODE_SEARCH_NODE_H
#define LODE_SEARCH_NODE_H

#include "state.h"

enum { FEW_LEGS = 4 };

typedef struct search_node {
    lode_node shown;
    struct search_worker *visitor; /* while the node is visited */
    _Atomic uint32_t references;
    _Atomic uint32_t unvisited; /* children */
    /* Once it has children, its legs move here from the visitor. Most nodes have few. */
    lode_leg few_legs[FEW_LEGS], *many_legs;
    struct node_note *notes;
    double bound;       /* on the scores of its descendants */
    double *leg_bounds; /* NULL until a check gives one */
    uint64_t span;      /* the time that the visits from the root to here took */
} search_node;

static inline search_node *node_of(const lode_node *shown) { return (search_node *)shown; }

/* The edge of a step or leg: an odd arc points at `from`. */
static inline void set_edge(lode_edge *edge, uint32_t from, uint32_t to, uint32_t arc,
                            uint32_t label) {
    const uint32_t swap = (from ^ to) * (arc % 2);
    edge->from = from ^ swap;
    edge->to = to ^ swap;
    edge->label = label;
}

static inline double leg_bound(const search_node *node, uint32_t leg) {
    const double own = node->leg_bounds != NULL ? node->leg_bounds[leg] : node->bound;
    return own < node->bound ? own : node->bound;
}

/* The child of one of the parent's legs or, without a parent, the vertex with the label `leg`. It
 * has one reference, and borrows one to its parent. NULL if memory ran out. */
search_node *node_create(const search *mining, search_node *parent, uint32_t leg);
/* Frees a node, but leaves its parent's references alone. */
void node_destroy(const search *mining, search_node *node);
/* One child of the node has been visited. Takes NULL. */
void node_child_visited(const search *mining, search_node *node);
/* Gives up a reference; the last one frees the node and gives up its parent. Takes NULL. */
void node_release(const search *mining, search_node *node);

#endif

/* Patterns in the labels of the database. */
#ifndef LODE_SEARCH_SPELLING_H
#define LODE_SEARCH_SPELLING_H

#include "node.h"

/* The latest node that a thread has spelt. The next is mostly a child of it or of an ancestor, and
 * then only its last step is new. Start from {0}. */
typedef struct spelling {
    uint32_t *labels;
    lode_edge *edges;
    uint64_t *serials; /* of the node and its ancestors, by their number of steps */
    size_t label_capacity, edge_capacity, serial_capacity;
    uint32_t serial_count;
} spelling;

/* The node's pattern, plus `leg` unless NULL. It lasts until the next call. */
lode_status spell_node(spelling *latest, const lode_space *space, const lode_node *node,
                       const lode_leg *leg, lode_graph *graph);
void spelling_free(spelling *latest);

#endif

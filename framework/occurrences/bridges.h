#ifndef LODE_OCCURRENCES_BRIDGES_H
#define LODE_OCCURRENCES_BRIDGES_H

#include <lode/isomorphism.h>

/* Numbers the vertices so that the ends of an edge differ exactly if it is a bridge. Direction is
 * ignored, and opposite arcs are a cycle. To be released with free(); NULL if memory ran out. */
uint32_t *ring_systems_of(const lode_graph *graph);

#endif

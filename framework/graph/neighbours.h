/* Searches in sorted neighbour lists. */
#ifndef LODE_GRAPH_NEIGHBOURS_H
#define LODE_GRAPH_NEIGHBOURS_H

#include <lode/isomorphism.h>

static inline uint32_t degree_of(const lode_adjacency *graph, uint32_t vertex) {
    return graph->first[vertex + 1] - graph->first[vertex];
}

/* Orders neighbours as their lists do, but for the vertex. */
static inline uint64_t neighbour_key(const lode_adjacency *graph, const lode_neighbour *neighbour) {
    return (uint64_t)neighbour->arc << 32 | graph->labels[neighbour->vertex];
}

/* The first neighbour that is not before (key, least_vertex), or the end of the list. */
static inline const lode_neighbour *seek_neighbour(const lode_adjacency *graph, uint32_t vertex,
                                                   uint64_t key, uint32_t least_vertex) {
    const lode_neighbour *at = graph->neighbours + graph->first[vertex];
    for (uint32_t count = degree_of(graph, vertex); count > 0;) {
        const lode_neighbour *middle = at + count / 2;
        const uint64_t found = neighbour_key(graph, middle);
        const bool before = (found < key) | ((found == key) & (middle->vertex < least_vertex));
        at = before ? middle + 1 : at;
        count = before ? count - count / 2 - 1 : count / 2;
    }
    return at;
}

static inline const lode_neighbour *neighbours_end(const lode_adjacency *graph, uint32_t vertex) {
    return graph->neighbours + graph->first[vertex + 1];
}

static inline bool has_arc(const lode_adjacency *graph, uint32_t from, uint32_t to, uint32_t arc) {
    const lode_neighbour *found =
        seek_neighbour(graph, from, (uint64_t)arc << 32 | graph->labels[to], to);
    return found < neighbours_end(graph, from) && found->vertex == to && found->arc == arc;
}

static inline bool among(const uint32_t *images, uint32_t count, uint32_t vertex) {
    bool found = false;
    for (uint32_t i = 0; i < count; i++) {
        found |= images[i] == vertex;
    }
    return found;
}

#endif

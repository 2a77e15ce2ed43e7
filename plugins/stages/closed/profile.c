#include "profile.h"

static void count_feature(profile *made, uint64_t hash) {
    uint8_t *count = &made->counts[mix(hash, 0) >> (64 - PROFILE_BITS)];
    *count = (uint8_t)(*count + (*count < UINT8_MAX));
}

static uint64_t hash_edge(const lode_adjacency *graph, uint64_t vertex_hash, uint32_t link) {
    const lode_neighbour *neighbour = &graph->neighbours[link];
    return mix(mix(vertex_hash, neighbour->arc), graph->labels[neighbour->vertex]);
}

profile profile_of(const lode_adjacency *graph) {
    profile made = {{0}};
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        const uint64_t vertex_hash = mix(0, graph->labels[v]);
        count_feature(&made, vertex_hash);
        for (uint32_t i = graph->first[v]; i < graph->first[v + 1]; i++) {
            const uint64_t edge_hash = hash_edge(graph, vertex_hash, i);
            count_feature(&made, edge_hash);
            for (uint32_t j = graph->first[v]; j < i; j++) {
                count_feature(&made, edge_hash + hash_edge(graph, vertex_hash, j));
            }
        }
    }
    return made;
}

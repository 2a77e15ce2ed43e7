/* Guesses automorphisms from colours that sum up each vertex's surroundings, and proves them by
 * building the map. */
#include <string.h>

#include "slots.h"

enum { PLACES = MOST_SLOT_VERTICES + 1, LEAST_ROUNDS = 2, VERTICES_A_ROUND = 12, MOST_MISSES = 6 };

typedef struct symmetry_search {
    slot_graph *graph;
    uint32_t colours[PLACES];
    uint8_t image[PLACES];
    bool is_image[PLACES];
    uint8_t mapped[PLACES]; /* in the order of mapping */
    uint32_t mapped_count;
} symmetry_search;

static void paint(symmetry_search *search) {
    const slot_graph *graph = search->graph;
    uint32_t *colours = search->colours;
    uint32_t told[PLACES];
    told[0] = 0;
    for (uint32_t v = 1; v <= graph->vertex_count; v++) {
        const uint8_t *types = graph->vertices[v].types;
        colours[v] = graph->labels[v];
        for (uint32_t slot = 0; slot < SLOTS; slot++) {
            colours[v] += (uint32_t)types[slot] * types[slot] * types[slot] << 8;
        }
    }
    for (uint32_t round = LEAST_ROUNDS + graph->vertex_count / VERTICES_A_ROUND; round-- > 0;) {
        for (uint32_t v = 1; v <= graph->vertex_count; v++) {
            const uint32_t mixed = colours[v] * UINT32_C(0x9e3779b1);
            told[v] = mixed ^ mixed >> 15;
        }
        for (uint32_t v = 1; v <= graph->vertex_count; v++) {
            const uint8_t *around = graph->vertices[v].neighbours;
            colours[v] += told[around[0]] + told[around[1]] + told[around[2]] + told[around[3]];
        }
    }
}

static void assign(symmetry_search *search, uint8_t vertex, uint8_t image) {
    search->image[vertex] = image;
    search->is_image[image] = true;
    search->mapped[search->mapped_count++] = vertex;
}

/* Finds the edge that a slot's edge maps to. A vertex stays in place if it can. */
static bool map_slot(symmetry_search *search, const slot_vertex *from, uint32_t slot,
                     const slot_vertex *to) {
    const uint8_t neighbour = from->neighbours[slot];
    const uint8_t known = search->image[neighbour];
    uint8_t chosen = 0;
    for (uint32_t other = 0; other < SLOTS; other++) {
        const uint8_t candidate = to->neighbours[other];
        const bool fits = known != 0 ? candidate == known
                                     : !search->is_image[candidate] &&
                                           search->colours[candidate] == search->colours[neighbour];
        if (fits && to->types[other] == from->types[slot] &&
            (chosen == 0 || candidate == neighbour)) {
            chosen = candidate;
        }
    }
    if (known == 0 && chosen != 0) {
        assign(search, neighbour, chosen);
    }
    return chosen != 0;
}

/* Extends the map over all that its vertices from `first` on reach. If there is a pivot, which is
 * mapped to itself, only the pair `a` and `b` may touch it. */
static bool complete(symmetry_search *search, uint32_t first, uint8_t pivot, uint8_t a, uint8_t b) {
    const slot_graph *graph = search->graph;
    for (uint32_t at = first; at < search->mapped_count; at++) {
        const uint8_t vertex = search->mapped[at];
        const uint8_t image = search->image[vertex];
        if (graph->degrees[vertex] != graph->degrees[image] ||
            graph->labels[vertex] != graph->labels[image]) {
            return false;
        }
        const slot_vertex *from = &graph->vertices[vertex];
        for (uint32_t slot = 0; slot < graph->degrees[vertex]; slot++) {
            if ((from->neighbours[slot] == pivot && vertex != a && vertex != b) ||
                !map_slot(search, from, slot, &graph->vertices[image])) {
                return false;
            }
        }
    }
    return true;
}

static bool try_map(symmetry_search *search, uint8_t pivot, uint8_t vertex, uint8_t image) {
    search->mapped_count = 0;
    if (pivot != 0) {
        assign(search, pivot, pivot);
    }
    assign(search, vertex, image);
    const bool found = complete(search, pivot != 0, pivot, vertex, image);
    for (uint32_t at = 0; at < search->mapped_count; at++) {
        const uint8_t a = search->mapped[at];
        const uint8_t b = search->image[a];
        search->graph->stood_for[a > b ? a : b] |= found & (a != b);
        search->is_image[b] = false;
        search->image[a] = 0;
    }
    return found;
}

/* The neighbours in two slots of the pivot. Leaves need no search. */
static bool are_twins(symmetry_search *search, uint8_t pivot, uint32_t earlier, uint32_t later) {
    slot_graph *graph = search->graph;
    const slot_vertex *around = &graph->vertices[pivot];
    const uint8_t a = around->neighbours[earlier];
    const uint8_t b = around->neighbours[later];
    if (graph->degrees[a] > 1 || graph->degrees[b] > 1) {
        return try_map(search, pivot, b, a);
    }
    const bool alike = around->types[earlier] == around->types[later];
    graph->stood_for[a > b ? a : b] |= alike;
    return alike;
}

static void find_twins_at(symmetry_search *search, uint8_t pivot) {
    slot_graph *graph = search->graph;
    const slot_vertex *around = &graph->vertices[pivot];
    for (uint32_t later = 1; later < graph->degrees[pivot]; later++) {
        const uint8_t b = around->neighbours[later];
        for (uint32_t earlier = 0; earlier < later; earlier++) {
            const uint8_t a = around->neighbours[earlier];
            if (search->colours[a] == search->colours[b] && a != b && graph->next_twin[a] == 0 &&
                graph->next_twin[b] == 0 && graph->previous_twin[b] == 0 &&
                are_twins(search, pivot, earlier, later)) {
                graph->next_twin[a] = b;
                graph->previous_twin[b] = a;
                graph->twin_source[b] = pivot;
            }
        }
    }
}

/* Tries vertices against the first of their colour that nothing stands for. */
static void find_orbits(symmetry_search *search) {
    const slot_graph *graph = search->graph;
    uint8_t first_of[PLACES] = {0};
    uint32_t misses = 0;
    for (uint32_t v = 1; v <= graph->vertex_count && misses < MOST_MISSES; v++) {
        uint8_t *first = &first_of[(search->colours[v] >> 8) % PLACES];
        if (graph->stood_for[v]) {
            continue;
        }
        if (*first != 0 && search->colours[*first] == search->colours[v]) {
            misses += !try_map(search, 0, (uint8_t)v, *first);
        } else {
            *first = (uint8_t)v;
        }
    }
}

void find_symmetries(slot_graph *graph) {
    const size_t places = graph->vertex_count + 1;
    symmetry_search search;
    search.graph = graph;
    search.colours[0] = 0;
    memset(search.image, 0, places);
    memset(search.is_image, 0, places);
    memset(graph->next_twin, 0, places);
    memset(graph->previous_twin, 0, places);
    memset(graph->twin_source, 0, places);
    memset(graph->stood_for, 0, places);
    paint(&search);
    for (uint32_t v = 1; v <= graph->vertex_count; v++) {
        find_twins_at(&search, (uint8_t)v);
    }
    find_orbits(&search);
}

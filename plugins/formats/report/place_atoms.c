/* Prepares a molecule for coordgen, so that pieces of aromatic rings look like pieces of rings. */
#include <string.h>

#include "molecule.h"

enum {
    HEXAGON = 6,
    SHORTEST_ARC = 3, /* in atoms; an arc gains no more unseen atoms than it has */
    MAX_ATOMS = 2 * MAX_DRAWN_VERTICES,
    MAX_BONDS = MAX_DRAWN_EDGES + 2 * MAX_DRAWN_VERTICES,
    MAX_COORDGEN_DEGREE = 8
};

/* The molecule with further atoms and bonds that shape the layout but are not drawn. */
typedef struct scaffold {
    lode_graph graph;
    uint32_t elements[MAX_ATOMS];
    lode_edge bonds[MAX_BONDS];
    point points[MAX_ATOMS];
} scaffold;

/* Counts the aromatic neighbours of `atom` besides `previous`; `next` receives one of them. */
static uint32_t aromatic_ways(const molecule *compound, uint32_t atom, uint32_t previous,
                              uint32_t *next) {
    uint32_t ways = 0;
    for (uint32_t i = 0; i < atom_degree(compound, atom); i++) {
        const lode_neighbour *other = &atom_neighbours(compound, atom)[i];
        if (bond_to(other) == BOND_AROMATIC && other->vertex != previous) {
            *next = other->vertex;
            ways++;
        }
    }
    return ways;
}

/* The atoms in the unbranched aromatic chain that starts at `first` and ends at `last`; 0 if it
 * branches, is too long for a hexagon, or is already part of a ring. */
static uint32_t open_arc(const molecule *compound, uint32_t first, uint32_t *last) {
    uint32_t previous = LODE_NONE;
    *last = first;
    for (uint32_t atoms = 1; atoms <= HEXAGON; atoms++) {
        uint32_t next = 0;
        const uint32_t ways = aromatic_ways(compound, *last, previous, &next);
        if (ways == 0) {
            return atoms;
        }
        if (ways > 1 || smallest_ring(compound, &(lode_edge){*last, next, 0}, false).size > 0) {
            return 0;
        }
        previous = *last;
        *last = next;
    }
    return 0;
}

static void close_arcs(const molecule *compound, scaffold *frame) {
    for (uint32_t first = 0; first < compound->graph.vertex_count; first++) {
        uint32_t last = 0;
        uint32_t atoms = open_arc(compound, first, &last);
        if (atoms < SHORTEST_ARC || last < first) {
            continue;
        }
        for (; atoms < HEXAGON; atoms++) {
            const uint32_t unseen = frame->graph.vertex_count++;
            frame->elements[unseen] = CARBON;
            frame->bonds[frame->graph.edge_count++] = (lode_edge){last, unseen, BOND_SINGLE};
            last = unseen;
        }
        frame->bonds[frame->graph.edge_count++] = (lode_edge){last, first, BOND_SINGLE};
    }
}

/* Cages and sandwich complexes have no flat drawing, and coordgen searches long for one. */
static bool suits_coordgen(const molecule *compound) {
    for (uint32_t atom = 0; atom < compound->graph.vertex_count; atom++) {
        if (atom_degree(compound, atom) > MAX_COORDGEN_DEGREE) {
            return false;
        }
    }
    return 2 * compound->graph.edge_count < 3 * compound->graph.vertex_count;
}

static lode_status place_by_springs(painter *artist, const molecule *compound, scaffold *frame) {
    frame->graph.vertex_count = compound->graph.vertex_count;
    frame->graph.edge_count = compound->graph.edge_count;
    for (uint32_t atom = 0; atom < frame->graph.vertex_count; atom++) {
        frame->elements[atom] = NODE_HEIGHT;
    }
    for (uint32_t e = 0; e < frame->graph.edge_count; e++) {
        frame->bonds[e].label = 3 * BOND_LENGTH / 2;
    }
    return lay_out(artist, ENGINE_GRAPHVIZ, &frame->graph, frame->points);
}

lode_status place_atoms(painter *artist, const molecule *compound, point *points) {
    scaffold frame;
    frame.graph = (lode_graph){compound->graph.vertex_count, compound->graph.edge_count,
                               frame.elements, frame.bonds};
    for (uint32_t atom = 0; atom < frame.graph.vertex_count; atom++) {
        frame.elements[atom] = compound->elements[atom] == 0 ? CARBON : compound->elements[atom];
    }
    for (uint32_t e = 0; e < frame.graph.edge_count; e++) {
        frame.bonds[e] = compound->bonds[e];
        if (frame.bonds[e].label == BOND_UNKNOWN || frame.bonds[e].label == BOND_AROMATIC) {
            frame.bonds[e].label = BOND_SINGLE;
        }
    }
    close_arcs(compound, &frame);
    if (!suits_coordgen(compound) ||
        lay_out(artist, ENGINE_COORDGEN, &frame.graph, frame.points) != LODE_OK) {
        LODE_TRY(place_by_springs(artist, compound, &frame));
    }
    memcpy(points, frame.points, compound->graph.vertex_count * sizeof *points);
    return LODE_OK;
}

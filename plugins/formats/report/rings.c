#include <string.h>

#include "molecule.h"

ring smallest_ring(const molecule *compound, const lode_edge *bond, bool aromatic) {
    uint32_t parent[MAX_DRAWN_VERTICES];
    uint32_t queue[MAX_DRAWN_VERTICES];
    memset(parent, 0xFF, sizeof parent);
    uint32_t queued = 0;
    queue[queued++] = bond->from;
    parent[bond->from] = bond->from;
    for (uint32_t next = 0; next < queued && parent[bond->to] == LODE_NONE; next++) {
        const uint32_t atom = queue[next];
        for (uint32_t i = 0; i < atom_degree(compound, atom); i++) {
            const lode_neighbour *other = &atom_neighbours(compound, atom)[i];
            const bool is_the_bond = atom == bond->from && other->vertex == bond->to;
            if (!is_the_bond && parent[other->vertex] == LODE_NONE &&
                (!aromatic || bond_to(other) == BOND_AROMATIC)) {
                parent[other->vertex] = atom;
                queue[queued++] = other->vertex;
            }
        }
    }
    ring found = {0};
    for (uint32_t atom = bond->to; parent[atom] != LODE_NONE && found.size < MAX_RING_SIZE;
         atom = parent[atom]) {
        found.atoms[found.size++] = atom;
        if (atom == bond->from) {
            return found;
        }
    }
    return (ring){0};
}

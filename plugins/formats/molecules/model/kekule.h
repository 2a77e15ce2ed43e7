/* Kekulé structures, as perfect matchings found by Edmonds' blossom algorithm. */
#ifndef MOLECULES_KEKULE_H
#define MOLECULES_KEKULE_H

#include "model/molecule.h"

typedef struct kekule_space {
    const molecule *mol;
    uint32_t member_count, queue_count;
    uint32_t members[MAX_ATOMS], mate[MAX_ATOMS];
    uint32_t previous[MAX_ATOMS], base[MAX_ATOMS], queue[MAX_ATOMS];
    bool seen[MAX_ATOMS], outer[MAX_ATOMS], flagged[MAX_ATOMS], usable[MAX_BONDS];
} kekule_space;

/* Makes aromatic bonds single or double. A connected part of them that has no Kekulé structure, or
 * is open, is left alone and its atoms become `unresolved`. */
void kekulize(molecule *mol, kekule_space *space);
/* After perception, for bonds that were written as aromatic but are not: if a Kekulé structure
 * allows it, keeps double bonds off aromatic atoms, as in biphenylene, and gives them to the atoms
 * that were written first. */
void settle_plain_doubles(molecule *mol, kekule_space *space);

#endif

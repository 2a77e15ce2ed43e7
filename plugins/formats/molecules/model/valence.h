/* What follows from the usual valences of a linked molecule. */
#ifndef MOLECULES_VALENCE_H
#define MOLECULES_VALENCE_H

#include "model/molecule.h"

/* The hydrogens that an atom has if its spelling states none. */
int implied_hydrogens(const molecule *mol, uint32_t index);
/* Gives every atom its `hydrogens` and `wants_double`. */
void fill_valences(molecule *mol);
/* Rewrites nitro groups, N-oxides, azides, oxo-ylides and halogen oxides with separate charges. */
void separate_charges(molecule *mol);

#endif

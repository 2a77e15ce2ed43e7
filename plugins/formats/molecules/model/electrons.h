#ifndef MOLECULES_ELECTRONS_H
#define MOLECULES_ELECTRONS_H

#include "model/molecule.h"

enum { NOT_AROMATIC = -1, ANY_ELECTRONS = 3 };

/* What a ring atom of a Kekulé structure gives to a pi system: 0, 1 or 2 electrons, or one of the
 * two values above. */
int pi_electrons(const molecule *mol, uint32_t index);

#endif

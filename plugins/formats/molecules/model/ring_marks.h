/* Marks the bonds that lie in rings of chosen sizes, as MoFa's ring mining does. */
#ifndef MOLECULES_RING_MARKS_H
#define MOLECULES_RING_MARKS_H

#include <lode/plugin.h>

#include "model/molecule.h"

enum { MAX_MARKED_SIZE = 24, RING_MARK = '@' };

/* A `largest` of 0 means no rings, and LODE_NONE all of them. */
typedef struct ring_sizes {
    uint32_t smallest, largest;
} ring_sizes;

/* Reads "6", "5-6", "5:6" or "all"; NULL gives no rings. */
lode_status parse_ring_sizes(const char *text, ring_sizes *sizes);
/* Any simple cycle counts as a ring, so naphthalene has one of size 10. */
bool mark_rings(molecule *mol, ring_sizes sizes);

#endif

#ifndef LODE_OCCURRENCES_TALLY_H
#define LODE_OCCURRENCES_TALLY_H

#include <lode/search.h>

/* As lode_tally_begin, but adds to `counts`, by leg, and leaves the legs alone. */
lode_status tally_begin_apart(lode_tally *tally, lode_node *node, uint32_t *counts);
/* Whether more embeddings in this graph could change a count. */
bool tally_wants(const lode_tally *tally, uint32_t graph);

#endif

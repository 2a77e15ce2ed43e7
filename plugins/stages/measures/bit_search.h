/* Proves images of a query whose every edge has bit rows. The candidates for a vertex are the
 * intersection of its domain with the rows of its placed neighbours. */
#ifndef LODE_MEASURES_BIT_SEARCH_H
#define LODE_MEASURES_BIT_SEARCH_H

#include "domains.h"

typedef enum search_outcome {
    SEARCH_EXHAUSTED, /* there is no further embedding */
    SEARCH_ACCEPTED,  /* the callback ended the search */
    SEARCH_GAVE_UP    /* out of steps; or the run ends, and the searcher's `status` says so */
} search_outcome;

/* A set of depths is one word. */
enum { MOST_BIT_VERTICES = WORD_BITS };

/* Which vertex is placed next: one with the most placed neighbours, which closes rings soon, or one
 * near the root. A search that drags on in one order often ends at once in another. */
typedef enum bit_order {
    ORDER_RINGS_THEN_NEAR,
    ORDER_NEAR_THEN_RINGS,
    ORDER_RINGS,
    BIT_ORDERS
} bit_order;

/* One vertex in the order of placing. */
typedef struct bit_level {
    query_vertex *vertex;
    const struct bit_anchor *anchors, *anchors_end; /* its edges to earlier levels */
    uint64_t anchor_depths, rival_depths;           /* the rivals have the same label */
    uint32_t words;
    uint32_t twin;          /* an earlier leaf that could swap images with this one, or LODE_NONE */
    bool is_last_of_branch; /* no later vertex is its neighbour */
    uint64_t candidates[MOST_ROW_WORDS];
} bit_level;

typedef struct bit_anchor {
    const uint64_t *rows;
    uint32_t depth;
} bit_anchor;

typedef struct bit_searcher {
    uint32_t root; /* of the plan; LODE_NONE if there is none for this query */
    bit_order order;
    uint32_t count;
    uint64_t steps_left;
    uint32_t images[MOST_BIT_VERTICES]; /* by depth, as bits of their domains */
    bit_level levels[MOST_BIT_VERTICES];
    bit_anchor *anchors;
    size_t anchor_capacity;
} bit_searcher;

/* Looks for an embedding with `u` at `image`, and adds what it shows to the proven images. There
 * must be room for an anchor for each edge. */
search_outcome bit_search(bit_searcher *self, query *asked, uint32_t u, uint32_t image,
                          bit_order order, uint64_t steps);

#endif

/* The state of the measuring stages, and their work on one node. */
#ifndef LODE_MEASURES_COUNTING_H
#define LODE_MEASURES_COUNTING_H

#include <stdatomic.h>

#include "legacy.h"
#include "measure.h"

enum { FOCUS, COMPLEMENT, SIDES };

typedef struct measure_stage {
    lode_context *context;
    support_measure measure;
    bool stops_at_threshold;
    network networks[SIDES];
    uint32_t side_count;
    _Atomic size_t kept_bytes;
} measure_stage;

typedef struct measure_worker {
    measure_stage *stage;
    searcher finder;
    searcher helping_finder; /* and the query below: for a piece of any thread's leg */
    query helping;
    const void *helped;      /* the job that `helping` was copied for */
    query own[SIDES], child; /* `own` is of the node with the serial below */
    lode_adjacency *own_pattern, *child_pattern;
    uint64_t serial;
    legacy left; /* by that node's legs */
    uint32_t *labels;
    lode_edge *edges;
    size_t label_capacity, edge_capacity;
} measure_worker;

extern const lode_occurrences_ops measuring_ops;

#endif

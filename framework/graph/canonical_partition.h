/* Ordered partitions of a graph's vertices, and their refinement. Nothing here looks at vertex
 * numbers, so isomorphic graphs get cells of the same sizes in the same order. */
#ifndef LODE_GRAPH_CANONICAL_PARTITION_H
#define LODE_GRAPH_CANONICAL_PARTITION_H

#include <lode/isomorphism.h>

/* A cell is a range of places, named by its first. The four arrays lie one after the other. */
enum { PARTITION_ARRAYS = 4 };
typedef struct ordered_partition {
    uint32_t *vertex; /* by place */
    uint32_t *place;  /* by vertex */
    uint32_t *cell;   /* by vertex */
    uint32_t *end;    /* by cell */
} ordered_partition;

typedef struct refiner {
    const lode_adjacency *graph;
    uint64_t *arcs, *touched;  /* room for every neighbour, and for every vertex */
    uint32_t *counts;          /* by vertex; zero between calls */
    uint32_t *waiting, *waits; /* the cells that have yet to split others: a stack, and by cell */
    uint32_t waiting_count;
} refiner;

/* Each leaves the partition equitable: two vertices of one cell have equally many neighbours over
 * each arc label in each cell. */
void partition_by_labels(refiner *work, const ordered_partition *partition);
void partition_single_out(refiner *work, const ordered_partition *partition, uint32_t vertex);

/* If every permutation of a cell is an automorphism, gives each member a cell of its own. */
bool partition_split_twins(refiner *work, const ordered_partition *partition, uint32_t cell);

void sort_keys(uint64_t *keys, size_t count);

static inline uint64_t key_of(uint32_t high, uint32_t low) { return (uint64_t)high << 32 | low; }
static inline uint32_t key_high(uint64_t key) { return (uint32_t)(key >> 32); }

#endif

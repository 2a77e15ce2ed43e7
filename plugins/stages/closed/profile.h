/* A summary of a graph that rules out most subgraph tests before they start. */
#ifndef CLOSED_PROFILE_H
#define CLOSED_PROFILE_H

#include <lode/isomorphism.h>

enum { PROFILE_BITS = 6, PROFILE_COUNTERS = 1 << PROFILE_BITS };

/* How many vertices and paths of one and two edges hash to each counter, up to 255. */
typedef struct profile {
    uint8_t counts[PROFILE_COUNTERS];
} profile;

profile profile_of(const lode_adjacency *graph);

/* True whenever the first graph occurs in the second. */
static inline bool profile_fits(const profile *part, const profile *whole) {
    uint8_t exceeds = 0;
    for (size_t i = 0; i < PROFILE_COUNTERS; i++) {
        exceeds |= part->counts[i] > whole->counts[i];
    }
    return exceeds == 0;
}

static inline uint64_t mix(uint64_t hash, uint64_t value) {
    return ((hash >> 29 ^ hash) + value + 1) * UINT64_C(0x9e3779b97f4a7c15);
}

#endif

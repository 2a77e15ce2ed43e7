#ifndef LODE_BASE_CLOCK_H
#define LODE_BASE_CLOCK_H

#include <stdint.h>
#include <time.h>

enum { NANOSECONDS_PER_MILLISECOND = 1000000, NANOSECONDS_PER_SECOND = 1000000000 };

static inline uint64_t clock_nanoseconds(void) {
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * NANOSECONDS_PER_SECOND + (uint64_t)now.tv_nsec;
}

static inline double seconds_of(uint64_t nanoseconds) {
    return (double)nanoseconds / NANOSECONDS_PER_SECOND;
}

#endif

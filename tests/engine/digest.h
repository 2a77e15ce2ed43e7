/* Sums up a result, whatever its order. Runs of one strategy number their patterns alike. */
#ifndef LODE_TESTS_DIGEST_H
#define LODE_TESTS_DIGEST_H

#include <lode/lode.h>

typedef struct digest {
    uint64_t patterns, support_sum, hash;
} digest;

/* Mines with the pipeline that the format gives. */
digest mine_digest(const lode_database *database, const char *format, ...) LODE_PRINTF(2, 3);
/* Whether this processor runs a value of the engine's option `kernel`. */
bool kernel_runs_here(const char *kernel);

static inline bool same_digest(digest a, digest b) {
    return a.patterns == b.patterns && a.support_sum == b.support_sum && a.hash == b.hash;
}

#endif

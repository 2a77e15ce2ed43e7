/* The neighbours of a network's vertices as bits, one matrix for each frequent type of edge whose
 * far end has a label of few vertices. A row is laid out like a domain of that label. */
#ifndef LODE_MEASURES_BIT_ROWS_H
#define LODE_MEASURES_BIT_ROWS_H

#include "network.h"

/* A chunk of words may be read from anywhere in a row. */
enum { WORD_BITS = 64, MOST_ROW_WORDS = 32, CHUNK_WORDS = 8 };

/* Has a function on rows compiled for AVX2 as well. ThreadSanitizer cannot start with such clones.
 */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__) &&                  \
    !defined(__clang__)
#define FOR_WIDE_WORDS __attribute__((target_clones("avx2", "default")))
#else
#define FOR_WIDE_WORDS
#endif

static inline size_t words_for(uint32_t bits) { return ((size_t)bits + WORD_BITS - 1) / WORD_BITS; }

/* Leaves the network without matrices if they would take over `most_bytes`. */
lode_status bit_rows_build(network *joined, const lode_space *space, size_t most_bytes);
/* A row for each vertex of the label `from`; NULL if there is no such matrix. */
const uint64_t *bit_rows_find(const network *joined, uint32_t from, uint32_t arc, uint32_t to);

#endif

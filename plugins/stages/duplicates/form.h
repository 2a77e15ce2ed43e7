/* Patterns as bytes that are equal exactly if the patterns are isomorphic. */
#ifndef DUPLICATES_FORM_H
#define DUPLICATES_FORM_H

#include <lode/search.h>

/* One thread's scratch space. Start from {0}. */
typedef struct form_writer {
    uint32_t *labels;
    lode_edge *edges;
    lode_leg **growing;
    size_t label_capacity, edge_capacity, growing_capacity;
} form_writer;

void form_writer_free(form_writer *writer);

/* Appends the canonical form of the pattern, plus `leg` unless NULL. */
lode_status write_form(form_writer *writer, const lode_pattern *pattern, const lode_leg *leg,
                       lode_text *bytes);

/* Fills `writer->growing` with the legs that grow, in the order of the strategy. */
lode_status list_growing_legs(form_writer *writer, const lode_context *context,
                              const lode_node *node, uint32_t *count);

/* Numbers take seven bits a byte, so most take one. */
enum { MOST_BYTES_PER_NUMBER = 5, MORE_BYTES = 0x80 };

static inline char *put_number(char *at, uint32_t number) {
    for (; number >= MORE_BYTES; number >>= 7) {
        *at++ = (char)(number | MORE_BYTES);
    }
    *at++ = (char)number;
    return at;
}

static inline uint32_t take_number(const char **at) {
    uint32_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
        const uint32_t byte = (unsigned char)*(*at)++;
        number |= byte % MORE_BYTES << shift;
        if (byte < MORE_BYTES) {
            return number;
        }
    }
}

#endif

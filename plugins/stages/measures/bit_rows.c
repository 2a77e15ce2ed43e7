#include "bit_rows.h"

#include <stdlib.h>

static size_t matrix_words(const network *joined, uint32_t from, uint32_t to) {
    const size_t width = words_for(network_label_size(joined, to));
    return width <= MOST_ROW_WORDS ? width * network_label_size(joined, from) : 0;
}

static void fill_matrix(const network *joined, uint32_t from, lode_edge_type type, uint64_t *row) {
    const size_t width = words_for(network_label_size(joined, type.label));
    for (uint32_t v = joined->label_first[from]; v < joined->label_first[from + 1];
         v++, row += width) {
        const span found = network_span(joined, v, type.arc, type.label);
        for (const lode_neighbour *at = found.first; at < found.end; at++) {
            const uint32_t bit = at->vertex - joined->label_first[type.label];
            row[bit / WORD_BITS] |= UINT64_C(1) << bit % WORD_BITS;
        }
    }
}

lode_status bit_rows_build(network *joined, const lode_space *space, size_t most_bytes) {
    size_t *first = calloc((size_t)space->first_type[space->vertices.count] + 1, sizeof *first);
    if (first == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    joined->space = space;
    joined->matrix_first = first;
    uint32_t t = 0;
    for (uint32_t from = 0; from < space->vertices.count; from++) {
        for (; t < space->first_type[from + 1]; t++) {
            first[t + 1] = first[t] + matrix_words(joined, from, space->types[t].label);
        }
    }
    if (first[t] == 0 || first[t] > most_bytes / sizeof(uint64_t)) {
        return LODE_OK;
    }
    joined->matrices = calloc(first[t] + CHUNK_WORDS, sizeof(uint64_t));
    if (joined->matrices == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    for (uint32_t from = 0; from < space->vertices.count; from++) {
        for (t = space->first_type[from]; t < space->first_type[from + 1]; t++) {
            if (first[t + 1] > first[t]) {
                fill_matrix(joined, from, space->types[t], joined->matrices + first[t]);
            }
        }
    }
    return LODE_OK;
}

static int compare_types(const void *left, const void *right) {
    const lode_edge_type *a = left;
    const lode_edge_type *b = right;
    return a->arc != b->arc ? (a->arc > b->arc) - (a->arc < b->arc)
                            : (a->label > b->label) - (a->label < b->label);
}

const uint64_t *bit_rows_find(const network *joined, uint32_t from, uint32_t arc, uint32_t to) {
    if (joined->matrices == NULL) {
        return NULL;
    }
    const lode_space *space = joined->space;
    const lode_edge_type *found = bsearch(
        &(lode_edge_type){arc, to}, space->types + space->first_type[from],
        space->first_type[from + 1] - space->first_type[from], sizeof *found, compare_types);
    const size_t *first = found == NULL ? NULL : &joined->matrix_first[found - space->types];
    return first != NULL && first[1] > first[0] ? joined->matrices + first[0] : NULL;
}

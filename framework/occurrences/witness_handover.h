/* Decides when a pattern has so many rows in a graph that witnesses serve it better. */
#ifndef LODE_OCCURRENCES_WITNESS_HANDOVER_H
#define LODE_OCCURRENCES_WITNESS_HANDOVER_H

#include "index.h"

typedef struct handover_rule {
    const lode_space *space;
    bool is_fixed; /* by the stage's option, to `fixed_rows` in any graph */
    bool tests_embeddings;
    size_t fixed_rows;
    uint32_t *rows_a_leg; /* by search graph; to be released with free() */
    struct {
        uint32_t least_rows_a_leg, most_degree; /* over its graphs */
    } parts[MOST_PARTITIONS];
} handover_rule;

/* Fills `rows_a_leg` and `parts`, once the other fields are set. */
lode_status handover_survey(handover_rule *rule, const graph_index *index);

static inline size_t row_bytes(row_shape shape) {
    return sizeof(uint32_t) + (size_t)shape.planes * shape.piece_bytes;
}

/* Whether no graph of the partition is handed over for so many rows. What a child derives from one
 * graph's rows must fit in `scratch_bytes`. */
static inline bool handover_spares_all(const handover_rule *rule, const partition *part,
                                       const derivation *step, size_t rows, row_shape shape,
                                       size_t scratch_bytes) {
    return rows <= (rule->is_fixed
                        ? rule->fixed_rows
                        : (size_t)rule->parts[part->number].least_rows_a_leg * step->width) &&
           rows * rule->parts[part->number].most_degree * row_bytes(shape) <= scratch_bytes;
}

/* Takes the graphs with too many rows out of the buffer from `first` on, and lists them. */
lode_status handover_take_out(const handover_rule *rule, const partition *part,
                              const derivation *step, size_t scratch_bytes, row_buffer *rows,
                              size_t first, number_list *graphs);
/* Takes the listed graphs, which are in ascending order, out of rows that were derived again. */
void handover_repeat(const partition *part, const number_list *graphs, row_buffer *rows);
void handover_sort(number_list *graphs);

#endif

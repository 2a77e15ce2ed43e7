/* The rows of a pattern that has children. A table is stored if memory allows; if not, its rows are
 * derived again from the nearest stored ancestor, a slice at a time, whenever a child asks. */
#ifndef LODE_OCCURRENCES_TABLE_H
#define LODE_OCCURRENCES_TABLE_H

#include <stdatomic.h>

#include "occurrences/index.h"

typedef struct row_block {
    struct row_block *next;
    row_span span;
} row_block;

typedef struct table {
    const struct table *parent;
    derivation step;
    const uint32_t *leg_columns;
    bool stored;
    size_t bytes;
    row_block *blocks[MOST_PARTITIONS];
} table;

/* A thread's means to read and fill tables. */
typedef struct table_reader {
    const graph_index *index;
    kernel_scratch scratch;
    row_buffer origin, filling;
    row_buffer **levels; /* for tables that are not stored, by the depth of the recursion */
    size_t level_count, level_capacity, depth;
    uint64_t *rebuilt_rows;
} table_reader;

typedef struct row_visitor {
    lode_status (*visit)(struct row_visitor *self, table_reader *reader, row_span rows);
    const table *parent;
    const derivation *step;
    uint32_t part;
    bool finished; /* set by `visit` if it needs no more rows */
} row_visitor;

/* Shows the visitor the rows that its step starts from, in slices of whole graphs. */
lode_status visit_parent_rows(table_reader *reader, row_visitor *visitor);

/* A table for the node's final legs, not yet stored; NULL if memory ran out. */
table *table_create(const lode_node *node, const derivation *step, const leg_probe *probes,
                    bool all_legs);
/* Derives and stores the rows, unless they take over `most_bytes`. */
lode_status table_store(table_reader *reader, table *rows, size_t most_bytes, uint64_t *row_count);
void table_free(table *rows);
void table_reader_free(table_reader *reader);

#endif

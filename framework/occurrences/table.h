/* The rows of a pattern that has children. A table is stored if memory allows; if not, its rows are
 * derived again from the nearest stored ancestor, a slice at a time, whenever a child asks. */
#ifndef LODE_OCCURRENCES_TABLE_H
#define LODE_OCCURRENCES_TABLE_H

#include <stdatomic.h>

#include "index.h"
#include "pages.h"
#include "witness.h"
#include "witness_handover.h"

typedef struct row_block {
    struct row_block *next;
    row_span span;
    bool is_page;
} row_block;

typedef struct table {
    const struct table *parent;
    derivation step;
    bool stored;
    atomic_bool feeds_rebuilds; /* a child's table relies on this one */
    uint32_t filled_parts;      /* as bits; only these have their `blocks` set */
    uint32_t shelf;             /* where its pages go back to */
    size_t bytes, charged;      /* of its blocks; and what counts against the budget */
    witness_table *witnesses;   /* for the graphs that its rows leave out; NULL if there are none */
    row_block *blocks[MOST_PARTITIONS];
} table;

/* The partitions in which a table, or with NULL the origin, may have rows. */
static inline uint32_t table_parts(const graph_index *index, const table *rows) {
    return rows != NULL && rows->stored ? rows->filled_parts : (1U << index->part_count) - 1;
}

/* A thread's means to read and fill tables. */
typedef struct table_reader {
    const graph_index *index;
    const handover_rule *handover;
    page_pool *pages;
    uint32_t shelf;
    size_t scratch_bytes; /* that the rows derived from one slice should fit in */
    kernel_scratch scratch;
    row_buffer origin, filling;
    row_buffer **levels; /* for tables that are not stored, by the depth of the recursion */
    size_t level_count, level_capacity, depth;
    uint64_t *rebuilt_rows;
} table_reader;

/* A share of the parent's rows in one partition: some of its blocks, or else graphs of the origin.
 */
typedef struct row_piece {
    uint32_t part;
    const row_block *first, *end;
    graph_range graphs;
} row_piece;

typedef struct row_visitor {
    lode_status (*visit)(struct row_visitor *self, table_reader *reader, row_span rows);
    const table *parent;
    const derivation *step;
    uint32_t part;
    bool finished;          /* set by `visit` if it needs no more rows */
    const row_piece *piece; /* NULL for all rows */
} row_visitor;

/* Shows the visitor the rows that its step starts from, in slices of whole graphs. */
lode_status visit_parent_rows(table_reader *reader, row_visitor *visitor);

enum { MOST_PIECES = 160, PIECE_BYTES = 8 * PAGE_BYTES }; /* the latter at least */

/* Whether threads should share a pass over the rows of a table, or with NULL of the origin. */
static inline bool table_is_large(const table *rows) {
    return rows == NULL || (rows->stored && rows->bytes > PIECE_BYTES);
}

/* Cuts the rows that the visitor would see in these partitions, which are large, into at most
 * MOST_PIECES, and returns how many. */
size_t cut_parent_rows(const graph_index *index, const row_visitor *visitor, uint32_t parts,
                       row_piece *pieces);

/* A table for the node's final legs, not yet stored, to be released with free(); NULL if memory ran
 * out. */
table *table_create(const lode_node *node, const derivation *step, const leg_probe *probes,
                    bool all_legs);
void table_reader_free(table_reader *reader);

/* table_fill.c: makes the blocks of a table from all of its parent's rows in one partition, or from
 * a piece of them. */
typedef struct table_filler {
    row_visitor visitor;
    row_block *first, *last;
    size_t bytes, most_bytes; /* beyond the latter, rows are derived but not stored */
    size_t page_room;         /* rows that the last block can still take */
    uint64_t row_count;
    number_list handed_over;
} table_filler;

lode_status table_fill(table_reader *reader, table_filler *filler);
/* Moves what `later` made, from rows that follow those of `filler`, to the latter. */
lode_status table_filler_append(table_filler *filler, table_filler *later);
void table_drop_rows(table *rows, page_pool *pages);

#endif

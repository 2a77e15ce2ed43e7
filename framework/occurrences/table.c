#include "table.h"

#include <limits.h>
#include <stdlib.h>

enum {
    FEW_ROWS = 32,
    BLOCKS_BETWEEN_POLLS = 32,
    ORIGIN_GRAPHS_A_TURN = 1024,
    VERTICES_A_PIECE = 2048
};

/* The same in every pass over a table, as kernels know its slices by where they start. */
static size_t slice_size(const table_reader *reader, const row_visitor *visitor) {
    const partition *part = &reader->index->parts[visitor->part];
    const size_t wanted = reader->pages->frugal ? SLICE_ROWS : part->kernel->slice_rows;
    /* A mask kernel's row of the origin stands for a whole graph. */
    const size_t derived =
        visitor->parent == NULL
            ? (size_t)part->mask_bytes * CHAR_BIT * part->mask_bytes * visitor->step->width
            : row_bytes(part->kernel->shape(part, &visitor->parent->step)) *
                  reader->handover->parts[visitor->part].most_degree;
    return wanted * derived <= reader->scratch_bytes ? wanted : reader->scratch_bytes / derived + 1;
}

static lode_status visit_slices(table_reader *reader, row_visitor *visitor, row_span rows) {
    const size_t slice_rows = rows.count > FEW_ROWS ? slice_size(reader, visitor) : FEW_ROWS;
    if (rows.lasting && rows.count <= slice_rows && rows.count <= SLICE_ROWS) {
        return visitor->visit(visitor, reader, rows);
    }
    for (size_t first = 0, end = 0; first < rows.count && !visitor->finished; first = end) {
        if (rows.count > FEW_ROWS && (rows.count > SLICE_ROWS || first > 0 || !rows.lasting)) {
            LODE_TRY(lode_context_poll(reader->scratch.context));
        }
        end = row_span_graph_end(rows, first + slice_rows);
        LODE_TRY(visitor->visit(visitor, reader, row_span_part(rows, first, end)));
    }
    return LODE_OK;
}

/* Derives the rows of a table that is not stored, and passes them on. */
typedef struct rebuilder {
    row_visitor visitor;
    row_visitor *next;
    row_buffer *buffer;
} rebuilder;

static lode_status rebuild_slice(row_visitor *self, table_reader *reader, row_span rows) {
    const rebuilder *link = (rebuilder *)self;
    const partition *part = &reader->index->parts[self->part];
    row_buffer *buffer = link->buffer;
    row_buffer_start(buffer, part->kernel->shape(part, self->step));
    LODE_TRY(part->kernel->derive(&reader->scratch, part, self->step, rows, buffer));
    *reader->rebuilt_rows += buffer->count;
    const witness_table *left_out = link->next->parent->witnesses;
    if (left_out != NULL && left_out->handed_over.count > 0) {
        handover_repeat(part, &left_out->handed_over, buffer);
    }
    LODE_TRY(visit_slices(reader, link->next, row_buffer_span(buffer)));
    self->finished = link->next->finished;
    return LODE_OK;
}

static lode_status rebuild_rows(table_reader *reader, row_visitor *visitor) {
    if (reader->depth == reader->level_count) {
        LODE_TRY(LODE_RESERVE(reader->levels, reader->level_capacity, reader->level_count + 1));
        reader->levels[reader->level_count] = calloc(1, sizeof(row_buffer));
        if (reader->levels[reader->level_count] == NULL) {
            return LODE_OUT_OF_MEMORY();
        }
        reader->level_count++;
    }
    const table *missing = visitor->parent;
    rebuilder link = {{rebuild_slice, missing->parent, &missing->step, visitor->part, false, NULL},
                      visitor,
                      reader->levels[reader->depth++]};
    const lode_status status = visit_parent_rows(reader, &link.visitor);
    reader->depth--;
    return status;
}

static lode_status visit_origin(table_reader *reader, row_visitor *visitor) {
    const partition *part = &reader->index->parts[visitor->part];
    graph_range left =
        visitor->piece != NULL ? visitor->piece->graphs : (graph_range){0, part->graphs.count};
    for (; left.first < left.end && !visitor->finished; left.first += ORIGIN_GRAPHS_A_TURN) {
        const size_t end = left.first + ORIGIN_GRAPHS_A_TURN;
        row_span rows;
        LODE_TRY(part->kernel->origin(part, visitor->step->label,
                                      (graph_range){left.first, end < left.end ? end : left.end},
                                      &reader->origin, &rows));
        LODE_TRY(visit_slices(reader, visitor, rows));
    }
    return LODE_OK;
}

lode_status visit_parent_rows(table_reader *reader, row_visitor *visitor) {
    const row_piece *piece = visitor->piece;
    if (visitor->parent == NULL) {
        return visit_origin(reader, visitor);
    }
    if (!visitor->parent->stored) {
        return rebuild_rows(reader, visitor);
    }
    if ((visitor->parent->filled_parts >> visitor->part & 1) == 0) {
        return LODE_OK;
    }
    size_t visited = 0;
    const row_block *end = piece != NULL ? piece->end : NULL;
    for (const row_block *block = piece != NULL ? piece->first
                                                : visitor->parent->blocks[visitor->part];
         block != end && !visitor->finished; block = block->next) {
        LODE_TRY(visit_slices(reader, visitor, block->span));
        if (++visited % BLOCKS_BETWEEN_POLLS == 0) {
            LODE_TRY(lode_context_poll(reader->scratch.context));
        }
    }
    return LODE_OK;
}

/* The rarer the label, the more graphs make a piece. */
static void cut_origin(const graph_index *index, const partition *part, uint32_t support,
                       row_piece *pieces, size_t *count) {
    const size_t vertices = VERTICES_A_PIECE * (size_t)(index->graph_count / (support + 1) + 1) +
                            index->vertex_count / (MOST_PIECES - MOST_PARTITIONS);
    const size_t graphs = part->graphs.count;
    const size_t shares = part->vertex_count / vertices + 1;
    for (size_t first = 0, size = (graphs + shares - 1) / shares; first < graphs; first += size) {
        pieces[(*count)++] = (row_piece){
            part->number, .graphs = {first, first + size < graphs ? first + size : graphs}};
    }
}

static void cut_blocks(const table *rows, const partition *part, row_piece *pieces, size_t *count) {
    const size_t each = row_bytes(part->kernel->shape(part, &rows->step));
    const size_t size = PIECE_BYTES / 2 + rows->bytes / (MOST_PIECES - MOST_PARTITIONS);
    for (const row_block *block = rows->blocks[part->number]; block != NULL;) {
        const row_block *first = block;
        for (size_t bytes = 0; block != NULL && bytes < size; block = block->next) {
            bytes += block->span.count * each;
        }
        pieces[(*count)++] = (row_piece){part->number, first, block, .graphs = {0}};
    }
}

size_t cut_parent_rows(const graph_index *index, const row_visitor *visitor, uint32_t parts,
                       row_piece *pieces) {
    size_t count = 0;
    for (; parts != 0; parts &= parts - 1) {
        const partition *part = &index->parts[__builtin_ctz(parts)];
        if (visitor->parent == NULL) {
            cut_origin(index, part, visitor->step->node->support, pieces, &count);
        } else {
            cut_blocks(visitor->parent, part, pieces, &count);
        }
    }
    return count;
}

table *table_create(const lode_node *node, const derivation *step, const leg_probe *probes,
                    bool all_legs) {
    const size_t legs = node->leg_count;
    table *made = malloc(sizeof *made + (legs + 1) * (sizeof(column_source) + sizeof(uint32_t)));
    if (made == NULL) {
        return NULL;
    }
    column_source *sources = (column_source *)(made + 1);
    uint32_t *columns = (uint32_t *)(sources + legs + 1);
    made->parent = node->parent == NULL ? NULL : node->parent->occurrences;
    made->step = *step;
    made->step.leg_columns = columns;
    made->stored = false;
    atomic_init(&made->feeds_rebuilds, false);
    made->filled_parts = 0;
    made->bytes = made->charged = 0;
    made->witnesses = NULL;
    uint32_t width = 1;
    uint32_t first_new = 1;
    for (uint32_t i = 0; i < legs; i++) {
        const lode_leg_use use = node->legs[i].use;
        const bool needed = all_legs || use != LODE_LEG_DROP;
        sources[width] = (column_source){probes[i].source, probes[i].label,
                                         probes[i].kind == COLUMN_KEPT ? UINT64_MAX : 0,
                                         use == LODE_LEG_GROW ? UINT64_MAX : 0};
        columns[i] = width;
        width += needed;
        first_new += needed & (probes[i].kind != COLUMN_NEW);
    }
    made->step.sources = sources;
    made->step.width = width;
    made->step.first_new = first_new;
    return made;
}

void table_reader_free(table_reader *reader) {
    for (size_t i = 0; i < reader->level_count; i++) {
        row_buffer_free(reader->levels[i]);
        free(reader->levels[i]);
    }
    free(reader->levels);
    row_buffer_free(&reader->origin);
    row_buffer_free(&reader->filling);
    kernel_scratch_free(&reader->scratch);
}

#include "occurrences/table.h"

#include <stdlib.h>
#include <string.h>

enum { BLOCK_BYTES = 48 * 1024 };

lode_status row_buffer_reserve(row_buffer *buffer, size_t more, size_t row_bytes) {
    LODE_TRY(LODE_RESERVE(buffer->keys, buffer->key_capacity, buffer->count + more));
    return LODE_RESERVE(buffer->rows, buffer->row_capacity,
                        (buffer->count + more) * row_bytes + ROW_PADDING);
}

static void row_buffer_free(row_buffer *buffer) {
    free(buffer->keys);
    free(buffer->rows);
}

static lode_status visit_slices(table_reader *reader, row_visitor *visitor, row_span rows) {
    if (rows.count <= SLICE_ROWS) {
        return rows.count == 0 ? LODE_OK : visitor->visit(visitor, reader, rows);
    }
    LODE_TRY(lode_context_poll(reader->scratch.context));
    const size_t row_bytes =
        reader->index->parts[visitor->part].kernel->parent_row_bytes(visitor->step);
    for (size_t first = 0, end = 0; first < rows.count && !visitor->finished; first = end) {
        end = first + SLICE_ROWS < rows.count ? first + SLICE_ROWS : rows.count;
        while (end < rows.count && rows.keys[end] == rows.keys[end - 1]) {
            end++;
        }
        const row_span slice = {rows.keys + first, (const char *)rows.rows + first * row_bytes,
                                end - first};
        LODE_TRY(visitor->visit(visitor, reader, slice));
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
    buffer->count = 0;
    LODE_TRY(part->kernel->derive(&reader->scratch, part, self->step, rows, buffer));
    *reader->rebuilt_rows += buffer->count;
    LODE_TRY(
        visit_slices(reader, link->next, (row_span){buffer->keys, buffer->rows, buffer->count}));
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
    rebuilder link = {{rebuild_slice, missing->parent, &missing->step, visitor->part, false},
                      visitor,
                      reader->levels[reader->depth++]};
    const lode_status status = visit_parent_rows(reader, &link.visitor);
    reader->depth--;
    return status;
}

lode_status visit_parent_rows(table_reader *reader, row_visitor *visitor) {
    if (visitor->parent == NULL) {
        const partition *part = &reader->index->parts[visitor->part];
        row_span rows;
        LODE_TRY(part->kernel->origin(part, visitor->step->label, &reader->origin, &rows));
        return visit_slices(reader, visitor, rows);
    }
    if (!visitor->parent->stored) {
        return rebuild_rows(reader, visitor);
    }
    for (const row_block *block = visitor->parent->blocks[visitor->part];
         block != NULL && !visitor->finished; block = block->next) {
        LODE_TRY(visit_slices(reader, visitor, block->span));
    }
    return LODE_OK;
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
    *made = (table){.parent = node->parent == NULL ? NULL : node->parent->occurrences,
                    .step = *step,
                    .leg_columns = columns};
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

typedef struct table_filler {
    row_visitor visitor;
    table *filled;
    row_block **end;
    size_t row_bytes, most_bytes;
    uint64_t row_count;
} table_filler;

static lode_status close_block(table_filler *filler, row_buffer *buffer) {
    const size_t key_bytes = (buffer->count + 1) / 2 * sizeof(uint64_t);
    const size_t row_bytes = buffer->count * filler->row_bytes;
    const size_t bytes = sizeof(row_block) + row_bytes + key_bytes + ROW_PADDING;
    filler->filled->bytes += bytes;
    filler->visitor.finished = filler->filled->bytes > filler->most_bytes;
    if (filler->visitor.finished) {
        return LODE_OK;
    }
    row_block *block = malloc(bytes);
    if (block == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    char *keys = (char *)(block + 1);
    *block = (row_block){NULL,
                         {memcpy(keys, buffer->keys, buffer->count * sizeof *buffer->keys),
                          memcpy(keys + key_bytes, buffer->rows, row_bytes), buffer->count}};
    *filler->end = block;
    filler->end = &block->next;
    filler->row_count += buffer->count;
    buffer->count = 0;
    return LODE_OK;
}

static lode_status fill_slice(row_visitor *self, table_reader *reader, row_span rows) {
    table_filler *filler = (table_filler *)self;
    const partition *part = &reader->index->parts[self->part];
    row_buffer *buffer = &reader->filling;
    LODE_TRY(part->kernel->derive(&reader->scratch, part, self->step, rows, buffer));
    return buffer->count * filler->row_bytes >= BLOCK_BYTES ? close_block(filler, buffer) : LODE_OK;
}

static void free_blocks(table *rows) {
    for (uint32_t part = 0; part < MOST_PARTITIONS; part++) {
        while (rows->blocks[part] != NULL) {
            row_block *next = rows->blocks[part]->next;
            free(rows->blocks[part]);
            rows->blocks[part] = next;
        }
    }
    rows->bytes = 0;
}

lode_status table_store(table_reader *reader, table *rows, size_t most_bytes, uint64_t *row_count) {
    table_filler filler = {
        {fill_slice, rows->parent, &rows->step, 0, false}, rows, .most_bytes = most_bytes};
    lode_status status = LODE_OK;
    for (uint32_t part = 0;
         status == LODE_OK && !filler.visitor.finished && part < reader->index->part_count;
         part++) {
        filler.visitor.part = part;
        filler.end = &rows->blocks[part];
        filler.row_bytes = reader->index->parts[part].kernel->row_bytes(&rows->step);
        reader->filling.count = 0;
        status = visit_parent_rows(reader, &filler.visitor);
        if (status == LODE_OK && !filler.visitor.finished && reader->filling.count > 0) {
            status = close_block(&filler, &reader->filling);
        }
    }
    rows->stored = status == LODE_OK && !filler.visitor.finished;
    if (rows->stored) {
        *row_count += filler.row_count;
    } else {
        free_blocks(rows);
    }
    return status;
}

void table_free(table *rows) {
    free_blocks(rows);
    free(rows);
}

void table_reader_free(table_reader *reader) {
    for (size_t i = 0; i < reader->level_count; i++) {
        row_buffer_free(reader->levels[i]);
        free(reader->levels[i]);
    }
    free(reader->levels);
    row_buffer_free(&reader->origin);
    row_buffer_free(&reader->filling);
    number_list_free(&reader->scratch.selected);
    number_list_free(&reader->scratch.pairs);
    number_list_free(&reader->scratch.images);
    free(reader->scratch.sums);
}

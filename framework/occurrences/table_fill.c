/* Stores derived rows in blocks, but for the graphs that are handed over to witnesses. */
#include <stdlib.h>
#include <string.h>

#include "table.h"

enum { CHUNK_BYTES = 32, FEW_BYTES = 1024, LINE_ROWS = 16, PAGE_HEADER = 128 };

_Static_assert(sizeof(row_block) <= PAGE_HEADER, "a page starts with its block");

/* May copy up to a chunk too much, for which rows and blocks have padding. */
static inline void copy_plane(char *to, const void *from, size_t bytes) {
    if (bytes > FEW_BYTES) {
        memcpy(to, from, bytes);
        return;
    }
    for (size_t at = 0; at < bytes; at += CHUNK_BYTES) {
        memcpy(to + at, (const char *)from + at, CHUNK_BYTES);
    }
}

static size_t key_bytes(size_t rows) { return (rows + 1) / 2 * sizeof(uint64_t); }

static void link_block(table_filler *filler, row_block *block) {
    *(filler->last != NULL ? &filler->last->next : &filler->first) = block;
    if (filler->last != NULL && filler->last->is_page && block->is_page) {
        filler->last->span.to_next_page = (uintptr_t)block - (uintptr_t)filler->last;
    }
    filler->last = block;
}

/* For rows that would waste most of a page, or outgrow it. */
static lode_status add_heap_block(table_filler *filler, row_shape shape, row_span rows) {
    const size_t plane_bytes = rows.count * rows.piece_bytes;
    const size_t bytes =
        sizeof(row_block) + key_bytes(rows.count) + shape.planes * plane_bytes + ROW_PADDING;
    filler->bytes += bytes;
    filler->page_room = 0;
    if (filler->bytes > filler->most_bytes) {
        return LODE_OK;
    }
    row_block *block = malloc(bytes);
    if (block == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    char *pieces = (char *)(block + 1) + key_bytes(rows.count);
    copy_plane((char *)(block + 1), rows.keys, rows.count * sizeof *rows.keys);
    for (uint32_t plane = 0; plane < shape.planes; plane++) {
        copy_plane(pieces + plane * plane_bytes, (const char *)rows.rows + plane * rows.plane_bytes,
                   plane_bytes);
    }
    *block = (row_block){.span = {(const uint32_t *)(block + 1), pieces, rows.count, plane_bytes,
                                  rows.piece_bytes, .lasting = true}};
    link_block(filler, block);
    return LODE_OK;
}

/* Where it wastes little, each plane starts a cache line. */
static size_t rows_a_page(row_shape shape) {
    const size_t rows =
        (PAGE_BYTES - PAGE_HEADER - sizeof(uint32_t) - ROW_PADDING) / row_bytes(shape);
    return rows < (size_t)LINE_ROWS * LINE_ROWS ? rows : rows / LINE_ROWS * LINE_ROWS;
}

static lode_status add_page(table_filler *filler, const table_reader *reader, row_shape shape) {
    filler->bytes += PAGE_BYTES;
    filler->page_room = rows_a_page(shape);
    if (filler->bytes > filler->most_bytes) {
        return LODE_OK;
    }
    row_block *block = page_take(reader->pages, reader->shelf);
    if (block == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    const char *keys = (const char *)block + PAGE_HEADER;
    *block = (row_block){.span = {(const void *)keys, keys + key_bytes(filler->page_room), 0,
                                  filler->page_room * shape.piece_bytes, shape.piece_bytes,
                                  .lasting = true},
                         .is_page = true};
    link_block(filler, block);
    return LODE_OK;
}

static void append_to_page(table_filler *filler, row_shape shape, row_span rows) {
    filler->page_room -= rows.count;
    if (filler->bytes > filler->most_bytes) {
        return;
    }
    row_span *page = &filler->last->span;
    memcpy((uint32_t *)page->keys + page->count, rows.keys, rows.count * sizeof *rows.keys);
    for (uint32_t plane = 0; plane < shape.planes; plane++) {
        memcpy((char *)page->rows + plane * page->plane_bytes + page->count * shape.piece_bytes,
               (const char *)rows.rows + plane * rows.plane_bytes, rows.count * shape.piece_bytes);
    }
    page->count += rows.count;
}

/* The end of the most whole graphs from `first` on that fit in so many rows. */
static size_t fitting_end(row_span rows, size_t first, size_t room) {
    if (rows.count - first <= room) {
        return rows.count;
    }
    size_t end = first + room;
    while (end > first && rows.keys[end] == rows.keys[end - 1]) {
        end--;
    }
    return end;
}

/* Stores the rows of the buffer from `*first` on, but for a rest too small for a new page. */
static lode_status fill_pages(table_filler *filler, const table_reader *reader, size_t *first) {
    const row_shape shape = reader->filling.shape;
    const row_span rows = row_buffer_span(&reader->filling);
    while (*first < rows.count) {
        size_t end = fitting_end(rows, *first, filler->page_room);
        if (end > *first) {
            append_to_page(filler, shape, row_span_part(rows, *first, end));
        } else if ((rows.count - *first) * row_bytes(shape) <= PAGE_BYTES / 4) {
            break;
        } else if (fitting_end(rows, *first, rows_a_page(shape)) > *first) {
            LODE_TRY(add_page(filler, reader, shape));
        } else {
            end = row_span_graph_end(rows, *first + 1);
            LODE_TRY(add_heap_block(filler, shape, row_span_part(rows, *first, end)));
        }
        *first = end;
    }
    return LODE_OK;
}

static lode_status fill_slice(row_visitor *self, table_reader *reader, row_span rows) {
    const partition *part = &reader->index->parts[self->part];
    table_filler *filler = (table_filler *)self;
    row_buffer *buffer = &reader->filling;
    const size_t first = buffer->count;
    LODE_TRY(part->kernel->derive(&reader->scratch, part, self->step, rows, buffer));
    if (!handover_spares_all(reader->handover, part, self->step, buffer->count - first,
                             buffer->shape, reader->scratch_bytes)) {
        LODE_TRY(handover_take_out(reader->handover, part, self->step, reader->scratch_bytes,
                                   buffer, first, &filler->handed_over));
    }
    filler->row_count += buffer->count - first;
    size_t stored = 0;
    LODE_TRY(fill_pages(filler, reader, &stored));
    row_buffer_drop(buffer, stored);
    return LODE_OK;
}

lode_status table_fill(table_reader *reader, table_filler *filler) {
    const partition *part = &reader->index->parts[filler->visitor.part];
    filler->visitor.visit = fill_slice;
    filler->page_room = 0;
    row_buffer_start(&reader->filling, part->kernel->shape(part, filler->visitor.step));
    LODE_TRY(visit_parent_rows(reader, &filler->visitor));
    return reader->filling.count == 0
               ? LODE_OK
               : add_heap_block(filler, reader->filling.shape, row_buffer_span(&reader->filling));
}

lode_status table_filler_append(table_filler *filler, table_filler *later) {
    if (later->first != NULL) {
        link_block(filler, later->first);
        filler->last = later->last;
    }
    filler->bytes += later->bytes;
    filler->row_count += later->row_count;
    const number_list *graphs = &later->handed_over;
    const lode_status status =
        graphs->count == 0 ? LODE_OK
                           : number_list_add(&filler->handed_over, graphs->items, graphs->count);
    number_list_free(&later->handed_over);
    return status;
}

void table_drop_rows(table *rows, page_pool *pages) {
    for (; rows->filled_parts != 0; rows->filled_parts &= rows->filled_parts - 1) {
        for (row_block *next = rows->blocks[__builtin_ctz(rows->filled_parts)]; next != NULL;) {
            row_block *block = next;
            next = block->next;
            if (block->is_page) {
                page_give(pages, rows->shelf, block);
            } else {
                free(block);
            }
        }
    }
    rows->bytes = 0;
}

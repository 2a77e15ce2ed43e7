/* Rows of occurrences. A row is one piece in each of some planes, and has a key that names its
 * graph. Kernels that work a row at a time have one plane; those that work on vectors, many. */
#ifndef LODE_OCCURRENCES_ROWS_H
#define LODE_OCCURRENCES_ROWS_H

#include <lode/base.h>

enum { ROW_PADDING = 64 }; /* vectors may reach this far past the end of rows, keys or an index */

typedef struct row_shape {
    uint32_t piece_bytes, planes;
} row_shape;

/* Rows of whole graphs; those of one graph lie together. */
typedef struct row_span {
    const uint32_t *keys;
    const void *rows;
    size_t count;
    size_t plane_bytes; /* from one plane to the next */
    uint32_t piece_bytes;
    bool lasting; /* the same address means the same rows for as long as a node is visited */
    uintptr_t to_next_page; /* from these rows to later ones that are laid out alike; or 0 */
} row_span;

typedef struct row_buffer {
    uint32_t *keys;
    unsigned char *rows;
    row_shape shape;
    size_t count, plane_bytes;
    size_t key_capacity, byte_capacity;
} row_buffer;

/* Empties the buffer, for rows of another shape. */
void row_buffer_start(row_buffer *buffer, row_shape shape);
lode_status row_buffer_reserve(row_buffer *buffer, size_t more);
row_span row_buffer_span(const row_buffer *buffer);
/* Removes the first `count` rows. */
void row_buffer_drop(row_buffer *buffer, size_t count);
void row_buffer_free(row_buffer *buffer);

/* Asks for the same place in the page that follows, which the processor cannot foresee. */
static inline void prefetch_next_page(row_span rows, const void *place) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): pointer arithmetic cannot leave a page */
    __builtin_prefetch((const void *)((uintptr_t)place + rows.to_next_page), 0, 3);
}

static inline row_span row_span_part(row_span rows, size_t first, size_t end) {
    rows.keys += first;
    rows.rows = (const char *)rows.rows + first * rows.piece_bytes;
    rows.count = end - first;
    return rows;
}

/* The least end, from `end` on, that leaves no graph in two parts. */
static inline size_t row_span_graph_end(row_span rows, size_t end) {
    while (end < rows.count && rows.keys[end] == rows.keys[end - 1]) {
        end++;
    }
    return end < rows.count ? end : rows.count;
}

#endif

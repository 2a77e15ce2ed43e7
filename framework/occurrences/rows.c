#include "rows.h"

#include <stdlib.h>
#include <string.h>

static size_t plane_room(const row_buffer *buffer) {
    return buffer->byte_capacity / buffer->shape.planes / ROW_PADDING * ROW_PADDING;
}

void row_buffer_start(row_buffer *buffer, row_shape shape) {
    buffer->shape = shape;
    buffer->count = 0;
    buffer->plane_bytes = plane_room(buffer);
}

lode_status row_buffer_reserve(row_buffer *buffer, size_t more) {
    const size_t count = buffer->count + more;
    LODE_TRY(LODE_RESERVE(buffer->keys, buffer->key_capacity,
                          count + ROW_PADDING / sizeof *buffer->keys));
    const size_t needed = count * buffer->shape.piece_bytes + ROW_PADDING;
    if (needed <= buffer->plane_bytes) {
        return LODE_OK;
    }
    LODE_TRY(LODE_RESERVE(buffer->rows, buffer->byte_capacity,
                          (needed + ROW_PADDING) * buffer->shape.planes));
    const size_t before = buffer->plane_bytes;
    buffer->plane_bytes = plane_room(buffer);
    for (size_t plane = buffer->shape.planes - 1; plane > 0; plane--) {
        memmove(buffer->rows + plane * buffer->plane_bytes, buffer->rows + plane * before,
                buffer->count * buffer->shape.piece_bytes);
    }
    return LODE_OK;
}

row_span row_buffer_span(const row_buffer *buffer) {
    return (row_span){buffer->keys, buffer->rows, buffer->count, buffer->plane_bytes,
                      .piece_bytes = buffer->shape.piece_bytes};
}

void row_buffer_drop(row_buffer *buffer, size_t count) {
    buffer->count -= count;
    if (buffer->count == 0 || count == 0) {
        return;
    }
    memmove(buffer->keys, buffer->keys + count, buffer->count * sizeof *buffer->keys);
    const size_t piece = buffer->shape.piece_bytes;
    for (size_t plane = 0; plane < buffer->shape.planes; plane++) {
        unsigned char *start = buffer->rows + plane * buffer->plane_bytes;
        memmove(start, start + count * piece, buffer->count * piece);
    }
}

void row_buffer_free(row_buffer *buffer) {
    free(buffer->keys);
    free(buffer->rows);
}

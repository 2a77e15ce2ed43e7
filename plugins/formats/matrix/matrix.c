#include "matrix.h"

#include <stdlib.h>

enum { FLUSH_BYTES = 1 << 16 };

lode_status matrix_create(lode_context *context, void **self) {
    matrix *table = calloc(1, sizeof *table);
    if (table == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    table->context = context;
    *self = table;
    return LODE_OK;
}

void matrix_destroy(void *self) {
    matrix *table = self;
    for (uint32_t row = 0; row < table->row_count; row++) {
        free(table->rows[row].columns);
    }
    free(table->rows);
    free(table);
}

static lode_status refuse_without_graphs(void) {
    return LODE_FAIL(LODE_BAD_USAGE, "a matrix needs both patterns and the graphs that hold them; "
                                     "write it with `lode match PATTERNS INPUT` or `lode mine`");
}

lode_status matrix_begin(void *self, const lode_output_info *info, lode_text *out) {
    (void)out;
    matrix *table = self;
    /* A saved .lg names only the graphs that hold some pattern, so rows would be missing. */
    if (!info->patterns || (info->saved != NULL && info->focus_graphs + info->complement_graphs !=
                                                       lode_database_size(info->database))) {
        return refuse_without_graphs();
    }
    table->database = info->database;
    table->rows = calloc((size_t)lode_database_size(info->database) + 1, sizeof *table->rows);
    if (table->rows == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    table->row_count = lode_database_size(info->database);
    return LODE_OK;
}

lode_status matrix_add_column(void *self, uint64_t number, const lode_result *result,
                              lode_text *out) {
    (void)out;
    matrix *table = self;
    if (result->graph_count == 0 && result->support > 0) {
        return refuse_without_graphs();
    }
    if (number >= INT32_MAX) {
        return LODE_FAIL(LODE_FAILED, "a matrix has at most %d columns; raise --support",
                         INT32_MAX);
    }
    table->column_count = (uint32_t)number + 1;
    for (uint32_t i = 0; i < result->graph_count; i++) {
        matrix_row *row = &table->rows[result->graphs[i]];
        LODE_TRY(LODE_RESERVE(row->columns, row->capacity, row->count + 1));
        row->columns[row->count++] = table->column_count;
    }
    table->entry_count += result->graph_count;
    return LODE_OK;
}

lode_status matrix_end_row(const matrix *table, lode_text *out) {
    return out->length < FLUSH_BYTES ? LODE_OK : lode_context_flush(table->context, out);
}

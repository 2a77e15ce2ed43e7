/* Works out from a table's first rows how it is split, and where its structures and header are. */
#ifndef MOLECULES_LAYOUT_H
#define MOLECULES_LAYOUT_H

#include "read/notation.h"
#include "read/rows.h"

#define NO_COLUMN SIZE_MAX

typedef struct table_format {
    const char *notation; /* as messages and headers name it */
    notation_parser parse;
    bool spreadsheet; /* may have a title, and a header of any names */
} table_format;

typedef struct layout {
    dialect dialect;
    size_t column;        /* of the structures */
    uint64_t header_line; /* 0 if there is no header */
    size_t header_width;
    bool header_guessed; /* no cell of it names the structures */
    uint64_t title_line; /* the last one of a title without a header, or 0 */
    uint64_t atoms;      /* in the structures of the sample */
    uint32_t rows, parsed;
} layout;

/* The column that a text such as "3" means, or NO_COLUMN. */
size_t column_number(const char *text);
bool is_number(const char *text);
/* `wanted` is the name or number of the structure column, or NULL. */
lode_status find_layout(rows *table, const table_format *format, const char *wanted, molecule *mol,
                        layout *found);

#endif

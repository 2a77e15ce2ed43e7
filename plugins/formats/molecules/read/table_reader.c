/* Reads one structure a row: SMILES and SLN files, MoSS's `id,value,structure`, CSV and TSV. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "read/layout.h"
#include "read/loader.h"
#include "stages.h"

static const table_format smiles_format = {"SMILES", parse_smiles, false};
static const table_format csv_format = {"SMILES", parse_smiles, true};
static const table_format sln_format = {"SLN", parse_sln, false};

typedef struct table_reader {
    loader *load;
    const table_format *format;
    rows table; /* stands on the header, or else the first row, while columns are chosen */
    layout layout;
    size_t name_column, class_column;
} table_reader;

static size_t find_column(const table_reader *reader, const char *name) {
    for (size_t column = 0; column < reader->layout.header_width; column++) {
        if (strcasecmp(rows_cell(&reader->table, column), name) == 0) {
            return column;
        }
    }
    return NO_COLUMN;
}

static lode_status refuse_column(const table_reader *reader, const char *flag, const char *name) {
    const rows *table = &reader->table;
    lode_text names = {0};
    for (size_t column = 0; column < table->cell_count && column < 30; column++) {
        lode_text_format(&names, "%s'%.40s'", column > 0 ? ", " : "", rows_cell(table, column));
    }
    const lode_status status = lode_input_fail(
        reader->load->input, table->line,
        "no column is called '%s'; give --%s a number from 1%s: %s", name, flag,
        reader->layout.header_line != 0 ? " or one of" : ", as there is no header; this row has",
        names.failed || names.data == NULL ? "" : names.data);
    lode_text_free(&names);
    return status;
}

static lode_status choose_column(const table_reader *reader, const char *flag, const char *name,
                                 size_t *column) {
    if (name == NULL) {
        return LODE_OK;
    }
    *column = find_column(reader, name);
    if (*column == NO_COLUMN && column_number(name) < reader->table.cell_count) {
        *column = column_number(name);
    }
    return *column != NO_COLUMN ? LODE_OK : refuse_column(reader, flag, name);
}

static bool ends_with_word(const char *text, const char *word) {
    const size_t length = strlen(text);
    const size_t size = strlen(word);
    const char *tail = text + (length >= size ? length - size : 0);
    return strcasecmp(tail, word) == 0 &&
           (tail == text || !is_lower(tail[-1]) || is_upper(tail[0]));
}

static size_t usual_name_column(const table_reader *reader) {
    static const char *const endings[] = {"name", "title", "id", "cid", "identifier"};
    const layout *found = &reader->layout;
    for (size_t index = 0; index < sizeof endings / sizeof *endings; index++) {
        size_t column = find_column(reader, endings[index]);
        for (size_t next = 0; next < found->header_width && column == NO_COLUMN; next++) {
            column =
                ends_with_word(rows_cell(&reader->table, next), endings[index]) ? next : column;
        }
        if (column != NO_COLUMN && column != found->column) {
            return column;
        }
    }
    if (found->header_line != 0 && reader->format->spreadsheet) {
        return NO_COLUMN;
    }
    return found->column == 0 ? 1 : 0;
}

static bool is_comment(const table_reader *reader) {
    const rows *table = &reader->table;
    return rows_cell(table, 0)[0] == '#' &&
           (reader->layout.column == 0 || table->cell_count <= reader->layout.column ||
            rows_cell(table, 0)[1] == ' ');
}

/* Moves to the header, or else to the first row of data. */
static lode_status find_first_row(table_reader *reader) {
    rows *table = &reader->table;
    const layout *found = &reader->layout;
    rows_rewind(table, found->dialect, false);
    do {
        LODE_TRY(rows_next(table));
    } while (table->cell_count > 0 && table->line != found->header_line &&
             (table->line < found->header_line || table->line <= found->title_line ||
              is_comment(reader)));
    if (found->header_guessed || found->title_line != 0) {
        lode_context_note(reader->load->context,
                          "%s:%" PRIu64 ": taken for a %s; the structures are in column %zu",
                          lode_input_path(reader->load->input),
                          found->header_guessed ? found->header_line : found->title_line,
                          found->header_guessed ? "header" : "title", found->column + 1);
    }
    return LODE_OK;
}

static lode_status choose_columns(table_reader *reader, const char *structures) {
    const lode_context *context = reader->load->context;
    layout *found = &reader->layout;
    const bool moss_row = found->header_line == 0 && found->column == 2 &&
                          reader->table.cell_count == 3 && is_number(rows_cell(&reader->table, 1));
    LODE_TRY(choose_column(reader, "structure-column", structures, &found->column));
    if (reader->format->spreadsheet && found->atoms == 0 && found->header_line == 0 &&
        structures == NULL) {
        return lode_input_fail(reader->load->input, reader->table.line,
                               "no column holds SMILES; name it with --structure-column, or give "
                               "the file's format with --format");
    }
    reader->class_column = moss_row ? 1 : find_column(reader, "class");
    reader->name_column = usual_name_column(reader);
    LODE_TRY(choose_column(reader, "class-column", lode_context_setting(context, "class-column"),
                           &reader->class_column));
    if (reader->name_column == reader->class_column) {
        reader->name_column = NO_COLUMN;
    }
    return choose_column(reader, "name-column", lode_option_text(context, "name-column"),
                         &reader->name_column);
}

/* Without the apostrophe that keeps a spreadsheet from running it; NULL if it is empty. */
static const char *text_cell(const rows *table, size_t column) {
    const char *cell = rows_cell(table, column);
    cell += cell[0] == '\'' && cell[1] != '\0' && strchr("=+-@", cell[1]) != NULL;
    return *cell != '\0' ? cell : NULL;
}

static lode_status read_row(table_reader *reader) {
    const rows *table = &reader->table;
    const layout *found = &reader->layout;
    loader *load = reader->load;
    const char *structure = rows_cell(table, found->column);
    if (found->header_width > 1 && table->cell_count > found->header_width &&
        (found->dialect == COMMAS || found->dialect == SEMICOLONS)) {
        return lode_input_broken(load->input, table->line,
                                 "the row has %zu cells but the header %zu; quote a cell that "
                                 "holds '%c'",
                                 table->cell_count, found->header_width, (char)found->dialect);
    }
    if (*structure == '\0') {
        return lode_input_broken(load->input, table->line, "column %zu holds no %s",
                                 found->column + 1, reader->format->notation);
    }
    if (!reader->format->parse(&load->mol, structure)) {
        size_t shown = strnlen(structure, 60);
        while (shown > 0 && ((unsigned char)structure[shown] & 0xC0U) == 0x80) {
            shown--; /* not inside a character */
        }
        return lode_input_broken(load->input, table->line, "%s '%.*s%s': %s",
                                 reader->format->notation, (int)shown, structure,
                                 structure[shown] != '\0' ? "..." : "", load->mol.problem);
    }
    const lode_record record = {.name = text_cell(table, reader->name_column),
                                .class_name = text_cell(table, reader->class_column),
                                .line = table->line};
    return loader_add(load, record, NULL);
}

static lode_status read_rows(table_reader *reader) {
    rows *table = &reader->table;
    const char *structures = lode_option_text(reader->load->context, "structure-column");
    LODE_TRY(rows_open(table, reader->load->input));
    LODE_TRY(find_layout(table, reader->format, structures, &reader->load->mol, &reader->layout));
    LODE_TRY(find_first_row(reader));
    if (table->cell_count > 0) {
        LODE_TRY(choose_columns(reader, structures));
    }
    while (table->cell_count > 0) {
        if (table->line != reader->layout.header_line && !is_comment(reader)) {
            LODE_TRY(read_row(reader));
        }
        LODE_TRY(rows_next(table));
    }
    return LODE_OK;
}

static lode_status read_table(loader *load, const void *format) {
    table_reader reader = {.load = load, .format = format};
    const lode_status status = read_rows(&reader);
    rows_free(&reader.table);
    return status;
}

/* Whether most of the first rows hold structures, and those are more than a stray letter. */
static bool holds_structures(const table_format *format, const char *start, size_t length) {
    rows table = {0};
    layout found = {0};
    molecule *mol = malloc(sizeof *mol);
    lode_text_add_bytes(&table.sample, start, length < 4096 ? length : 4096);
    const bool holds = mol != NULL && !table.sample.failed &&
                       find_layout(&table, format, NULL, mol, &found) == LODE_OK &&
                       2 * found.parsed >= found.rows && found.atoms > 2 * (uint64_t)found.parsed &&
                       (!format->spreadsheet || found.header_line != 0);
    rows_free(&table);
    free(mol);
    return holds;
}

#define TABLE_READER(format_name, file_extensions, certainty, text)                                \
    static uint32_t recognise_##format_name(const char *start, size_t length) {                    \
        return holds_structures(&format_name##_format, start, length) ? (certainty) : 0;           \
    }                                                                                              \
    static lode_status read_##format_name(void *self, lode_input *input,                           \
                                          lode_database *database) {                               \
        return with_loader(self, input, database, read_table, &format_name##_format);              \
    }                                                                                              \
    const lode_stage format_name##_reader = {                                                      \
        .size = sizeof(lode_stage),                                                                \
        .slot = LODE_SLOT_READ,                                                                    \
        .name = #format_name,                                                                      \
        .summary = (text),                                                                         \
        .options = reader_options,                                                                 \
        .ops = &(const lode_read_ops){.size = sizeof(lode_read_ops),                               \
                                      .extensions = (file_extensions),                             \
                                      .recognise = recognise_##format_name,                        \
                                      .read = read_##format_name},                                 \
    }

TABLE_READER(smiles, "smi smiles ism cxsmiles", 40, "SMILES with names, or id,value,SMILES rows");
TABLE_READER(csv, "csv tsv", 45, "a table with a column of SMILES");
TABLE_READER(sln, "sln", 35, "SYBYL Line Notation with names, or id,value,SLN rows");

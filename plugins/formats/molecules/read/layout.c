#include "read/layout.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SEARCHED_COLUMNS = 1024 };

typedef enum name_rank { NO_NAME, VAGUE_NAME, PARTIAL_NAME, EXACT_NAME } name_rank;

typedef struct survey {
    rows *table;
    const table_format *format;
    const char *wanted_name;
    size_t wanted_column;
    molecule *mol;
    size_t width;
    uint64_t atoms[SEARCHED_COLUMNS];
    uint32_t parsed[SEARCHED_COLUMNS];
} survey;

size_t column_number(const char *text) {
    const size_t digits = strspn(text, "0123456789");
    return digits > 0 && digits < 8 && text[digits] == '\0' ? strtoul(text, NULL, 10) - 1
                                                            : NO_COLUMN;
}

bool is_number(const char *text) {
    return text[strspn(text, "0123456789+-.,eE")] == '\0' && strpbrk(text, "0123456789") != NULL;
}

static bool parses(const survey *study, size_t column) {
    return study->format->parse(study->mol, rows_cell(study->table, column));
}

static name_rank rank_name(const survey *study, const char *cell) {
    static const char *const vague[] = {"structure", "structures", "smi",     "smile",
                                        "mol",       "molecule",   "compound"};
    if (study->wanted_name != NULL) {
        return strcasecmp(cell, study->wanted_name) == 0 ? EXACT_NAME : NO_NAME;
    }
    if (strcasecmp(cell + (cell[0] == '#'), study->format->notation) == 0) {
        return EXACT_NAME;
    }
    if (cell[0] != '#' && strcasestr(cell, study->format->notation) != NULL) {
        return PARTIAL_NAME;
    }
    for (size_t index = 0; index < sizeof vague / sizeof *vague; index++) {
        if (strcasecmp(cell, vague[index]) == 0) {
            return VAGUE_NAME;
        }
    }
    return NO_NAME;
}

/* Counts by atoms, so that a column of classes such as `CI` or `N` loses against the structures. */
static lode_status weigh_columns(survey *study, layout *found) {
    rows *table = study->table;
    memset(study->atoms, 0, sizeof study->atoms);
    memset(study->parsed, 0, sizeof study->parsed);
    study->width = 0;
    for (rows_rewind(table, found->dialect, true);; found->rows++) {
        LODE_TRY(rows_next(table));
        if (table->cell_count == 0) {
            return LODE_OK;
        }
        study->width = table->cell_count > study->width ? table->cell_count : study->width;
        for (size_t column = 0; column < table->cell_count && column < SEARCHED_COLUMNS; column++) {
            if (parses(study, column)) {
                study->atoms[column] += study->mol->atom_count;
                study->parsed[column]++;
                found->column =
                    study->atoms[column] > study->atoms[found->column] ? column : found->column;
            }
        }
    }
}

static uint64_t atoms_in(const survey *study, size_t column) {
    return column < SEARCHED_COLUMNS ? study->atoms[column] : 0;
}

/* Looks above the first structure for a row that names the column. */
static lode_status find_named_header(survey *study, layout *found) {
    rows *table = study->table;
    const size_t by_content = found->column;
    name_rank best = NO_NAME;
    for (rows_rewind(table, found->dialect, true);;) {
        LODE_TRY(rows_next(table));
        for (size_t column = 0; column < table->cell_count; column++) {
            const name_rank rank = rank_name(study, rows_cell(table, column));
            const bool likely = rank == EXACT_NAME || column == by_content ||
                                (rank == PARTIAL_NAME && atoms_in(study, column) > 0);
            const bool allowed = study->wanted_column == NO_COLUMN || column == by_content;
            const bool better = rank > best || (rank == best && table->line > found->header_line);
            if (rank != NO_NAME && likely && allowed && better &&
                (rank == EXACT_NAME || !parses(study, by_content))) {
                best = rank;
                found->column = column;
                found->header_line = table->line;
                found->header_width = table->cell_count;
            }
        }
        if (table->cell_count == 0 || parses(study, by_content)) {
            return LODE_OK;
        }
    }
}

/* Whether a cell is a word rather than a mistyped structure. */
static bool is_wordy(const char *cell) {
    if (strchr(cell, ' ') == NULL && (strchr(cell, '=') != NULL || strstr(cell, "c1") != NULL)) {
        return false;
    }
    size_t foreign = 0;
    size_t length = 0;
    for (; cell[length] != '\0' && cell[length] != '['; length++) {
        foreign += (unsigned char)cell[length] >= 0x80 ||
                   ((is_lower(cell[length]) || is_upper(cell[length])) &&
                    strchr("BCNOPSFIHbcnopslr", cell[length]) == NULL);
    }
    return foreign >= 2 && 6 * foreign >= length;
}

static bool has_number(const rows *table) {
    for (size_t column = 0; column < table->cell_count; column++) {
        if (is_number(rows_cell(table, column))) {
            return true;
        }
    }
    return false;
}

/* Takes the rows of words above the first structure for a title and a header. */
static lode_status guess_header(survey *study, layout *found) {
    rows *table = study->table;
    for (rows_rewind(table, found->dialect, true); found->header_line == 0;) {
        LODE_TRY(rows_next(table));
        const bool title = table->cell_count == 1 && study->width > 1;
        if (table->cell_count > 0 && rows_cell(table, 0)[0] == '#' && table->cell_count == 1) {
            continue;
        }
        if (table->cell_count == 0 || parses(study, found->column) || has_number(table) ||
            !is_wordy(rows_cell(table, title ? 0 : found->column))) {
            break;
        }
        if (title) {
            found->title_line = table->line;
        } else {
            found->header_line = table->line;
            found->header_width = table->cell_count;
            found->header_guessed = true;
        }
    }
    return LODE_OK;
}

static lode_status try_dialect(survey *study, layout *found) {
    LODE_TRY(weigh_columns(study, found));
    found->column = study->wanted_column != NO_COLUMN ? study->wanted_column : found->column;
    LODE_TRY(find_named_header(study, found));
    found->atoms = atoms_in(study, found->column);
    found->parsed = found->atoms > 0 ? study->parsed[found->column] : 0;
    if (found->header_line == 0 && found->atoms > 0 && study->format->spreadsheet) {
        LODE_TRY(guess_header(study, found));
    }
    return LODE_OK;
}

static bool is_better(const layout *one, const layout *other, bool by_name) {
    const bool named = one->header_line != 0 && !one->header_guessed;
    const bool other_named = other->header_line != 0 && !other->header_guessed;
    if (named != other_named && (by_name || one->atoms == other->atoms)) {
        return named;
    }
    if (one->atoms != other->atoms) {
        return one->atoms > other->atoms;
    }
    return named && one->header_width > other->header_width;
}

lode_status find_layout(rows *table, const table_format *format, const char *wanted, molecule *mol,
                        layout *found) {
    static const dialect orders[2][5] = {{FIRST_WORD, TABS, COMMAS, SEMICOLONS, WORDS},
                                         {COMMAS, TABS, SEMICOLONS, FIRST_WORD, WORDS}};
    survey study = {.table = table, .format = format, .wanted_column = NO_COLUMN, .mol = mol};
    if (wanted != NULL) {
        study.wanted_column = column_number(wanted);
        study.wanted_name = study.wanted_column == NO_COLUMN ? wanted : NULL;
    }
    const bool has_tabs = table->sample.length > 0 && strchr(table->sample.data, '\t') != NULL;
    for (size_t index = 0; index < sizeof orders[0] / sizeof *orders[0]; index++) {
        layout tried = {.dialect = orders[format->spreadsheet][index]};
        LODE_TRY(try_dialect(&study, &tried));
        /* Words of a name may pass for atoms, so splitting at every blank has to earn its place. */
        const bool doubtful =
            tried.dialect == WORDS &&
            (has_tabs || (tried.header_line == 0 && tried.parsed <= found->parsed));
        if (index == 0 || (!doubtful && is_better(&tried, found, study.wanted_name != NULL))) {
            *found = tried;
        }
    }
    return LODE_OK;
}

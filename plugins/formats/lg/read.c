/* Most files number their vertices 0, 1, 2 and list them before the edges. Such a graph is read
 * straight into arrays; any other is handed to the host's builder from where it first differs. */
#include <lode/builder.h>
#include <lode/words.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lg.h"

enum {
    NUMBER_SIZE = sizeof "4294967295",
    MAX_DIGITS = 9,
    BYTE_VALUES = 256,
    SHORT_LABELS = BYTE_VALUES + 100
};

typedef struct reader {
    lode_input *input;
    lode_database *database;
    lode_builder *builder;
    bool open, in_builder, is_result, quoted;
    /* In the layout `t VERTICES EDGES`, a vertex has its degree after its label. */
    uint32_t stated_vertices, stated_edges, vertex_lines, edge_lines_read;
    bool has_degrees, numbers_graphs;
    uint64_t line, first_line;
    lode_text title, remarks;
    lg_title about; /* points into `title` */
    uint32_t class_count;
    uint32_t *labels;
    lode_edge *edges;
    uint64_t *edge_lines;
    size_t label_capacity, edge_capacity, edge_line_capacity;
    uint32_t vertex_count, edge_count;
    uint32_t short_labels[2][SHORT_LABELS]; /* the numbers plus one of those seen so far */
} reader;

/* A plain number without leading zeros, which is passed over; else LODE_NONE. */
static inline uint32_t take_number(char **at) {
    char *end = *at;
    uint32_t number = 0;
    while ((unsigned char)(*end - '0') < 10) {
        number = number * 10 + (uint32_t)(*end++ - '0');
    }
    const size_t digits = (size_t)(end - *at);
    if (digits - 1 >= MAX_DIGITS || (**at == '0' && digits > 1) ||
        !(lode_is_blank(*end) || *end == '\0')) {
        return LODE_NONE;
    }
    *at = lode_skip_blanks(end);
    return number;
}

/* Where `short_labels` has a label of one byte or two digits; 0 for any other. */
static inline size_t short_place(const char *text, const char *end) {
    if (end - text == 1) {
        return (unsigned char)*text;
    }
    if (end - text != 2) {
        return 0;
    }
    const size_t tens = (size_t)(text[0] - '0');
    const size_t ones = (size_t)(text[1] - '0');
    return tens < 10 && ones < 10 ? BYTE_VALUES + tens * 10 + ones : 0;
}

static inline uint32_t known_label(const reader *state, lode_table table, const char *text,
                                   const char *end) {
    return state->short_labels[table][short_place(text, end)];
}

static lode_status intern(reader *state, lode_table table, char *text, const char *end,
                          uint32_t *label) {
    if (state->quoted) {
        text = unquote(text);
        return lode_database_intern(state->database, table, text, strlen(text), label);
    }
    const size_t place = short_place(text, end);
    uint32_t *known = &state->short_labels[table][place];
    if (*known != 0) {
        *label = *known - 1;
        return LODE_OK;
    }
    LODE_TRY(lode_database_intern(state->database, table, text, (size_t)(end - text), label));
    *known = place != 0 ? *label + 1 : 0;
    return LODE_OK;
}

static void move_to_builder(reader *state) {
    char from[NUMBER_SIZE];
    char to[NUMBER_SIZE];
    for (uint32_t v = 0; v < state->vertex_count; v++) {
        (void)snprintf(from, sizeof from, "%u", v);
        lode_builder_vertex(
            state->builder, state->first_line, from,
            lode_database_text(state->database, LODE_VERTEX_LABELS, state->labels[v]));
    }
    for (uint32_t e = 0; e < state->edge_count; e++) {
        (void)snprintf(from, sizeof from, "%u", state->edges[e].from);
        (void)snprintf(to, sizeof to, "%u", state->edges[e].to);
        lode_builder_edge(
            state->builder, state->edge_lines[e], from, to,
            lode_database_text(state->database, LODE_EDGE_LABELS, state->edges[e].label));
    }
    state->vertex_count = state->edge_count = 0;
    state->in_builder = true;
}

static const char *label_in(const reader *state, char *rest) {
    return state->quoted ? unquote(lode_skip_blanks(rest)) : lode_skip_blanks(rest);
}

/* Cuts "ID LABEL DEGREE", three numbers, before the last, and gives the line's new end. */
static char *without_degree(reader *state, char *rest, char *end) {
    char *degree = rest;
    const uint32_t id = take_number(&degree);
    const bool has_two = id != LODE_NONE && take_number(&degree) != LODE_NONE;
    char *after = degree;
    if (!has_two || take_number(&after) == LODE_NONE || after != end) {
        return end;
    }
    while (lode_is_blank(degree[-1])) {
        degree--;
    }
    *degree = '\0';
    state->has_degrees = true;
    return degree;
}

static lode_status read_vertex(reader *state, char *rest, char *end) {
    if (state->stated_vertices > 0) {
        end = without_degree(state, rest, end);
        state->vertex_lines++;
    }
    char *label = rest;
    if (!state->in_builder && take_number(&label) == state->vertex_count) {
        LODE_TRY(LODE_RESERVE(state->labels, state->label_capacity, state->vertex_count + 1));
        return intern(state, LODE_VERTEX_LABELS, label, end, &state->labels[state->vertex_count++]);
    }
    move_to_builder(state);
    const char *id = lode_next_word(&rest);
    if (*id == '\0') {
        lode_builder_reject(state->builder, state->line,
                            "a vertex lacks its id; write `v ID LABEL`");
    }
    lode_builder_vertex(state->builder, state->line, id, label_in(state, rest));
    return LODE_OK;
}

static lode_status read_edge(reader *state, char *rest, const char *end) {
    state->edge_lines_read++;
    char *label = rest;
    const uint32_t from = take_number(&label);
    const uint32_t to = take_number(&label);
    if (from < state->vertex_count && to < state->vertex_count) {
        const uint32_t e = state->edge_count;
        LODE_TRY(LODE_RESERVE(state->edges, state->edge_capacity, e + 1));
        LODE_TRY(LODE_RESERVE(state->edge_lines, state->edge_line_capacity, e + 1));
        state->edge_count++;
        state->edges[e] = (lode_edge){from, to, 0};
        state->edge_lines[e] = state->line;
        return intern(state, LODE_EDGE_LABELS, label, end, &state->edges[e].label);
    }
    move_to_builder(state);
    const char *from_id = lode_next_word(&rest);
    const char *to_id = lode_next_word(&rest);
    if (*to_id == '\0') {
        lode_builder_reject(state->builder, state->line,
                            "an edge lacks an end; write `e FROM TO LABEL`");
    }
    lode_builder_edge(state->builder, state->line, from_id, to_id, label_in(state, rest));
    return LODE_OK;
}

/* Edges may be listed, or counted, both ways. */
static void check_stated_sizes(reader *state) {
    const uint64_t stated = state->stated_edges;
    const uint64_t found = state->edge_lines_read;
    state->about.name = NULL;
    if (state->vertex_lines != state->stated_vertices ||
        (found != stated && found != 2 * stated && 2 * found != stated)) {
        move_to_builder(state);
        lode_builder_reject(state->builder, state->first_line,
                            "the t line promises %u vertices and %u edges, but %u and %u follow; "
                            "copy the file again, or write `t # NAME` if these numbers are a name",
                            state->stated_vertices, state->stated_edges, state->vertex_lines,
                            state->edge_lines_read);
    }
}

static lode_status add_graph(reader *state) {
    if (state->has_degrees) {
        check_stated_sizes(state);
    }
    if (state->title.failed || state->remarks.failed) {
        return LODE_OUT_OF_MEMORY();
    }
    const lode_record record = {
        .size = sizeof record,
        .graph = {state->vertex_count, state->edge_count, state->labels, state->edges},
        .name = state->about.name,
        .class_name = state->about.class_name,
        .line = state->first_line,
        .edge_lines = state->edge_lines};
    LODE_TRY(state->in_builder
                 ? lode_builder_finish(state->builder, record.line, record.name, record.class_name)
                 : lode_input_add(state->input, state->database, &record));
    return state->about.support == LODE_NONE
               ? LODE_OK
               : read_pattern(state->input, state->remarks.length > 0 ? state->remarks.data : NULL,
                              state->about.support, state->class_count);
}

static lode_status close_graph(reader *state) {
    if (state->open) {
        LODE_TRY(add_graph(state));
        state->remarks.length = 0;
    }
    state->open = state->in_builder = state->quoted = state->has_degrees = false;
    state->stated_vertices = state->vertex_lines = state->edge_lines_read = 0;
    state->vertex_count = state->edge_count = 0;
    state->about = (lg_title){.support = LODE_NONE};
    return LODE_OK;
}

/* A file that has `t 0 12` gives each graph's number and size instead. */
static void read_sizes(reader *state, char *rest) {
    const uint32_t vertices = take_number(&rest);
    state->stated_edges = take_number(&rest);
    if (vertices != LODE_NONE && state->stated_edges != LODE_NONE && *rest == '\0') {
        state->numbers_graphs |= vertices == 0 && state->stated_edges > 0;
        state->stated_vertices = state->numbers_graphs ? 0 : vertices;
    }
}

static lode_status read_title(reader *state, char *rest) {
    LODE_TRY(close_graph(state));
    read_sizes(state, rest);
    rest = *rest == '#' ? lode_skip_blanks(rest + 1) : rest;
    if (strcmp(rest, "-1") == 0) {
        return LODE_OK;
    }
    state->title.length = 0;
    lode_text_add(&state->title, rest);
    if (state->title.failed || state->remarks.failed) {
        return LODE_OUT_OF_MEMORY();
    }
    state->about = parse_title(state->title.data);
    state->open = true;
    state->first_line = state->line;
    if (state->about.support != LODE_NONE && !state->is_result) {
        state->is_result = true;
        LODE_TRY(read_run(state->input, state->remarks.length > 0 ? state->remarks.data : NULL,
                          &state->class_count));
    }
    state->remarks.length = 0;
    return LODE_OK;
}

static bool starts_with(const char *line, const char *start) {
    return strncmp(line, start, strlen(start)) == 0;
}

/* Keeps a line that can be understood only once it is known what it is about. */
static lode_status read_remark(reader *state, const char *line) {
    if (strcmp(line, LG_DIRECTED) == 0 && !state->open) {
        lode_builder_direction(state->builder, state->line, LODE_DIRECTION_ARCS);
        if (!lode_database_is(state->database, LODE_DIRECTED)) {
            return lode_input_fail(state->input, state->line,
                                   "directed graphs follow undirected ones; give --directed to "
                                   "read every edge as an arc");
        }
    } else if (strcmp(line, LG_QUOTED) == 0 && state->open) {
        state->quoted = true;
    } else if (starts_with(line, "# partial: ") || starts_with(line, "# read-with ")) {
        return lode_input_saved_comment(state->input, line + 1);
    } else if (!state->open || state->about.support != LODE_NONE) {
        lode_text_add(&state->remarks, line);
        lode_text_add(&state->remarks, "\n");
        return state->remarks.failed ? LODE_OUT_OF_MEMORY() : LODE_OK;
    }
    return LODE_OK;
}

static bool is_comment(const char *line) {
    return line[0] == '#' || line[0] == '%' || (line[0] == '/' && line[1] == '/');
}

static void reject_line(reader *state, const char *word) {
    const char *remedy = strstr(word, "\xC2\xA0") != NULL
                             ? "replace its no-break spaces with plain ones"
                             : "correct it, or start it with # to make it a comment";
    lode_builder_reject(state->builder, state->line,
                        "a line starts with '%.20s', not with t, v or e; %s", word, remedy);
}

static lode_status read_line(reader *state, char *line, size_t length) {
    char *end = line + length;
    while (end > line && lode_is_blank(end[-1])) {
        *--end = '\0';
    }
    line = lode_skip_blanks(line);
    if (*line == '\0' || is_comment(line)) {
        return *line == '#' ? read_remark(state, line) : LODE_OK;
    }
    const bool one_letter = lode_is_blank(line[1]) || line[1] == '\0' || line[1] == '#' ||
                            (line[0] == 'x' && line[1] == ':');
    char *rest = lode_skip_blanks(line + 1);
    if (one_letter && *line == 't') {
        return read_title(state, rest);
    }
    if (!state->open) {
        state->open = true;
        state->first_line = state->line;
    }
    switch (one_letter ? *line : '?') {
    case 'v':
        return read_vertex(state, rest, end);
    case 'e':
    case 'u': /* as FSG writes it */
        return read_edge(state, rest, end);
    case 'x':
    case 'm':
        return read_remark(state, line);
    default:
        move_to_builder(state);
        reject_line(state, lode_next_word(&line));
        return LODE_OK;
    }
}

/* A number of up to four digits and one space, which are passed over; else LODE_NONE. With
 * take_number in its place, reading takes a tenth more instructions. */
static inline uint32_t take_short_number(const char **at) {
    enum { SHORT_DIGITS = 4 };
    uint32_t number = (uint32_t)(**at - '0');
    if (number > 9) {
        return LODE_NONE;
    }
    for (size_t length = 1; length <= SHORT_DIGITS; length++) {
        const uint32_t digit = (uint32_t)((*at)[length] - '0');
        if ((*at)[length] == ' ') {
            *at += length + 1;
            return number;
        }
        if (digit > 9 || number == 0) {
            break;
        }
        number = number * 10 + digit;
    }
    return LODE_NONE;
}

/* Takes a vertex or an edge as nearly all are written: in its turn, with single spaces and a short
 * label that is known. False if the line needs a closer look. */
static inline bool read_usual_line(reader *state, const char *line, const char *end) {
    if (end - line < 2 || line[1] != ' ' || state->in_builder || state->quoted ||
        state->stated_vertices > 0 || !state->open) {
        return false;
    }
    const char *at = line + 2;
    const uint32_t first = take_short_number(&at);
    if (*line == 'v') {
        const uint32_t known = known_label(state, LODE_VERTEX_LABELS, at, end);
        if (first != state->vertex_count || known == 0 || first >= state->label_capacity) {
            return false;
        }
        state->labels[state->vertex_count++] = known - 1;
        return true;
    }
    const uint32_t second = take_short_number(&at);
    const uint32_t known = known_label(state, LODE_EDGE_LABELS, at, end);
    const uint32_t e = state->edge_count;
    if (*line != 'e' || first >= state->vertex_count || second >= state->vertex_count ||
        known == 0 || e >= state->edge_capacity || e >= state->edge_line_capacity) {
        return false;
    }
    state->edges[e] = (lode_edge){first, second, known - 1};
    state->edge_lines[e] = state->line;
    state->edge_count++;
    state->edge_lines_read++;
    return true;
}

static lode_status read_lines(reader *state) {
    for (;;) {
        char *line = NULL;
        size_t length = 0;
        LODE_TRY(lode_input_line(state->input, &line, &length));
        if (line == NULL) {
            return close_graph(state);
        }
        state->line++;
        if (!read_usual_line(state, line, line + length)) {
            LODE_TRY(read_line(state, line, length));
        }
    }
}

static lode_status read_file(void *context, lode_input *input, lode_database *database) {
    reader state = {.input = input, .database = database, .about = {.support = LODE_NONE}};
    LODE_TRY(lode_builder_create(context, input, database, &state.builder));
    const lode_status status = read_lines(&state);
    lode_builder_free(state.builder);
    lode_text_free(&state.title);
    lode_text_free(&state.remarks);
    free(state.labels);
    free(state.edges);
    free(state.edge_lines);
    return status;
}

/* Node and edge lists also start with `v` lines, so only a `t` line makes it sure. */
static uint32_t recognise(const char *start, size_t length) {
    enum { LIKELY = 60, SURE = 100 };
    (void)length;
    for (const char *line = start; *line != '\0'; line += strcspn(line, "\n")) {
        line += strspn(line, " \t\n");
        if (*line != '\0' && !is_comment(line)) {
            const bool one_letter = lode_is_blank(line[1]) || line[1] == '#' || line[1] == '\n';
            return !one_letter ? 0 : *line == 't' ? SURE : *line == 'v' ? LIKELY : 0;
        }
    }
    return 0;
}

static const lode_read_ops ops = {.size = sizeof ops,
                                  .extensions = "lg",
                                  .recognise = recognise,
                                  .read = read_file,
                                  .record_start = "t "};

const lode_stage lg_reader = {.size = sizeof(lode_stage),
                              .slot = LODE_SLOT_READ,
                              .name = "lg",
                              .summary = "Graphs as t, v and e lines",
                              .provides = "reading-options",
                              .ops = &ops};

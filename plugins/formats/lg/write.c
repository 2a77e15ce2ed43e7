/* Results run to hundreds of megabytes, so a line is put together from pieces of a fixed size. */
#include <lode/format.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TABLED_NUMBERS = 1000, PIECE = 7, LINE_ROOM = 48 };

/* Up to PIECE bytes; a longer text has only its length here. */
typedef struct piece {
    char bytes[PIECE];
    unsigned char length;
} piece;

typedef struct writer {
    const lode_context *context;
    const lode_output_info *info;
    bool lists_graphs;
    piece numbers[TABLED_NUMBERS]; /* " 12" */
    piece *labels[2];              /* " C\n" */
    bool has_long_labels;
} writer;

static lode_status tabulate_labels(writer *self, lode_table table) {
    const lode_database *database = self->info->database;
    const uint32_t count = lode_database_table_size(database, table);
    self->labels[table] = calloc((size_t)count + 1, sizeof(piece));
    if (self->labels[table] == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    for (uint32_t i = 0; i < count; i++) {
        const char *text = lode_database_text(database, table, i);
        if (strpbrk(text, "\r\n") != NULL) {
            return LODE_FAIL(LODE_FAILED, "a label has a line break, which .lg cannot hold; write "
                                          "another format, such as .jsonl");
        }
        piece *label = &self->labels[table][i];
        const int length = snprintf(label->bytes, PIECE, *text != '\0' ? " %s\n" : "%s\n", text);
        label->length = (unsigned char)(length < PIECE ? length : PIECE);
        self->has_long_labels |= length >= PIECE;
    }
    return LODE_OK;
}

static lode_status create(lode_context *context, void **self) {
    writer *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    made->context = context;
    made->lists_graphs = lode_context_setting(context, "occurrences") != NULL;
    for (unsigned i = 0; i < TABLED_NUMBERS; i++) {
        made->numbers[i].length = (unsigned char)snprintf(made->numbers[i].bytes, PIECE, " %u", i);
    }
    *self = made;
    return LODE_OK;
}

static void destroy(void *state) {
    writer *self = state;
    free(self->labels[LODE_VERTEX_LABELS]);
    free(self->labels[LODE_EDGE_LABELS]);
    free(self);
}

static lode_status begin(void *state, const lode_output_info *info, lode_text *out) {
    writer *self = state;
    self->info = info;
    if (lode_database_is(info->database, LODE_DIRECTED)) {
        lode_text_add(out, "# directed\n");
    }
    if (info->lower_bounds) {
        lode_text_add(out, "# supports are lower bounds\n");
    }
    LODE_TRY(tabulate_labels(self, LODE_VERTEX_LABELS));
    return tabulate_labels(self, LODE_EDGE_LABELS);
}

static inline char *put(char *at, piece text) {
    memcpy(at, &text, sizeof text);
    return at + text.length;
}

static void add_line_end(const writer *self, lode_table table, uint32_t label, lode_text *out) {
    const char *text = lode_database_text(self->info->database, table, label);
    lode_text_add(out, *text != '\0' ? " " : "");
    lode_text_add(out, text);
    lode_text_add(out, "\n");
}

static void add_any_graph(const writer *self, const lode_graph *graph, lode_text *out) {
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        lode_text_add(out, "v ");
        lode_text_add_number(out, v);
        add_line_end(self, LODE_VERTEX_LABELS, graph->labels[v], out);
    }
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        lode_text_add(out, "e ");
        lode_text_add_number(out, graph->edges[e].from);
        lode_text_add(out, " ");
        lode_text_add_number(out, graph->edges[e].to);
        add_line_end(self, LODE_EDGE_LABELS, graph->edges[e].label, out);
    }
}

static void add_small_graph(const writer *self, lode_graph graph, lode_text *out) {
    char *at = lode_text_room(out, ((size_t)graph.vertex_count + graph.edge_count) * LINE_ROOM);
    if (at == NULL) {
        return;
    }
    const piece *vertex_labels = self->labels[LODE_VERTEX_LABELS];
    const piece *edge_labels = self->labels[LODE_EDGE_LABELS];
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        *at++ = 'v';
        at = put(put(at, self->numbers[v]), vertex_labels[graph.labels[v]]);
    }
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        const lode_edge edge = graph.edges[e];
        *at++ = 'e';
        at = put(put(put(at, self->numbers[edge.from]), self->numbers[edge.to]),
                 edge_labels[edge.label]);
    }
    lode_text_commit(out, at);
}

/* A word that would not read back as one is quoted. */
static void add_word(lode_text *out, const char *text) {
    lode_text_add(out, " ");
    if (*text == '\0' || strpbrk(text, " \t\r\n\"") != NULL) {
        lode_text_add_json(out, text);
    } else {
        lode_text_add(out, text);
    }
}

static void add_classes(const writer *self, const lode_result *result, lode_text *out) {
    for (uint32_t c = 0; c < result->class_count; c++) {
        lode_text_add(out, "# class");
        add_word(out, lode_database_text(self->info->database, LODE_CLASSES, c));
        lode_text_add(out, " ");
        lode_text_add_number(out, result->class_support[c]);
        lode_text_add(out, "\n");
    }
    if (self->info->complement_graphs > 0) {
        const lode_enrichment enrichment = lode_result_enrichment(result, self->info);
        lode_text_format(out, "# complement %u odds-ratio %.6g p-value %.6g\n", result->complement,
                         enrichment.odds_ratio, enrichment.p_value);
    }
}

static void add_title(const writer *self, uint64_t number, const lode_result *result,
                      lode_text *out) {
    lode_text_add(out, "t # ");
    if (result->support == LODE_NONE) {
        const char *name = lode_database_name(self->info->database, result->source);
        lode_text_add_bytes(out, name, strcspn(name, "\r\n"));
    } else {
        lode_text_add_number(out, number);
        lode_text_add(out, " * ");
        lode_text_add_number(out, result->support);
    }
    lode_text_add(out, "\n");
}

static lode_status write_result(void *state, uint64_t number, const lode_result *result,
                                lode_text *out) {
    const writer *self = state;
    add_title(self, number, result, out);
    if (self->has_long_labels || result->graph.vertex_count > TABLED_NUMBERS) {
        add_any_graph(self, &result->graph, out);
    } else {
        add_small_graph(self, result->graph, out);
    }
    if (result->support == LODE_NONE) {
        return LODE_OK;
    }
    add_classes(self, result, out);
    if (self->lists_graphs) {
        lode_text_add(out, "x");
        for (uint32_t i = 0; i < result->graph_count; i++) {
            add_word(out, lode_database_name(self->info->database, result->graphs[i]));
        }
        lode_text_add(out, "\n");
    }
    return LODE_OK;
}

static lode_status end(void *state, const lode_output_info *info, lode_text *out) {
    (void)state;
    if (info->partial != NULL) {
        lode_text_format(out, "# partial: %s\n", info->partial);
    }
    return LODE_OK;
}

static const lode_write_ops ops = {sizeof ops, "lg", begin, write_result, end};

const lode_stage lg_writer = {.size = sizeof(lode_stage),
                              .slot = LODE_SLOT_WRITE,
                              .name = "lg",
                              .summary = "Graphs as t, v and e lines, with supports",
                              .create = create,
                              .destroy = destroy,
                              .ops = &ops};

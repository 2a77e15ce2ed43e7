#include <stdlib.h>
#include <string.h>

#include "lg.h"
#include "lines.h"

typedef struct writer {
    lode_context *context;
    const lode_output_info *info;
    const char *occurrences; /* NULL if none are written */
    lode_locator *locator;
    bool counts, lists_embeddings;
    line_maker lines;
} writer;

static lode_status create(lode_context *context, void **self) {
    writer *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    made->context = context;
    made->occurrences = lode_context_setting(context, "occurrences");
    *self = made;
    return LODE_OK;
}

static void destroy(void *state) {
    writer *self = state;
    lode_locator_free(self->locator);
    line_maker_free(&self->lines);
    free(self);
}

static lode_status begin(void *state, const lode_output_info *info, lode_text *out) {
    writer *self = state;
    self->info = info;
    if (lode_database_is(info->database, LODE_DIRECTED)) {
        lode_text_add(out, LG_DIRECTED "\n");
    }
    if (info->lower_bounds) {
        lode_text_add(out, LG_LOWER_BOUNDS "\n");
    }
    lode_text_add_reading_options(out, self->context, "# ", "\n");
    const char *counts = lode_context_setting(self->context, "count-occurrences");
    self->counts = counts != NULL && strcmp(counts, "true") == 0;
    self->lists_embeddings =
        self->occurrences != NULL && strcmp(self->occurrences, "embeddings") == 0;
    if (self->counts || self->lists_embeddings) {
        LODE_TRY(lode_locator_create(self->context, info, &self->locator));
    }
    LODE_TRY(add_run(self->context, info, out));
    return line_maker_open(&self->lines, info->database);
}

static bool has_label_to_quote(const writer *self, const lode_result *result) {
    bool found = false;
    for (uint32_t v = 0; v < result->graph.vertex_count; v++) {
        found |= needs_quotes(lode_result_vertex_label(result, self->info, v));
    }
    for (uint32_t e = 0; e < result->graph.edge_count; e++) {
        found |= needs_quotes(lode_result_edge_label(result, self->info, e));
    }
    return found;
}

static void end_with_label(const char *label, bool quoting, lode_text *out) {
    lode_text_add(out, *label != '\0' ? " " : "");
    if (quoting && (*label == '"' || needs_quotes(label))) {
        lode_text_add_json(out, label);
    } else {
        lode_text_add(out, label);
    }
    lode_text_add(out, "\n");
}

static void add_any_graph(const writer *self, const lode_result *result, lode_text *out) {
    const lode_graph *graph = &result->graph;
    const bool quoting = self->lines.has_labels_to_quote && has_label_to_quote(self, result);
    lode_text_add(out, quoting ? LG_QUOTED "\n" : "");
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        lode_text_add(out, "v ");
        lode_text_add_number(out, v);
        end_with_label(lode_result_vertex_label(result, self->info, v), quoting, out);
    }
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        lode_text_add(out, "e ");
        lode_text_add_number(out, graph->edges[e].from);
        lode_text_add(out, " ");
        lode_text_add_number(out, graph->edges[e].to);
        end_with_label(lode_result_edge_label(result, self->info, e), quoting, out);
    }
}

/* A name stands as it is, unless it would be taken for something else. */
static void add_name(const char *name, lode_text *out) {
    const size_t length = strlen(name);
    const bool plain = length > 0 && strcspn(name, "\r\n*#") == length &&
                       strchr(" \t\"", *name) == NULL && strchr(" \t", name[length - 1]) == NULL &&
                       strcmp(name, "-1") != 0;
    if (plain) {
        lode_text_add(out, name);
    } else {
        lode_text_add_json(out, name);
    }
}

static void add_graph_title(const writer *self, const lode_result *result, lode_text *out) {
    lode_text_add(out, "t # ");
    add_name(lode_result_name(result, self->info), out);
    if (lode_result_class(result, self->info) != NULL) {
        lode_text_add(out, LG_CLASS_MARK);
        add_name(lode_result_class(result, self->info), out);
    }
    lode_text_add(out, "\n");
}

static lode_status write_result(void *state, uint64_t number, const lode_result *result,
                                lode_text *out) {
    writer *self = state;
    if (result->support == LODE_NONE) {
        add_graph_title(self, result, out);
    } else {
        add_pattern_title(&self->lines, number, result->support, out);
    }
    if (line_maker_serves(&self->lines, &result->graph)) {
        LODE_TRY(add_graph_lines(&self->lines, &result->graph, out));
    } else {
        add_any_graph(self, result, out);
    }
    if (result->support == LODE_NONE) {
        return LODE_OK;
    }
    add_class_supports(self->info, result, out);
    lode_text_add_numbers(out, result, "# ", "\n");
    return self->occurrences != NULL
               ? add_occurrences(self->context, self->counts ? self->locator : NULL,
                                 self->lists_embeddings ? self->locator : NULL, result, out)
               : LODE_OK;
}

static lode_status end(void *state, const lode_output_info *info, lode_text *out) {
    (void)state;
    lode_text_add_caveats(out, &(lode_output_info){.partial = info->partial}, "# ", "\n");
    return LODE_OK;
}

static const lode_write_ops ops = {sizeof ops, "lg", begin, write_result, end};

const lode_stage lg_writer = {.size = sizeof(lode_stage),
                              .slot = LODE_SLOT_WRITE,
                              .name = "lg",
                              .summary = "Graphs as t, v and e lines, with supports",
                              .traits = LODE_STAGE_MULTIGRAPH,
                              .provides = "occurrence-counts",
                              .create = create,
                              .destroy = destroy,
                              .ops = &ops};

#include "graphs.h"

#include <stdlib.h>
#include <unistd.h>

static lode_text spelled, notes;

static int compare_edges(const void *left, const void *right) {
    const lode_edge *first = left;
    const lode_edge *second = right;
    return first->from != second->from ? (int)first->from - (int)second->from
                                       : (int)first->to - (int)second->to;
}

static void spell_edges(const lode_database *database, uint32_t number) {
    const bool directed = lode_database_is(database, LODE_DIRECTED);
    const lode_graph graph = lode_database_graph(database, number);
    lode_edge *edges = calloc(graph.edge_count + (size_t)1, sizeof *edges);
    cr_assert_not_null(edges);
    for (uint32_t i = 0; i < graph.edge_count; i++) {
        const lode_edge edge = graph.edges[i];
        edges[i] =
            directed || edge.from < edge.to ? edge : (lode_edge){edge.to, edge.from, edge.label};
    }
    qsort(edges, graph.edge_count, sizeof *edges, compare_edges);
    for (uint32_t i = 0; i < graph.edge_count; i++) {
        lode_text_add(&spelled, " ");
        lode_database_vertex_id(database, number, edges[i].from, &spelled);
        lode_text_add(&spelled, directed ? ">" : "-");
        lode_database_vertex_id(database, number, edges[i].to, &spelled);
        lode_text_format(&spelled, "=%s",
                         lode_database_text(database, LODE_EDGE_LABELS, edges[i].label));
    }
    free(edges);
}

static void spell_graph(const lode_database *database, uint32_t number) {
    const lode_graph graph = lode_database_graph(database, number);
    const uint32_t class_number = lode_database_class(database, number);
    lode_text_add(&spelled, lode_database_name(database, number));
    if (class_number != LODE_NONE) {
        lode_text_format(&spelled, "/%s", lode_database_text(database, LODE_CLASSES, class_number));
    }
    lode_text_add(&spelled, ":");
    for (uint32_t vertex = 0; vertex < graph.vertex_count; vertex++) {
        lode_text_add(&spelled, " ");
        lode_database_vertex_id(database, number, vertex, &spelled);
        lode_text_format(&spelled, "=%s",
                         lode_database_text(database, LODE_VERTEX_LABELS, graph.labels[vertex]));
    }
    lode_text_add(&spelled, " |");
    spell_edges(database, number);
    lode_text_add(&spelled, "\n");
}

static void keep_note(void *user, const char *note) { lode_text_format(user, "%s\n", note); }

static lode_pipeline *pipeline_for(const char *file, const char *settings) {
    lode_pipeline *pipeline = NULL;
    cr_assert_eq(chdir(scratch_folder()), 0);
    cr_assert_eq(lode_pipeline_create(&pipeline), LODE_OK);
    cr_assert_eq(lode_pipeline_set(pipeline, "input", file), LODE_OK);
    char *copy = strdup(settings);
    cr_assert_not_null(copy);
    for (char *rest = *settings != '\0' ? copy : NULL; rest != NULL;) {
        char *value = strsep(&rest, " ");
        const char *name = strsep(&value, "=");
        cr_assert_eq(lode_pipeline_set(pipeline, name, value != NULL ? value : "true"), LODE_OK,
                     "%s", lode_error());
    }
    free(copy);
    notes.length = 0;
    lode_text_add(&notes, "");
    lode_pipeline_on_note(pipeline, keep_note, &notes);
    return pipeline;
}

const char *graphs_of(const char *file, const char *settings) {
    lode_pipeline *pipeline = pipeline_for(file, settings);
    lode_database *database = NULL;
    spelled.length = 0;
    lode_text_add(&spelled, "");
    if (lode_read(pipeline, &database) != LODE_OK) {
        lode_text_format(&spelled, "error: %s", lode_error());
    }
    for (uint32_t graph = 0; database != NULL && graph < lode_database_size(database); graph++) {
        spell_graph(database, graph);
    }
    lode_database_free(database);
    lode_pipeline_free(pipeline);
    return spelled.data;
}

const char *graphs_in(const char *file, const char *content, const char *settings) {
    scratch_write(file, content);
    return graphs_of(file, settings);
}

const char *latest_notes(void) { return notes.data; }

void convert(const char *from, const char *to) {
    lode_pipeline *pipeline = pipeline_for(from, "");
    cr_assert_eq(lode_pipeline_set(pipeline, "output", to), LODE_OK);
    cr_assert_eq(lode_convert(pipeline), LODE_OK, "%s to %s: %s", from, to, lode_error());
    lode_pipeline_free(pipeline);
}

void expect_text(const char *text, const char *expected) {
    cr_assert_not_null(text, "nothing instead of\n%s", expected);
    cr_expect_str_eq(text, expected, "got\n%s\ninstead of\n%s", text, expected);
}

void expect_parts(const char *text, const char *parts) {
    cr_assert_not_null(text, "nothing instead of %s", parts);
    for (const char *part = parts; *part != '\0'; part += *part == '|') {
        const size_t length = strcspn(part, "|");
        cr_expect_not_null(memmem(text, strlen(text), part, length), "no '%.*s' in\n%s",
                           (int)length, part, text);
        part += length;
    }
}

void expect_error(const char *text, const char *parts) {
    expect_parts(text, "error: ");
    expect_parts(text, parts);
}

void expect_exit(command_result result, int status, const char *parts) {
    cr_expect_eq(result.status, status, "exit %d instead of %d: %s", result.status, status,
                 result.err);
    expect_parts(result.err, parts);
}

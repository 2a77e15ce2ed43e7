#include "reading.h"

#include <lode/isomorphism.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

lode_database *read_molecules(const char *name, const char *flags) {
    lode_pipeline *pipeline = NULL;
    lode_database *database = NULL;
    cr_assert_eq(lode_pipeline_create(&pipeline), LODE_OK);
    lode_status status = lode_pipeline_set(pipeline, "input", scratch_path(name));
    char flag[40];
    char value[40];
    for (int used = 0;
         status == LODE_OK && sscanf(flags, " %39[^=]=%39s%n", flag, value, &used) == 2;
         flags += used) {
        status = lode_pipeline_set(pipeline, flag, value);
    }
    status = status == LODE_OK ? lode_read(pipeline, &database) : status;
    lode_pipeline_free(pipeline);
    return status == LODE_OK ? database : NULL;
}

static void add_graph(lode_text *text, const lode_database *database, const lode_graph *graph) {
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        lode_text_format(text, "%s%s", vertex > 0 ? " " : "",
                         lode_database_text(database, LODE_VERTEX_LABELS, graph->labels[vertex]));
    }
    for (uint32_t index = 0; index < graph->edge_count; index++) {
        const lode_edge edge = graph->edges[index];
        lode_text_format(text, " %u%s%u", edge.from < edge.to ? edge.from : edge.to,
                         lode_database_text(database, LODE_EDGE_LABELS, edge.label),
                         edge.from < edge.to ? edge.to : edge.from);
    }
    lode_text_add(text, "\n");
}

const char *describe(const char *name, const char *content, const char *flags, bool named) {
    static lode_text text;
    lode_text_free(&text);
    lode_text_add(&text, "");
    if (content != NULL) {
        scratch_write(name, content);
    }
    lode_database *database = read_molecules(name, flags);
    if (database == NULL) {
        lode_text_format(&text, "error: %s", lode_error());
        return text.data;
    }
    for (uint32_t number = 0; number < lode_database_size(database); number++) {
        const uint32_t class_number = lode_database_class(database, number);
        const lode_graph graph = lode_database_graph(database, number);
        if (named) {
            lode_text_format(&text, "%s/%s: ", lode_database_name(database, number),
                             class_number == LODE_NONE
                                 ? ""
                                 : lode_database_text(database, LODE_CLASSES, class_number));
        }
        add_graph(&text, database, &graph);
    }
    lode_database_free(database);
    return text.data;
}

static uint32_t shared_label(lode_database *shared, const lode_database *own, lode_table table,
                             uint32_t label) {
    const char *text = lode_database_text(own, table, label);
    cr_assert_eq(lode_database_intern(shared, table, text, strlen(text), &label), LODE_OK);
    return label;
}

static void add_canonical(lode_text *text, lode_database *shared, const lode_database *own,
                          uint32_t number) {
    lode_graph graph = lode_database_graph(own, number);
    uint32_t *labels = calloc(2 * (size_t)graph.vertex_count + 1, sizeof *labels);
    lode_edge *edges = calloc(2 * (size_t)graph.edge_count + 1, sizeof *edges);
    if (labels == NULL || edges == NULL) {
        abort();
    }
    for (uint32_t vertex = 0; vertex < graph.vertex_count; vertex++) {
        labels[vertex] = shared_label(shared, own, LODE_VERTEX_LABELS, graph.labels[vertex]);
    }
    for (uint32_t index = 0; index < graph.edge_count; index++) {
        edges[index] = graph.edges[index];
        edges[index].label = shared_label(shared, own, LODE_EDGE_LABELS, edges[index].label);
    }
    graph.labels = labels;
    graph.edges = edges;
    cr_assert_eq(lode_canonical_form(&graph, false, labels + graph.vertex_count,
                                     edges + graph.edge_count, NULL),
                 LODE_OK);
    graph.labels += graph.vertex_count;
    graph.edges += graph.edge_count;
    add_graph(text, shared, &graph);
    free(labels);
    free(edges);
}

void expect_same_graphs(const char *one, const char *other, const char *flags) {
    lode_database *shared = NULL;
    lode_database *first = read_molecules(one, flags);
    cr_assert_not_null(first, "%s", lode_error());
    lode_database *second = read_molecules(other, flags);
    cr_assert_not_null(second, "%s", lode_error());
    cr_assert_eq(lode_database_create(&shared), LODE_OK);
    cr_assert_eq(lode_database_size(first), lode_database_size(second));
    cr_assert_gt(lode_database_size(first), 0);
    for (uint32_t number = 0; number < lode_database_size(first); number++) {
        lode_text forms[2] = {{0}, {0}};
        add_canonical(&forms[0], shared, first, number);
        add_canonical(&forms[1], shared, second, number);
        cr_expect_str_eq(forms[0].data, forms[1].data, "graph %u of %s and %s (%s):\n%s%s", number,
                         one, other, flags, forms[0].data, forms[1].data);
        lode_text_free(&forms[0]);
        lode_text_free(&forms[1]);
    }
    lode_database_free(shared);
    lode_database_free(first);
    lode_database_free(second);
}

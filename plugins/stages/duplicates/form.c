#include "form.h"

#include <stdlib.h>

void form_writer_free(form_writer *writer) {
    free(writer->labels);
    free(writer->edges);
    free((void *)writer->growing);
}

lode_status write_form(form_writer *writer, const lode_pattern *pattern, const lode_leg *leg,
                       lode_text *bytes) {
    const size_t most_vertices = (size_t)pattern->vertex_count + 1;
    const size_t most_edges = (size_t)pattern->step_count + 1;
    LODE_TRY(LODE_RESERVE(writer->labels, writer->label_capacity, 2 * most_vertices));
    LODE_TRY(LODE_RESERVE(writer->edges, writer->edge_capacity, 2 * most_edges));
    const lode_graph graph = lode_pattern_graph(pattern, leg, writer->labels + most_vertices,
                                                writer->edges + most_edges);
    LODE_TRY(lode_canonical_form(&graph, pattern->directed, writer->labels, writer->edges, NULL));
    char *at = lode_text_room(bytes, (1 + most_vertices + 3 * most_edges) * MOST_BYTES_PER_NUMBER);
    if (at == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    at = put_number(at, graph.vertex_count);
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        at = put_number(at, writer->labels[v]);
    }
    for (const lode_edge *edge = writer->edges; edge < writer->edges + graph.edge_count; edge++) {
        at = put_number(put_number(put_number(at, edge->from), edge->to), edge->label);
    }
    lode_text_commit(bytes, at);
    return LODE_OK;
}

lode_status list_growing_legs(form_writer *writer, const lode_context *context,
                              const lode_node *node, uint32_t *count) {
    LODE_TRY(LODE_RESERVE(writer->growing, writer->growing_capacity, node->leg_count + 1));
    lode_leg **sorted = writer->growing;
    *count = 0;
    for (lode_leg *leg = node->legs, *end = leg + node->leg_count; leg < end; leg++) {
        if (leg->use != LODE_LEG_GROW) {
            continue;
        }
        uint32_t at = (*count)++;
        for (; at > 0 && lode_context_precedes(context, &node->pattern, leg, sorted[at - 1]);
             at--) {
            sorted[at] = sorted[at - 1];
        }
        sorted[at] = leg;
    }
    return LODE_OK;
}

#include "spelling.h"

#include <stdlib.h>

static inline void spell_last_step(const spelling *latest, const lode_space *space,
                                   const lode_pattern *pattern) {
    const uint32_t newest = pattern->vertex_count - 1;
    latest->labels[newest] = space->vertices.label[pattern->labels[newest]];
    if (pattern->step_count > 0) {
        const lode_step *step = &pattern->steps[pattern->step_count - 1];
        set_edge(&latest->edges[pattern->step_count - 1], step->from, step->to, step->arc,
                 space->edges.label[step->arc / 2]);
    }
}

lode_status spell_node(spelling *latest, const lode_space *space, const lode_node *node,
                       const lode_leg *leg, lode_graph *graph) {
    const lode_pattern *pattern = &node->pattern;
    LODE_TRY(LODE_RESERVE(latest->labels, latest->label_capacity, pattern->vertex_count + 1));
    LODE_TRY(LODE_RESERVE(latest->edges, latest->edge_capacity, pattern->step_count + 1));
    LODE_TRY(LODE_RESERVE(latest->serials, latest->serial_capacity, pattern->step_count + 1));
    for (const lode_node *at = node; at != NULL; at = at->parent) {
        const uint32_t steps = at->pattern.step_count;
        if (steps < latest->serial_count && latest->serials[steps] == at->serial) {
            break;
        }
        latest->serials[steps] = at->serial;
        spell_last_step(latest, space, &at->pattern);
    }
    latest->serial_count = pattern->step_count + 1;
    *graph =
        (lode_graph){pattern->vertex_count, pattern->step_count, latest->labels, latest->edges};
    if (leg != NULL) {
        set_edge(&latest->edges[graph->edge_count++], leg->from, leg->to, leg->arc,
                 space->edges.label[leg->arc / 2]);
        latest->labels[leg->to] = space->vertices.label[leg->label];
        graph->vertex_count += leg->to == pattern->vertex_count;
    }
    return LODE_OK;
}

void spelling_free(spelling *latest) {
    free(latest->labels);
    free(latest->edges);
    free(latest->serials);
}

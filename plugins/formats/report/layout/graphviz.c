/* Graph coordinates from Graphviz's neato. It sees sizes only, never a user's text. */
#include <gvc.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "layout.h"

/* Graphviz is told sizes in inches and answers in points; one point is one unit of a drawing. */
enum { POINTS_IN_AN_INCH = 72, NUMBER_SIZE = 32 };

/* Graphviz has global state, so there is one context for the process, and one user at a time. */
static pthread_mutex_t graphviz_lock = PTHREAD_MUTEX_INITIALIZER;
static GVC_t *graphviz;

static void set_inches(void *object, char *attribute, uint32_t units) {
    char inches[NUMBER_SIZE];
    (void)snprintf(inches, sizeof inches, "%.2f", (double)units / POINTS_IN_AN_INCH);
    (void)agsafeset(object, attribute, inches, "");
}

static bool describe(const lode_graph *graph, Agraph_t *copy, Agnode_t **nodes) {
    (void)agattr(copy, AGRAPH, "overlap", "false");
    (void)agattr(copy, AGRAPH, "sep", "+12");
    (void)agattr(copy, AGRAPH, "splines", "none");
    (void)agattr(copy, AGNODE, "label", "");
    (void)agattr(copy, AGNODE, "shape", "box");
    (void)agattr(copy, AGNODE, "fixedsize", "true");
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        char name[NUMBER_SIZE];
        (void)snprintf(name, sizeof name, "%u", v);
        nodes[v] = agnode(copy, name, 1);
        if (nodes[v] == NULL) {
            return false;
        }
        set_inches(nodes[v], "width", graph->labels[v]);
        set_inches(nodes[v], "height", NODE_HEIGHT);
    }
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        const lode_edge *edge = &graph->edges[e];
        Agedge_t *made = agedge(copy, nodes[edge->from], nodes[edge->to], NULL, 1);
        if (made == NULL) {
            return false;
        }
        set_inches(made, "len", edge->label);
    }
    return true;
}

static bool place_nodes(const lode_graph *graph, Agnode_t **nodes, layout_point *points) {
    if (graphviz == NULL) {
        graphviz = gvContext();
    }
    Agraph_t *copy = graphviz == NULL ? NULL : agopen("pattern", Agstrictundirected, NULL);
    if (copy == NULL) {
        return false;
    }
    const bool placed = describe(graph, copy, nodes) && gvLayout(graphviz, copy, "neato") == 0;
    if (placed) {
        for (uint32_t v = 0; v < graph->vertex_count; v++) {
            points[v] = (layout_point){ND_coord(nodes[v]).x, ND_coord(nodes[v]).y};
        }
        (void)gvFreeLayout(graphviz, copy);
    }
    (void)agclose(copy);
    return placed;
}

bool lode_layout(const lode_graph *graph, layout_point *points) {
    Agnode_t **nodes = calloc(graph->vertex_count, sizeof *nodes);
    if (nodes == NULL) {
        return false;
    }
    (void)pthread_mutex_lock(&graphviz_lock);
    const agerrlevel_t printed_level = agseterr(AGMAX);
    const bool placed = place_nodes(graph, nodes, points);
    (void)agseterr(printed_level);
    (void)pthread_mutex_unlock(&graphviz_lock);
    free(nodes);
    return placed;
}

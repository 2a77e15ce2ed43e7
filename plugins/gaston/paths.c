/* The first phase. A path is read from the end that gives the lower word, and its one parent is
 * that word without its last vertex. */
#include <string.h>

#include "gaston.h"

/* A vertex with the edge that leaves it inward. Lower is better. */
static uint64_t end_code(uint32_t label, uint32_t arc) { return (uint64_t)label << 32 | arc; }

static int compare_codes(uint64_t a, uint64_t b) { return (a > b) - (a < b); }

/* Negative if the vertices from `first` to `last` read lower forward than backward. */
static int compare_with_mirror(const path *line, uint32_t first, uint32_t last) {
    const path_vertex *at = line->vertices;
    int order = 0;
    for (; order == 0 && first < last; first++, last--) {
        order = compare_codes(end_code(at[first].label, at[first].arc),
                              end_code(at[last].label, at[last - 1].arc ^ line->directed));
    }
    return order;
}

path_symmetry path_measure_symmetry(const path *line) {
    const uint32_t last = line->length - 1;
    return (path_symmetry){.total = compare_with_mirror(line, 0, last),
                           .front = last > 0 ? compare_with_mirror(line, 0, last - 1) : 0,
                           .back = compare_with_mirror(line, 1, last)};
}

bool path_grows(const path *line, const path_symmetry *symmetry, const lode_leg *leg) {
    const path_vertex *first = line->vertices;
    const path_vertex *last = &first[line->length - 1];
    const uint64_t new_end = end_code(leg->label, leg->arc ^ line->directed);
    if (leg->from == last->vertex) {
        const uint64_t old_end = end_code(first->label, first == last ? leg->arc : first->arc);
        return old_end != new_end ? old_end < new_end : symmetry->back <= 0;
    }
    /* Both ends of a symmetric path would give the same children. */
    if (leg->from != first->vertex || symmetry->total == 0) {
        return false;
    }
    const uint64_t old_end = end_code(last->label, last[-1].arc ^ line->directed);
    return old_end != new_end ? old_end < new_end : symmetry->front >= 0;
}

static void lengthen(const path *parent, const lode_pattern *pattern, path_vertex *vertices) {
    const lode_step *step = &pattern->steps[pattern->step_count - 1];
    const bool at_back = step->from == parent->vertices[parent->length - 1].vertex;
    const path_vertex added = {step->to, pattern->labels[step->to], step->arc ^ parent->directed};
    memcpy(&vertices[at_back ? 0 : 1], parent->vertices, parent->length * sizeof *vertices);
    vertices[at_back ? parent->length : 0] = added;
    if (at_back) {
        vertices[parent->length - 1].arc = step->arc;
    }
}

static void reverse(path_vertex *vertices, uint32_t length, uint32_t directed) {
    for (uint32_t i = 0; i < length / 2; i++) {
        const path_vertex moved = vertices[i];
        vertices[i] = vertices[length - 1 - i];
        vertices[length - 1 - i] = moved;
    }
    for (uint32_t i = 0; i + 1 < length; i++) {
        vertices[i].arc = vertices[i + 1].arc ^ directed;
    }
}

lode_status path_start(lode_node *node) {
    const lode_pattern *pattern = &node->pattern;
    const uint32_t length = pattern->vertex_count;
    LODE_TRY(lode_node_make_state(node, free_tree_size(length) + length * sizeof(path_vertex)));
    free_tree *tree = node->state;
    path_vertex *vertices = (path_vertex *)&tree->vertices[length];
    if (node->parent == NULL) {
        vertices[0] = (path_vertex){.label = pattern->labels[0]};
    } else {
        lengthen(&((const free_tree *)node->parent->state)->backbone, pattern, vertices);
    }
    tree->backbone = (path){vertices, length, pattern->directed};
    const int order = compare_halves(&tree->backbone, 0, &tree->backbone, 1);
    if (order > 0) {
        reverse(vertices, length, pattern->directed);
    }
    tree->symmetric = order == 0;
    tree_split_backbone(tree);
    return LODE_OK;
}

/* The second phase. A tree grows by appending one tuple to a depth sequence, first in half 0 and
 * then in half 1. Each leg is judged in constant time, and no tree is made twice. */
#include <string.h>

#include "gaston.h"

static void split_half(free_tree *tree, uint8_t half, uint32_t centre, uint32_t successor) {
    const path *backbone = &tree->backbone;
    const uint32_t height = path_height(backbone);
    for (uint32_t depth = 1; depth <= height; depth++) {
        const uint32_t child =
            depth < height ? path_at(backbone, half, depth + 1)->vertex : LODE_NONE;
        tree->vertices[path_at(backbone, half, depth)->vertex] =
            (tree_vertex){.parent = depth > 1 ? path_at(backbone, half, depth - 1)->vertex : centre,
                          .arc = (uint32_t)(path_code(backbone, half, depth) >> 32),
                          .depth = depth,
                          .next = depth < height ? child : successor,
                          .last_child = child,
                          .half = half,
                          .open = depth < height};
    }
    tree->last[half] = path_at(backbone, half, height)->vertex;
}

void tree_split_backbone(free_tree *tree) {
    const path *backbone = &tree->backbone;
    const bool has_halves = backbone->length > 1;
    const uint32_t second_root = has_halves ? path_at(backbone, 1, 1)->vertex : LODE_NONE;
    uint32_t centre = LODE_NONE;
    if (backbone->length % 2 == 1) {
        centre = path_at(backbone, 1, 0)->vertex;
        tree->vertices[centre] = (tree_vertex){.parent = LODE_NONE,
                                               .next = LODE_NONE,
                                               .last_child = second_root,
                                               .half = 1,
                                               .open = has_halves};
    }
    split_half(tree, 0, centre, second_root);
    split_half(tree, 1, centre, LODE_NONE);
    /* On a symmetric backbone, half 1 is a copy of half 0 so far and may never overtake it. */
    tree->next_prefix[0] = LODE_NONE;
    tree->next_prefix[1] = tree->symmetric ? second_root : LODE_NONE;
}

static inline tree_vertex child_of(const free_tree *tree, uint32_t parent, uint32_t arc,
                                   uint32_t label) {
    const tree_vertex *above = &tree->vertices[parent];
    const uint64_t code = edge_code(arc, label);
    const uint64_t backbone_code = path_code(&tree->backbone, above->half, above->depth + 1);
    const int order = (code > backbone_code) - (code < backbone_code);
    return (tree_vertex){
        .key = tuple_key(code, backbone_code),
        .parent = parent,
        .arc = arc,
        .depth = above->depth + 1,
        .last_child = LODE_NONE,
        .half = above->half,
        .against_backbone =
            (int8_t)(above->against_backbone != 0 ? above->against_backbone : order),
        .open = above->depth + 1 < path_height(&tree->backbone)};
}

/* Positive if the tuple of `vertex` is greater than that of `bound`; negative without a bound. */
static inline int compare_tuples(const free_tree *tree, const tree_vertex *vertex, uint32_t bound) {
    if (bound == LODE_NONE) {
        return -1;
    }
    const tree_vertex *other = &tree->vertices[bound];
    if (vertex->depth != other->depth) {
        return vertex->depth > other->depth ? 1 : -1;
    }
    return (vertex->key < other->key) - (vertex->key > other->key);
}

bool tree_grows(const free_tree *tree, const lode_leg *leg) {
    const tree_vertex *parent = &tree->vertices[leg->from];
    if (!parent->open) {
        return false;
    }
    const tree_vertex child = child_of(tree, leg->from, leg->arc, leg->label);
    const bool replaces_backbone = !child.open && child.against_backbone < 0;
    return !replaces_backbone && compare_tuples(tree, &child, parent->last_child) <= 0 &&
           compare_tuples(tree, &child, tree->next_prefix[child.half]) <= 0;
}

/* Takes the vertices of a half that are deeper than `depth` off its rightmost path. */
static void close_below(free_tree *tree, uint32_t half, uint32_t depth) {
    for (uint32_t v = tree->last[half]; v != LODE_NONE && tree->vertices[v].depth > depth;
         v = tree->vertices[v].parent) {
        tree->vertices[v].open = false;
    }
}

/* While the subtree of a vertex on the rightmost path repeats the start of its left sibling's, the
 * tuple that comes next there bounds the next one here. The shallowest such bound is the tightest.
 */
static uint32_t advance_prefix(const free_tree *tree, const tree_vertex *added, uint32_t sibling) {
    const uint32_t prefix = tree->next_prefix[added->half];
    if (compare_tuples(tree, added, prefix) == 0) {
        return tree->vertices[prefix].next;
    }
    return compare_tuples(tree, added, sibling) == 0 ? tree->vertices[sibling].next : LODE_NONE;
}

static void append(free_tree *tree, const lode_step *step, uint32_t label) {
    tree_vertex *parent = &tree->vertices[step->from];
    tree_vertex *added = &tree->vertices[step->to];
    *added = child_of(tree, step->from, step->arc, label);
    const uint32_t half = added->half;
    close_below(tree, half, parent->depth);
    tree_vertex *previous = &tree->vertices[tree->last[half]];
    added->next = previous->next;
    previous->next = step->to;
    tree->last[half] = step->to;
    tree->next_prefix[half] = advance_prefix(tree, added, parent->last_child);
    parent->last_child = step->to;
    if (half == 1) {
        close_below(tree, 0, 0);
    } else if (tree->symmetric) {
        tree->next_prefix[1] = tree->backbone.length;
    }
}

lode_status tree_start(lode_node *node) {
    const lode_pattern *pattern = &node->pattern;
    LODE_TRY(lode_node_make_state(node, free_tree_size(pattern->vertex_count)));
    memcpy(node->state, node->parent->state, free_tree_size(pattern->vertex_count - 1));
    append(node->state, &pattern->steps[pattern->step_count - 1],
           pattern->labels[pattern->vertex_count - 1]);
    return LODE_OK;
}

#include "node.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct node_note {
    struct node_note *next;
    const lode_context *check;
    max_align_t bytes[];
} node_note;

search_node *node_create(const search *mining, search_node *parent, uint32_t leg) {
    const lode_pattern none = {0};
    const lode_pattern *before = parent == NULL ? &none : &parent->shown.pattern;
    search_node *node = malloc(sizeof *node + (before->step_count + 1) * sizeof(lode_step) +
                               (before->vertex_count + 1) * sizeof(uint32_t));
    if (node == NULL) {
        return NULL;
    }
    lode_step *steps = (lode_step *)(node + 1);
    uint32_t *labels = (uint32_t *)(steps + before->step_count + 1);
    node->shown =
        (lode_node){.pattern = {1, 0, labels, steps, mining->space.directed}, .origin = LODE_NONE};
    atomic_init(&node->references, 1);
    atomic_init(&node->unvisited, 0);
    node->visitor = NULL;
    node->many_legs = NULL;
    node->notes = NULL;
    node->bound = INFINITY;
    node->leg_bounds = NULL;
    node->span = 0;
    if (parent == NULL) {
        labels[0] = leg;
        node->shown.support = mining->root_support[leg];
        return node;
    }
    const lode_leg *taken = &parent->shown.legs[leg];
    memcpy(steps, before->steps, before->step_count * sizeof *steps);
    memcpy(labels, before->labels, before->vertex_count * sizeof *labels);
    steps[before->step_count] = (lode_step){taken->from, taken->to, taken->arc, taken->flags};
    labels[taken->to] = taken->label;
    node->shown.parent = &parent->shown;
    node->shown.pattern.step_count = before->step_count + 1;
    node->shown.pattern.vertex_count = before->vertex_count + (taken->to == before->vertex_count);
    node->shown.support = taken->support;
    node->shown.complement = taken->complement;
    node->shown.origin = leg;
    node->bound = leg_bound(parent, leg);
    node->span = parent->span;
    return node;
}

void node_destroy(const search *mining, search_node *node) {
    if (node->shown.occurrences != NULL) {
        const lode_context *stage = only_stage(mining, LODE_SLOT_OCCURRENCES);
        const lode_occurrences_ops *ops = stage->stage->ops;
        if (ops->release != NULL) {
            ops->release(stage->self, node->shown.occurrences);
        }
    }
    while (node->notes != NULL) {
        node_note *note = node->notes;
        node->notes = note->next;
        free(note);
    }
    if (node->leg_bounds != NULL) {
        free(node->leg_bounds);
    }
    if (node->shown.state != NULL) {
        free(node->shown.state);
    }
    if (node->many_legs != NULL) {
        free(node->many_legs);
    }
    free(node);
}

/* Takes one from a count, and says whether it was the last. That one needs no locked operation. */
static inline bool was_last(_Atomic uint32_t *count) {
    return atomic_load_explicit(count, memory_order_acquire) == 1 ||
           atomic_fetch_sub_explicit(count, 1, memory_order_acq_rel) == 1;
}

void node_child_visited(const search *mining, search_node *node) {
    const lode_context *stage = only_stage(mining, LODE_SLOT_OCCURRENCES);
    const lode_occurrences_ops *ops = stage->stage->ops;
    if (node != NULL && ops->retire != NULL && node->shown.occurrences != NULL &&
        was_last(&node->unvisited)) {
        ops->retire(stage->self, node->shown.occurrences);
    }
}

void node_release(const search *mining, search_node *node) {
    while (node != NULL && was_last(&node->references)) {
        search_node *parent = node_of(node->shown.parent);
        node_destroy(mining, node);
        node = parent;
    }
}

lode_status lode_node_make_state(lode_node *node, size_t size) {
    free(node->state);
    node->state = malloc(size > 0 ? size : 1);
    return node->state == NULL ? LODE_OUT_OF_MEMORY() : LODE_OK;
}

lode_status lode_node_make_note(lode_node *node, const lode_context *check, size_t size,
                                void **note) {
    node_note *made = size < SIZE_MAX - sizeof *made ? calloc(1, sizeof *made + size) : NULL;
    if (made == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    made->next = node_of(node)->notes;
    made->check = check;
    node_of(node)->notes = made;
    *note = made->bytes;
    return LODE_OK;
}

void *lode_node_note(const lode_node *node, const lode_context *check) {
    for (; node != NULL; node = node->parent) {
        for (node_note *note = node_of(node)->notes; note != NULL; note = note->next) {
            if (note->check == check) {
                return note->bytes;
            }
        }
    }
    return NULL;
}

lode_graph lode_pattern_graph(const lode_pattern *pattern, const lode_leg *leg, uint32_t *labels,
                              lode_edge *edges) {
    lode_graph graph = {pattern->vertex_count, pattern->step_count, labels, edges};
    memcpy(labels, pattern->labels, pattern->vertex_count * sizeof *labels);
    for (uint32_t i = 0; i < pattern->step_count; i++) {
        const lode_step *step = &pattern->steps[i];
        set_edge(&edges[i], step->from, step->to, step->arc, step->arc / 2);
    }
    if (leg != NULL) {
        set_edge(&edges[graph.edge_count++], leg->from, leg->to, leg->arc, leg->arc / 2);
        if (leg->to == pattern->vertex_count) {
            labels[graph.vertex_count++] = leg->label;
        }
    }
    return graph;
}

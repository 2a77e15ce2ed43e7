/* An extension strategy without code words: canonical augmentation. Every pattern has one parent,
 * which is its canonical form less one chosen edge. A pattern tries all legs, and grows those whose
 * child names it as the parent and differs from the siblings before it. */
#include <lode/search.h>
#include <stdlib.h>
#include <string.h>

static lode_status plan(void *worker, lode_node *node) {
    (void)worker;
    for (uint32_t i = 0; i < node->leg_count; i++) {
        node->legs[i].use = LODE_LEG_GROW;
    }
    return LODE_OK;
}

/* A form is a graph's canonical edges, then its labels. */
static lode_status form_of(lode_graph graph, bool directed, uint32_t *form) {
    return lode_canonical_form(&graph, directed, form + 3 * (size_t)graph.edge_count,
                               (lode_edge *)form, NULL);
}

/* Rebuilds a form from vertex 0, always by the first edge that touches what is there, and stops one
 * edge short. What has been built is connected, and depends on the form alone. */
static lode_graph parent_of(const uint32_t *form, lode_graph child, uint32_t *labels,
                            lode_edge *edges, uint32_t *number) {
    const uint32_t *form_labels = form + 3 * (size_t)child.edge_count;
    memcpy(edges, form, child.edge_count * sizeof *edges);
    memset(number, 0xff, child.vertex_count * sizeof *number); /* all LODE_NONE */
    lode_graph parent = {1, 0, labels, edges};
    number[0] = 0;
    labels[0] = form_labels[0];
    for (; parent.edge_count + 1 < child.edge_count; parent.edge_count++) {
        lode_edge *next = &edges[parent.edge_count];
        while (number[next->from] == LODE_NONE && number[next->to] == LODE_NONE) {
            next++;
        }
        const lode_edge edge = *next;
        const uint32_t end = number[edge.from] == LODE_NONE ? edge.from : edge.to;
        if (number[end] == LODE_NONE) {
            labels[number[end] = parent.vertex_count++] = form_labels[end];
        }
        *next = edges[parent.edge_count];
        edges[parent.edge_count] = (lode_edge){number[edge.from], number[edge.to], edge.label};
    }
    return parent;
}

/* `space` is zeroed, and has `words` words for each leg and for four more uses. */
static lode_status choose_in(lode_node *node, uint32_t *space, size_t words) {
    const lode_pattern *pattern = &node->pattern;
    lode_edge *edges = (lode_edge *)space;
    uint32_t *labels = space + 3 * ((size_t)pattern->step_count + 1), *number = space + words;
    uint32_t *own = number + words, *named = own + words, *forms = named + words;
    LODE_TRY(form_of(lode_pattern_graph(pattern, NULL, labels, edges), pattern->directed, own));
    for (uint32_t i = 0; i < node->leg_count; i++) {
        lode_leg *leg = &node->legs[i];
        uint32_t *form = forms + i * words;
        if (leg->use != LODE_LEG_GROW) {
            continue;
        }
        const lode_graph child = lode_pattern_graph(pattern, leg, labels, edges);
        LODE_TRY(form_of(child, pattern->directed, form));
        memset(named, 0, words * sizeof *named);
        LODE_TRY(form_of(parent_of(form, child, labels, edges, number), pattern->directed, named));
        bool grows = memcmp(named, own, words * sizeof *own) == 0;
        for (const uint32_t *sibling = forms; grows && sibling < form; sibling += words) {
            grows = memcmp(sibling, form, words * sizeof *form) != 0;
        }
        leg->use = grows ? LODE_LEG_GROW : LODE_LEG_KEEP; /* a descendant may still need it */
    }
    return LODE_OK;
}

/* Canonical forms are dear, so they wait until the infrequent legs are gone. */
static lode_status choose(void *worker, lode_node *node) {
    (void)worker;
    const size_t words = 3 * (size_t)node->pattern.step_count + node->pattern.vertex_count + 4;
    uint32_t *space = calloc(node->leg_count + 4, words * sizeof *space);
    const lode_status status = space ? choose_in(node, space, words) : LODE_OUT_OF_MEMORY();
    free(space);
    return status;
}

static const lode_extend_ops ops = {.size = sizeof ops, .plan = plan, .choose = choose};

static const lode_stage stage = {.size = sizeof stage,
                                 .slot = LODE_SLOT_EXTEND,
                                 .name = "augmentation",
                                 .summary = "Grows each pattern from its one canonical parent",
                                 .provides = "unique",
                                 .traits = LODE_STAGE_DIRECTED | LODE_STAGE_STATELESS,
                                 .ops = &ops};

LODE_PLUGIN(&stage);

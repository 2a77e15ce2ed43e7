/* lode_canonical_form: the form is a renumbering of its graph, and the same for every numbering.
 * Together these say that two graphs share a form exactly if they are isomorphic. */
#include <criterion/criterion.h>
#include <lode/isomorphism.h>
#include <string.h>

enum { MOST_VERTICES = 1024, MOST_EDGES = 4096 };

typedef struct sample {
    uint32_t vertex_count, edge_count;
    uint32_t labels[MOST_VERTICES];
    lode_edge edges[MOST_EDGES];
} sample;

static uint32_t below(uint32_t bound) {
    static uint64_t state = 1;
    state = state * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)(state >> 33) % bound;
}

static bool has_edge(const sample *graph, lode_edge edge, bool directed) {
    for (uint32_t i = 0; i < graph->edge_count; i++) {
        const lode_edge *at = &graph->edges[i];
        if ((at->from == edge.from && at->to == edge.to) ||
            (!directed && at->from == edge.to && at->to == edge.from)) {
            return edge.label == LODE_NONE || edge.label == at->label;
        }
    }
    return false;
}

static void join(sample *graph, uint32_t from, uint32_t to) {
    graph->edges[graph->edge_count++] = (lode_edge){from, to, 0};
}

static void find_form(const sample *graph, bool directed, sample *form, uint32_t *position) {
    const lode_graph view = {graph->vertex_count, graph->edge_count, graph->labels, graph->edges};
    *form = (sample){.vertex_count = graph->vertex_count, .edge_count = graph->edge_count};
    cr_assert_eq(lode_canonical_form(&view, directed, form->labels, form->edges, position),
                 LODE_OK);
}

/* Renumbers vertices, reorders edges, and spreads the labels out without changing their order. */
static void disguise(const sample *graph, bool directed, sample *copy) {
    uint32_t number[MOST_VERTICES] = {0};
    *copy = *graph;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        const uint32_t other = below(v + 1);
        number[v] = number[other];
        number[other] = v;
    }
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        copy->labels[number[v]] = 7 * graph->labels[v];
    }
    for (uint32_t i = 0; i < graph->edge_count; i++) {
        const lode_edge *edge = &graph->edges[i];
        const bool turned = !directed && below(2) == 0;
        const uint32_t other = below(i + 1);
        copy->edges[i] = copy->edges[other];
        copy->edges[other] = (lode_edge){number[turned ? edge->to : edge->from],
                                         number[turned ? edge->from : edge->to], 7 * edge->label};
    }
}

static void expect_canonical(const sample *graph, bool directed) {
    static sample form, copy, copy_form;
    uint32_t position[MOST_VERTICES];
    find_form(graph, directed, &form, position);
    bool renumbers = true;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        renumbers &= form.labels[position[v]] == graph->labels[v];
        form.labels[position[v]] *= 7;
    }
    for (uint32_t i = 0; i < graph->edge_count; i++) {
        const lode_edge *edge = &graph->edges[i];
        const lode_edge image = {position[edge->from], position[edge->to], edge->label};
        renumbers &= has_edge(&form, image, directed);
    }
    cr_assert(renumbers);
    for (uint32_t i = 0; i < graph->edge_count; i++) {
        form.edges[i].label *= 7;
    }
    for (int round = 0; round < 3; round++) {
        disguise(graph, directed, &copy);
        find_form(&copy, directed, &copy_form, NULL);
        cr_assert(memcmp(&form, &copy_form, sizeof form) == 0);
    }
}

static void join_if_new(sample *graph, uint32_t from, uint32_t to, bool directed) {
    if (from != to && !has_edge(graph, (lode_edge){from, to, LODE_NONE}, directed)) {
        join(graph, from, to);
    }
}

Test(canonical_form, random_graphs) {
    for (uint32_t trial = 0; trial < 2000; trial++) {
        const bool directed = trial % 2 == 0;
        const uint32_t label_count = 1 + below(2);
        sample graph = {.vertex_count = 1 + below(12)};
        for (uint32_t v = 1; v < graph.vertex_count; v++) {
            graph.labels[v] = below(label_count);
            join(&graph, v, below(v));
        }
        for (uint32_t extra = below(1 + below(40)); extra > 0; extra--) {
            join_if_new(&graph, below(graph.vertex_count), below(graph.vertex_count), directed);
        }
        for (uint32_t i = 0; i < graph.edge_count; i++) {
            graph.edges[i].label = below(label_count);
        }
        expect_canonical(&graph, directed);
    }
}

/* Refinement tells no two vertices of these apart, though few are alike. */
Test(canonical_form, regular_graphs) {
    for (uint32_t trial = 0; trial < 300; trial++) {
        sample graph = {.vertex_count = 6 + 2 * below(8)};
        uint32_t unmatched[MOST_VERTICES];
        for (uint32_t v = 0; v < graph.vertex_count; v++) {
            join(&graph, v, (v + 1) % graph.vertex_count);
            unmatched[v] = v;
        }
        for (uint32_t left = graph.vertex_count; left > 0; left -= 2) {
            const uint32_t partner = below(left - 1);
            join_if_new(&graph, unmatched[left - 1], unmatched[partner], false);
            unmatched[partner] = unmatched[left - 2];
        }
        expect_canonical(&graph, false);
    }
}

Test(canonical_form, stars_rings_and_trees) {
    sample star = {.vertex_count = 1000};
    sample ring = star;
    sample tree = star;
    for (uint32_t v = 1; v < star.vertex_count; v++) {
        join(&star, 0, v);
        join(&ring, v - 1, v);
        join(&tree, (v - 1) / 3, v);
    }
    join(&ring, ring.vertex_count - 1, 0);
    expect_canonical(&star, false);
    expect_canonical(&ring, false);
    expect_canonical(&ring, true);
    expect_canonical(&tree, false);
}

Test(canonical_form, cliques_and_cubes) {
    sample clique = {.vertex_count = 64};
    sample cube = clique;
    sample rooks = clique;
    for (uint32_t a = 0; a < clique.vertex_count; a++) {
        for (uint32_t b = 0; b < a; b++) {
            join(&clique, a, b);
            if (((a ^ b) & ((a ^ b) - 1)) == 0) {
                join(&cube, a, b);
            }
            if (a / 8 == b / 8 || a % 8 == b % 8) {
                join(&rooks, a, b);
            }
        }
    }
    expect_canonical(&clique, false);
    expect_canonical(&cube, false);
    expect_canonical(&rooks, false);
}

Test(canonical_form, wheel_of_unlike_rings) {
    sample graph = {.vertex_count = 1};
    for (uint32_t ring = 0; ring < 6; ring++) {
        const uint32_t size = 3 + ring % 3;
        for (uint32_t i = 0; i < size; i++) {
            join(&graph, 0, graph.vertex_count + i);
            join(&graph, graph.vertex_count + i, graph.vertex_count + (i + 1) % size);
        }
        graph.vertex_count += size;
    }
    expect_canonical(&graph, false);
}

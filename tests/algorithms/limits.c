#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "algorithms/cases.h"
#include "algorithms/reference.h"

static const char frequent[] = "--support 2";

static unsigned support_if(const pattern *p, bool wanted) { return wanted ? p->support : 0; }

static unsigned three_or_four_edges(const pattern *p) {
    return support_if(p, p->edge_count == 3 || p->edge_count == 4);
}

static unsigned three_or_four_vertices(const pattern *p) {
    return support_if(p, p->vertex_count == 3 || p->vertex_count == 4);
}

Test(limits, size) {
    expect_selection(frequent, "--min-edges 3 --max-edges 4", three_or_four_edges, SIZE_MAX);
    expect_selection(frequent, "--min-vertices 3 --max-vertices 4", three_or_four_vertices,
                     SIZE_MAX);
}

static unsigned trees(const pattern *p) { return support_if(p, p->edge_count < p->vertex_count); }

static unsigned paths(const pattern *p) {
    for (unsigned v = 0; v < p->vertex_count; v++) {
        unsigned degree = 0;
        for (unsigned w = 0; w < p->vertex_count; w++) {
            degree += p->arcs[v][w] != 0 || p->arcs[w][v] != 0;
        }
        if (degree > 2) {
            return 0;
        }
    }
    return trees(p);
}

Test(limits, shape) {
    expect_selection(frequent, "--shape trees", trees, SIZE_MAX);
    expect_selection(frequent, "--shape paths", paths, SIZE_MAX);
    expect_selection("--support 2 --directed", "--shape paths", paths, SIZE_MAX);
}

Test(limits, opposite_arcs_are_a_cycle) {
    scratch_write("graphs.lg", "t # 0\nv 0 A\nv 1 B\ne 0 1 x\ne 1 0 x\n");
    cr_expect_str_eq(shell("for s in '' '--shape trees'; do "
                           "lode mine graphs.lg --support 1 --directed $s | grep -c '^t'; done")
                         .out,
                     "3\n2\n");
}

static unsigned without_oxygen_or_triple_bond(const pattern *p) {
    return support_if(p, strchr(p->labels, 'O') == NULL &&
                             memchr(p->arcs, '#', sizeof p->arcs) == NULL);
}

Test(limits, excluded_labels) {
    expect_selection("--support 2 --min-edges 0",
                     "--exclude-vertex-label O --exclude-edge-label '#'",
                     without_oxygen_or_triple_bond, SIZE_MAX);
}

static unsigned at_most_four_graphs(const pattern *p) { return support_if(p, p->support <= 4); }

/* 27% of 18 graphs is 4.86. */
Test(limits, maximum_support_rounds_down_and_only_filters) {
    expect_selection(frequent, "--max-support 27%", at_most_four_graphs, SIZE_MAX);
    expect_selection("--support 2 --closed", "--max-support 4", at_most_four_graphs, SIZE_MAX);
}

/* Whether some N, C and other C have N-C and that C=C, with arcs in this direction if `directed`.
 */
static bool has_seed(const pattern *p, bool directed) {
    for (unsigned i = 0; i < MAX_VERTICES * MAX_VERTICES * MAX_VERTICES; i++) {
        const unsigned a = i % MAX_VERTICES;
        const unsigned b = i / MAX_VERTICES % MAX_VERTICES;
        const unsigned c = i / MAX_VERTICES / MAX_VERTICES;
        if (p->labels[a] == 'N' && p->labels[b] == 'C' && p->labels[c] == 'C' &&
            (p->arcs[a][b] == '-' || (!directed && p->arcs[b][a] == '-')) &&
            (p->arcs[b][c] == '=' || (!directed && p->arcs[c][b] == '='))) {
            return true;
        }
    }
    return false;
}

static unsigned with_seed(const pattern *p) { return support_if(p, has_seed(p, false)); }
static unsigned with_directed_seed(const pattern *p) { return support_if(p, has_seed(p, true)); }

Test(limits, seed) {
    scratch_write("seed.lg", "t # 0\nv 0 C\nv 1 C\nv 2 N\ne 0 1 =\ne 2 0 -\n");
    expect_selection(frequent, "--seed seed.lg", with_seed, SIZE_MAX);
    expect_selection("--support 2 --closed", "--seed seed.lg", with_seed, SIZE_MAX);
    expect_selection("--support 2 --maximal", "--seed seed.lg", with_seed, SIZE_MAX);
    expect_selection("--support 1 --max-edges 4 --directed", "--seed seed.lg", with_directed_seed,
                     SIZE_MAX);
    expect_selection(frequent, "--seed seed.lg --top 5", with_seed, 5);
}

Test(limits, a_seed_that_no_graph_has_gives_nothing) {
    write_reference_graphs();
    scratch_write("seed.lg", "t # 0\nv 0 C\nv 1 Xe\ne 0 1 -\n");
    const pattern_list found = mine_patterns("--support 1 --seed seed.lg --algorithm gaston");
    cr_expect_eq(found.count, 0);
    free(found.items);
}

static unsigned in_class(const pattern *p, char name) {
    unsigned count = 0;
    for (unsigned graph = (unsigned)(name - 'a'); graph < REFERENCE_GRAPHS; graph += 3) {
        count += p->graphs >> graph & 1;
    }
    return count;
}

static unsigned twice_in_focus(const pattern *p) {
    const unsigned support = in_class(p, 'a') + in_class(p, 'c');
    return support >= 2 ? support : 0;
}

static unsigned rare_in_complement(const pattern *p) {
    return in_class(p, 'b') <= 1 ? twice_in_focus(p) : 0;
}

/* The focus has 12 graphs and the complement 6: 15% is 1.8 of the one, 30% 1.8 of the other. */
Test(limits, focus_and_complement) {
    expect_selection(frequent, "--classes graphs.classes --focus a,c --support 15%", twice_in_focus,
                     SIZE_MAX);
    expect_selection(frequent, "--classes graphs.classes --focus a,c --max-complement 30%",
                     rare_in_complement, SIZE_MAX);
}

static unsigned within_class_limits(const pattern *p) {
    return support_if(p, in_class(p, 'a') >= 2 && in_class(p, 'c') <= 1);
}

Test(limits, support_in_each_class) {
    scratch_write("classes.yaml", "version: 1\ninput: {classes: graphs.classes}\n"
                                  "support: {classes: {a: {min: 20%}, c: {max: 1}}}\n");
    expect_selection(frequent, "--pipeline classes.yaml", within_class_limits, SIZE_MAX);
    expect_selection(frequent, "--pipeline classes.yaml --top 7", within_class_limits, 7);
}

Test(limits, wrong_classes_are_explained) {
    write_reference_graphs();
    const command_result unknown =
        shell("lode mine graphs.lg --support 2 --classes graphs.classes --focus d");
    cr_expect_eq(unknown.status, 2);
    cr_expect_not_null(strstr(unknown.err, "'a', 'b', 'c'"), "%s", unknown.err);
    const command_result short_file =
        shell("head -n 17 graphs.classes > few; lode mine graphs.lg --support 2 --classes few");
    cr_expect_neq(short_file.status, 0);
    cr_expect(strstr(short_file.err, "17") && strstr(short_file.err, "18"), "%s", short_file.err);
}

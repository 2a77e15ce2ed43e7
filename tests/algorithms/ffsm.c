#include <criterion/criterion.h>
#include <string.h>

#include "algorithms/cases.h"

Test(ffsm, takes_any_order) { expect_verified_in_all_orders("ffsm-join", "cam"); }

Test(ffsm, runs_with_a_repository) { expect_verified_in_all_orders("ffsm-join", "repository"); }

Test(ffsm, refuses_two_canonical_forms) { expect_refused_with_repository("ffsm-join", "cam"); }

Test(ffsm, agrees_with_gspan_on_large_patterns) { expect_agreement_on_large_patterns("ffsm"); }

/* There are 1, 2, 6, 21 and 112 connected graphs on 2 to 6 vertices. */
Test(ffsm, lists_the_connected_graphs_with_every_operation) {
    static const char *const operations[] = {"joins-1", "joins-2", "joins-3a", "joins-3b",
                                             "extensions"};
    const char *statistics = mine_complete_graph(6, false, "--algorithm ffsm");
    cr_expect_eq(statistic(statistics, "patterns"), 142);
    cr_expect_eq(statistic(statistics, "canonicity-tests") - statistic(statistics, "duplicates"),
                 142);
    for (size_t i = 0; i < sizeof operations / sizeof *operations; i++) {
        cr_expect_gt(statistic(statistics, operations[i]), 0, "%s", operations[i]);
    }
}

/* There are 2, 13 and 199 weakly connected digraphs on 2 to 4 vertices. */
Test(ffsm, lists_the_connected_digraphs) {
    cr_expect_eq(statistic(mine_complete_graph(4, true, "--algorithm ffsm"), "patterns"), 214);
}

/* The largest pattern of `graph`, with labels ranked as they first appear. */
static const char *spelling(const char *graph, unsigned edge_count) {
    scratch_write("graph.lg", graph);
    scratch_write("as-read.yaml", "version: 1\nalgorithm: ffsm\n"
                                  "stages: {initialize: [{relabel: {order: as-read}}]}\n");
    const command_result run =
        shell("lode mine graph.lg --pipeline as-read.yaml --support 1 --min-edges %u", edge_count);
    cr_assert_eq(run.status, 0, "%s", run.err);
    const char *vertices = strstr(run.out, "v 0 ");
    cr_assert_not_null(vertices);
    return vertices;
}

/* Figure 5 of the ParMol paper, with O > C and 2 > 1. The input is its second matrix. */
Test(ffsm, reproduces_the_cam_of_the_parmol_paper) {
    cr_expect_str_eq(spelling("t # 0\nv 0 O\nv 1 C\nv 2 C\nv 3 C\nv 4 C\nv 5 O\n"
                              "e 1 5 2\ne 0 1 1\ne 1 2 1\ne 2 3 1\ne 2 4 1\n",
                              5),
                     "v 0 O\nv 1 C\nv 2 O\nv 3 C\nv 4 C\nv 5 C\n"
                     "e 0 1 2\ne 1 2 1\ne 1 3 1\ne 3 4 1\ne 3 5 1\n");
}

/* The diagonal ends a row, so D with two edges comes before C with one. */
Test(ffsm, ranks_the_edges_of_a_row_before_its_label) {
    cr_expect_str_eq(spelling("t # 0\nv 0 A\nv 1 B\nv 2 C\nv 3 D\n"
                              "e 0 1 x\ne 0 2 x\ne 0 3 x\ne 1 3 x\n",
                              4),
                     "v 0 A\nv 1 B\nv 2 D\nv 3 C\ne 0 1 x\ne 0 2 x\ne 1 2 x\ne 0 3 x\n");
}

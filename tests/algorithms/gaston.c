#include <criterion/criterion.h>

#include "algorithms/cases.h"

static const char strategy[] = "paths-trees-cycles";

Test(gaston, takes_any_order) { expect_verified_in_all_orders(strategy, "spanning-tree"); }

Test(gaston, runs_with_a_repository) { expect_verified_in_all_orders(strategy, "repository"); }

Test(gaston, refuses_two_normal_forms) {
    expect_refused_with_repository(strategy, "spanning-tree");
}

Test(gaston, agrees_with_gspan_on_large_patterns) { expect_agreement_on_large_patterns("gaston"); }

/* There are 1, 1, 2, 3, 6, 11 and 23 free trees on 2 to 8 vertices. */
Test(gaston, lists_the_free_trees_without_a_test) {
    const char *statistics = mine_complete_graph(8, false, "--algorithm gaston --shape trees");
    cr_expect_eq(statistic(statistics, "patterns"), 47);
    cr_expect_eq(statistic(statistics, "paths"), 7);
    cr_expect_eq(statistic(statistics, "trees"), 40);
    cr_expect_eq(statistic(statistics, "canonicity-tests"), 0);
}

/* There are 142 connected graphs on 2 to 6 vertices, and 13 of them are trees. */
Test(gaston, tests_only_cyclic_graphs) {
    const char *statistics = mine_complete_graph(6, false, "--algorithm gaston");
    cr_expect_eq(statistic(statistics, "patterns"), 142);
    cr_expect_eq(statistic(statistics, "cyclic-graphs"), 129);
    cr_expect_eq(statistic(statistics, "canonicity-tests") - statistic(statistics, "duplicates"),
                 129);
}

/* There are 2, 13 and 199 weakly connected digraphs on 2 to 4 vertices. */
Test(gaston, lists_the_connected_digraphs) {
    cr_expect_eq(statistic(mine_complete_graph(4, true, "--algorithm gaston"), "patterns"), 214);
}

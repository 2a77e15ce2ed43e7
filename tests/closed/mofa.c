/* MoFa's stages: breadth-first code words, equivalent siblings, the repository and seeds. */
#include <stdio.h>

#include "helpers.h"

#define AS_READ "initialize: [{relabel: {order: as-read}}]"

/* The two words of Borgelt's paper on canonical forms, as graphs numbered from 0:
 *   A  S 21-N 32-O 42-C 54-C 65-C 75=O 84-C 98-C 91-S
 *   B  S 1-N2 1-C3 2-O4 2-C5 3-C6 5-C6 5-C7 7-C8 7=O9
 * A first graph puts the labels in the paper's order: S < N < O < C and - < =. */
#define LABEL_ORDER "SNOC 0-1 1=2|"
#define WORD_A "SNOCCCOCC 0-1 1-2 1-3 3-4 4-5 4=6 3-7 7-8 0-8"
#define WORD_B "SNCOCCCCO 0-1 0-2 1-3 1-4 2-5 4-5 4-6 6-7 6=8"

static void expect_least_word(const char *stages, const char *word) {
    write_graphs("in.lg", LABEL_ORDER WORD_A "|" WORD_B);
    cr_assert_str_eq(mine(stages, "--support 1 --min-edges 9"), word);
}

Test(mofa, breadth_first_word_of_the_paper) {
    expect_least_word("{" AS_READ ", extend: max-source, check: [bfs-code]}", WORD_B " *2\n");
}

/* Word A spells the same molecule, but is not its least by the paper's own order. Going round the
 * ring first gives S 21-N 32-O 42-C 54-C 65-C 61-S 74-C 87-C 97=O, and 61-S sorts before 75=O. */
Test(mofa, depth_first_word_of_the_paper) {
    expect_least_word("{" AS_READ ", extend: rightmost, check: [dfs-code]}",
                      "SNOCCCCCO 0-1 1-2 1-3 3-4 4-5 0-5 3-6 6-7 6=8 *2\n");
}

/* With O in place of the methyl group, both of the paper's spanning trees give the least word. */
Test(mofa, spanning_trees_of_the_paper) {
    write_graphs("in.lg", LABEL_ORDER "CCCCOOONS 8-7 7-6 7-0 0-1 1-5 1=4 0-2 2-3 3-8");
    static const char flags[] = "--support 1 --min-edges 9";
    cr_assert_str_eq(mine("{" AS_READ ", extend: rightmost, check: [dfs-code]}", flags),
                     "SNOCCOOCC 0-1 1-2 1-3 3-4 4-5 4=6 3-7 7-8 0-8 *1\n");
    cr_assert_str_eq(mine("{" AS_READ ", extend: max-source, check: [bfs-code]}", flags),
                     "SNCOCCCOO 0-1 0-2 1-3 1-4 2-5 4-5 4-6 6-7 6=8 *1\n");
}

Test(mofa, equals_brute_force) {
    expect_brute_force(NULL, "--algorithm mofa");
    expect_brute_force(NULL, "--algorithm mofa --directed");
    expect_brute_force("{extend: max-source, check: [bfs-code]}", "");
    expect_brute_force("{extend: max-source, check: [bfs-code]}", "--directed");
}

Test(equivalent_siblings, equal_brute_force) {
    static const char *const pipelines[] = {
        "{extend: max-source, check: [equivalent-siblings, bfs-code]}",
        "{extend: max-source, check: [equivalent-siblings, repository]}",
        "{extend: rightmost, check: [equivalent-siblings, dfs-code]}",
        "{extend: ffsm-join, check: [equivalent-siblings, cam]}",
        "{extend: all-extensions, check: [repository, equivalent-siblings]}"};
    for (size_t i = 0; i < COUNT_OF(pipelines); i++) {
        expect_brute_force(pipelines[i], "");
        expect_brute_force(pipelines[i], "--directed");
    }
}

/* Phenol, p-cresol and catechol, as in the slides. */
Test(equivalent_siblings, spare_canonical_tests) {
    write_graphs("in.lg", "CCCCCCO 0:1 1:2 2:3 3:4 4:5 5:0 0-6|"
                          "CCCCCCOC 0:1 1:2 2:3 3:4 4:5 5:0 0-6 3-7|"
                          "CCCCCCOO 0:1 1:2 2:3 3:4 4:5 5:0 0-6 1-7");
    const char *plain = mine("{" AS_READ ", extend: max-source, check: [bfs-code]}", "--support 1");
    const unsigned long tests = statistic("bfs-code", "tested");
    cr_assert_str_eq(mine("{" AS_READ
                          ", extend: max-source, check: [equivalent-siblings, bfs-code]}",
                          "--support 1"),
                     plain);
    cr_assert_gt(statistic("equivalent-siblings", "pruned"), 0);
    cr_assert_eq(statistic("bfs-code", "tested") + statistic("equivalent-siblings", "pruned"),
                 tests);
}

Test(repository, serves_every_strategy_in_any_order) {
    static const char *const strategies[] = {"max-source", "rightmost", "all-extensions",
                                             "ffsm-join", "paths-trees-cycles"};
    static const char *const traversals[] = {"depth-first", "breadth-first", "best-first"};
    for (size_t i = 0; i < COUNT_OF(strategies) * COUNT_OF(traversals); i++) {
        char stages[128];
        (void)snprintf(stages, sizeof stages, "{extend: %s, traverse: %s, check: [repository]}",
                       strategies[i / COUNT_OF(traversals)], traversals[i % COUNT_OF(traversals)]);
        expect_brute_force(stages, i % 2 == 0 ? "--threads 3" : "--threads 1 --directed");
    }
}

Test(repository, is_refused_where_it_would_lose_patterns) {
    write_graphs("in.lg", "CO 0-1");
    cr_assert_eq(verify("{extend: max-source, check: [repository, bfs-code]}", "").status, 2);
    scratch_write("old.yaml", "version: 1\nstages: {extend: max-source, check: [repository]}\n");
    const command_result run =
        shell("lode mine in.lg --support 1 --pipeline old.yaml --checkpoint c");
    cr_assert_eq(run.status, 2);
    cr_assert_not_null(strstr(run.err, "repository"), "%s", run.err);
}

Test(seed, search_starts_at_the_seed) {
    write_graphs("in.lg", "SCCON 0-1 1-2 2-3 1-4|CCOS 0-1 1-2 0-3");
    write_graphs("seed.lg", "CCO 0-1 1-2");
    static const char expected[] = "CCNO 3 *1, CCNOS 4 *1, CCO 2 *2, CCOS 3 *2";
    cr_assert_str_eq(mine_formulas(NULL, "--support 1 --seed seed.lg"), expected);
    cr_assert_eq(statistic("search", "visited"), 2 + 4, "two on the way, and the results");
    cr_assert_str_eq(mine_formulas(NULL, "--support 1 --seed seed.lg --algorithm mofa"), expected);
}

Test(seed, equals_brute_force) {
    static const char *const flags[] = {"",
                                        "--directed --threads 3",
                                        "--closed",
                                        "--maximal --directed",
                                        "--closed --max-edges 5",
                                        "--count mni --min-edges 0"};
    write_graphs("seed.lg", "CO 0-1");
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        char all[128];
        (void)snprintf(all, sizeof all, "--seed seed.lg %s", flags[i]);
        expect_brute_force(NULL, all);
    }
}

#include <criterion/criterion.h>
#include <string.h>

#include "algorithms/cases.h"

Test(gdfil, each_rule_holds_alone_in_any_order) {
    expect_verified_in_all_orders("rightmost", "non-minimality, dfs-code");
    expect_verified_in_all_orders("rightmost", "cut-property, dfs-code");
}

Test(gdfil, non_minimality_runs_with_a_repository) {
    expect_verified_in_all_orders("rightmost", "non-minimality, repository");
}

Test(gdfil, dfse_equals_brute_force) {
    expect_config_verified("gdfil", "", 100);
    expect_config_verified("gdfil", "--directed --min-edges 0 --threads 3", 40);
    expect_config_verified("gdfil", "--closed --max-edges 4", 40);
}

Test(gdfil, dfse_gives_the_graphs_and_classes) { expect_same_occurrences("dfse"); }

Test(gdfil, rules_are_refused_without_dfs_codes) {
    write_pipeline("as-read", "depth-first", "ffsm-join", "cut-property, cam");
    const command_result run = shell("lode verify --pipeline pipeline.yaml");
    cr_expect_eq(run.status, 2);
    cr_expect_not_null(strstr(run.err, "rightmost-order"), "%s", run.err);
}

/* Mines graphs.lg on one thread without sorting, so that equal outputs mean equal codes. */
static command_result mine_with(const char *checks, const char *flags) {
    write_pipeline("as-read", "depth-first", "rightmost", checks);
    command_result run = shell("lode mine graphs.lg --pipeline pipeline.yaml --support 1 --threads "
                               "1 --stats stats.json %s",
                               flags);
    cr_assert_eq(run.status, 0, "%s", run.err);
    run.err = scratch_read("stats.json");
    return run;
}

/* Gives the number of tests that the cut saved. */
static unsigned long expect_cut_equals_full_test(const char *flags) {
    const command_result full = mine_with("dfs-code", flags);
    const command_result cut = mine_with("cut-property, dfs-code", flags);
    cr_expect(strcmp(full.out, cut.out) == 0, "the codes differ with %s", flags);
    const unsigned long saved = statistic(cut.err, "tests-saved");
    cr_expect_eq(stage_statistic(cut.err, "dfs-code", "tested") + saved,
                 stage_statistic(full.err, "dfs-code", "tested"));
    return saved;
}

Test(gdfil, cut_equals_the_full_test_and_counts_what_it_saves) {
    write_dense_graphs(24);
    cr_expect_gt(expect_cut_equals_full_test("--max-edges 5"), 100);
    cr_expect_gt(expect_cut_equals_full_test("--max-edges 5 --directed"), 100);
}

/* After A -y- B -z- C -w- B, the extension -x- C is minimal and the larger -y- A is not. The first
 * graph only ranks the edge labels. */
Test(gdfil, cut_survives_the_counterexample_to_the_printed_theorem) {
    scratch_write("graphs.lg", "t # 0\nv 0 A\nv 1 B\nv 2 C\nv 3 C\nv 4 C\n"
                               "e 0 1 w\ne 1 2 x\ne 2 3 y\ne 3 4 z\n"
                               "t # 1\nv 0 A\nv 1 B\nv 2 C\nv 3 B\nv 4 C\nv 5 A\n"
                               "e 0 1 y\ne 1 2 z\ne 2 3 w\ne 3 4 x\ne 3 5 y\n");
    (void)expect_cut_equals_full_test("");
    const char *codes = mine_with("cut-property, dfs-code", "").out;
    cr_expect_not_null(strstr(codes, "v 4 C\ne 0 1 y\ne 1 2 z\ne 2 3 w\ne 3 4 x\n"));
    cr_expect_null(strstr(codes, "v 4 A\ne 0 1 y\ne 1 2 z\ne 2 3 w\ne 3 4 y\n"));
}

/* A -> A is minimal, and the larger A <- A is the same arc. */
Test(gdfil, cut_keeps_the_directions_apart) {
    scratch_write("graphs.lg", "t # 0\nv 0 A\nv 1 A\ne 0 1 x\n");
    cr_expect_eq(statistic(mine_with("cut-property, dfs-code", "--directed").err, "patterns"), 1);
}

Test(gdfil, non_minimality_drops_only_what_the_full_test_rejects) {
    write_dense_graphs(12);
    const command_result full = mine_with("dfs-code", "--max-edges 5");
    const command_result screened = mine_with("non-minimality, dfs-code", "--max-edges 5");
    cr_expect(strcmp(full.out, screened.out) == 0);
    cr_expect_gt(stage_statistic(screened.err, "non-minimality", "pruned"), 0);
    cr_expect_lt(stage_statistic(screened.err, "dfs-code", "tested"),
                 stage_statistic(full.err, "dfs-code", "tested"));
}

/* A star with 60 leaves holds that with 4 over 11 million times. */
Test(gdfil, dfse_says_when_it_outgrows_the_memory_limit) {
    const command_result run =
        shell("(echo v 0 A; for v in $(seq 60); do echo v $v B; echo e 0 $v x; done) > star.lg && "
              "lode mine star.lg --support 1 --max-edges 6 --memory-limit 64M --pipeline "
              "'" LODE_SOURCE_DIR "/configs/gdfil.yaml' -o out.lg");
    cr_expect_eq(run.status, 1);
    cr_expect_not_null(strstr(run.err, "--memory-limit"), "%s", run.err);
    cr_expect_null(scratch_read("out.lg"));
}

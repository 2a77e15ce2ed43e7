#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "algorithms/cases.h"
#include "algorithms/reference.h"

static unsigned any(const pattern *p) { return p->support; }

Test(order, sort_gives_the_same_bytes_for_any_algorithm_and_thread_count) {
    static const char *const modes[] = {"--min-edges 0 --occurrences embeddings", "--directed",
                                        ("--closed --output-format jsonl --occurrences graphs "
                                         "--classes graphs.classes --focus a,b,c")};
    write_reference_graphs();
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++) {
        const command_result run =
            shell("for a in gspan gdfil mofa ffsm gaston; do for t in 1 3; do lode mine graphs.lg "
                  "--support 2 --sort %s --algorithm $a --threads $t -o $a$t && cmp gspan1 $a$t "
                  "|| exit; done; done; wc -l < gspan1",
                  modes[i]);
        cr_expect_eq(run.status, 0, "%s: %s%s", modes[i], run.out, run.err);
        cr_expect_gt(strtoul(run.out, NULL, 10), 80, "%s", modes[i]);
    }
}

Test(order, a_sorted_result_records_a_pipeline_that_gives_it_again) {
    write_reference_graphs();
    scratch_write("own.yaml", "{algorithm: mofa, stages: {traverse: best-first}, threads: 3}");
    const command_result run = shell(
        "lode mine graphs.lg --pipeline own.yaml --support 2 --closed --sort -o a.jsonl && "
        "printf \"$(sed -n '1s/.*\"pipeline\":\"\\([^\"]*\\)\".*/\\1/p' a.jsonl)\" > again.yaml && "
        "lode mine --pipeline again.yaml -o b.jsonl && cmp a.jsonl b.jsonl && cat again.yaml");
    cr_assert_eq(run.status, 0, "%s%s", run.out, run.err);
    cr_expect(strstr(run.out, "best-first") && !strstr(run.out, "mofa"), "%s", run.out);
}

Test(order, filters_that_would_spoil_a_ranking_go_first_or_are_refused) {
    write_reference_graphs();
    scratch_write("seed.lg", "t # 0\nv 0 C\nv 1 C\ne 0 1 =\n");
    scratch_write("top.yaml", "{algorithm: gspan, top: 5, stages: {filter: [top]}}");
    const command_result seeded =
        shell("lode mine graphs.lg --pipeline top.yaml --seed seed.lg | grep -c '^t'");
    cr_expect_str_eq(seeded.out, "5\n", "%s", seeded.err);
    scratch_write("late.yaml", "stages: {filter: [sort, closed]}");
    const command_result late = shell("lode mine graphs.lg --support 2 --pipeline late.yaml");
    cr_expect_eq(late.status, 2);
    cr_expect_not_null(strstr(late.err, "put it first"), "%s", late.err);
    scratch_write("late.yaml", "{top: 5, seed: seed.lg, stages: {filter: [top, contains]}}");
    cr_expect_eq(shell("lode mine graphs.lg --pipeline late.yaml").status, 2);
}

Test(order, sort_goes_by_support_then_size_then_label_text) {
    static const char first[] = "t # 0\nv 0 Z\nv 1 Z\nv 2 A\nv 3 A\ne 0 1 x\ne 2 3 x\n";
    static const char second[] = "t # 1\nv 0 M\nv 1 M\nv 2 M\nv 3 Z\nv 4 Z\n"
                                 "e 0 1 x\ne 1 2 x\ne 3 4 x\n";
    scratch_write("first", first);
    scratch_write("second", second);
    const command_result run =
        shell("cat first second | lode mine - --support 1 --sort > a.lg && "
              "cat second first | lode mine - --support 1 --sort | cmp - a.lg && "
              "awk '/^t/ {printf \" %%s\", $5} /^v/ {printf \"%%s\", $3}' a.lg");
    cr_expect_str_eq(run.out, " 2ZZ 1AA 1MM 1MMM", "%s%s", run.out, run.err);
}

/* Several cuts fall among patterns of one support and size. */
Test(order, top_is_the_start_of_the_sorted_result) {
    expect_selection("--support 2", "--top 1", any, 1);
    expect_selection("--support 2", "--top 40", any, 40);
    expect_selection("--support 2 --directed", "--top 41", any, 41);
    expect_selection("--support 2 --closed", "--top 60", any, 60);
    expect_selection("--support 2 --maximal", "--top 10", any, 10);
    expect_selection("--support 2 --min-edges 3 --shape trees --max-support 3", "--top 25", any,
                     25);
    expect_selection("--support 2 --classes graphs.classes --focus a --max-complement 1", "--top 4",
                     any, 4);
    expect_selection("--support 3 --count mni", "--top 30", any, 30);
}

Test(order, top_needs_no_support_and_prunes_the_search) {
    write_reference_graphs();
    const command_result run =
        shell("lode mine graphs.lg --top 20 --threads 1 --stats top.json -o top.lg && "
              "lode mine graphs.lg --support 1 --sort --stats all.json | "
              "sed '/^t # 20 /,$d' | cmp - top.lg");
    cr_assert_eq(run.status, 0, "%s%s", run.out, run.err);
    cr_expect_lt(10 * statistic(scratch_read("top.json"), "visited"),
                 statistic(scratch_read("all.json"), "visited"));
}

/* The clique's 12,112 patterns occur once, its label sorts first, and only the clique is closed. */
Test(order, top_closed_does_not_sink_into_rare_patterns) {
    const command_result run =
        shell("(echo t; for v in $(seq 8); do echo v $v A; for w in $(seq $((v - 1))); do echo e "
              "$w $v x; "
              "done; done; for g in $(seq 9); do printf 't\\nv 0 B\\nv 1 B\\ne 0 1 x\\n'; done) > "
              "g.lg && "
              "echo 'stages: {initialize: [{relabel: {order: as-read}}]}' > p.yaml && "
              "lode mine g.lg --pipeline p.yaml --top 1 --closed --threads 1 --stats stats.json");
    cr_assert_eq(run.status, 0, "%s", run.err);
    cr_expect_not_null(strstr(run.err, "1 pattern in 10 graphs at support 9"), "%s", run.err);
    cr_expect_lt(statistic(scratch_read("stats.json"), "visited"), 10);
}

Test(order, top_gives_all_if_there_are_fewer) {
    cr_expect_eq(statistic(mine_complete_graph(4, false, "--top 1000000000"), "patterns"), 9);
}

Test(order, top_without_a_number_is_refused) {
    write_reference_graphs();
    scratch_write("top.yaml", "version: 1\nstages: {filter: [top]}\n");
    const command_result run = shell("lode mine graphs.lg --support 2 --pipeline top.yaml");
    cr_expect_eq(run.status, 2);
    cr_expect_not_null(strstr(run.err, "--top"), "%s", run.err);
}

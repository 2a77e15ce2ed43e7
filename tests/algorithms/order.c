#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "algorithms/cases.h"
#include "algorithms/reference.h"

static unsigned any(const pattern *p) { return p->support; }

Test(order, sort_gives_the_same_bytes_for_any_algorithm_and_thread_count) {
    static const char *const modes[] = {"--min-edges 0 --occurrences embeddings", "--directed",
                                        "--closed"};
    write_reference_graphs();
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++) {
        const command_result run = shell(
            "for a in gspan gdfil mofa ffsm gaston; do for t in 1 3; do lode mine graphs.lg "
            "--support 2 --sort %s --algorithm $a --threads $t -o $a$t.lg && cmp gspan1.lg $a$t.lg "
            "|| exit; done; done; grep -q '^t # 100 ' gspan1.lg",
            modes[i]);
        cr_expect_eq(run.status, 0, "%s: %s%s", modes[i], run.out, run.err);
    }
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

/* mni searches by bit rows where a label has few vertices, and by lists where it has many; threads
 * share out a hard count. None of that may change a support. */
#include "support/expect.h"

/* Of the graph in few.lg, whose labels are 0 and 1. */
static void expect_file_alike(const char *mining_flags) {
    cr_assert_eq(
        shell("awk '/^e/ && !padded++ { for (i = 0; i < 4200; i++) print \"v\", v++, i %% 2 }"
              "/^v/ { v++ } { print }' few.lg > many.lg")
            .status,
        0);
#define MINE "lode mine --count mni --sort %s "
    const char *wanted = shell(MINE "few.lg --threads 1", mining_flags).out;
    cr_expect_not_null(strstr(wanted, "t # 20 * "));
    cr_expect_str_eq(shell(MINE "many.lg --threads 1", mining_flags).out, wanted);
    cr_expect_str_eq(shell(MINE "few.lg --threads 4", mining_flags).out, wanted);
    cr_expect_str_eq(shell(MINE "few.lg --threads 8", mining_flags).out, wanted);
    cr_expect_str_eq(shell(MINE "many.lg --threads 4", mining_flags).out, wanted);
}

static void expect_alike(const char *generator_flags, const char *mining_flags) {
    cr_assert_eq(shell("lode generate --graphs 1 --edge-labels 1 --vertex-labels 2 %s -o few.lg",
                       generator_flags)
                     .status,
                 0);
    expect_file_alike(mining_flags);
}

Test(searches, agree_on_a_graph_with_hubs) {
    expect_alike("--vertices 500 --edges 1300 --degree-skew 80", "--support 60 --max-vertices 5");
}

Test(searches, agree_on_stars_when_a_row_has_many_words) {
    expect_alike("--vertices 1500 --edges 3600", "--support 150 --max-vertices 6 --max-edges 5");
}

/* Four vertices hang on a clique, so that for some patterns an order tries all pairs of the clique
 * before it meets the dead end. Each of the later orders settles some such candidate. */
Test(searches, agree_where_the_first_order_drags_on) {
    expect_run("awk 'BEGIN { for (v = 0; v < 84; v++) print \"v\", v, 0; "
               "for (a = 0; a < 80; a++) for (b = 0; b < a; b++) print \"e\", a, b }' > few.lg && "
               "printf 'e %s %s\\n' 80 2 81 80 82 0 82 1 82 81 83 0 83 80 83 81 >> few.lg",
               0, "");
    expect_file_alike("--support 30 --max-vertices 6");
}

Test(searches, agree_on_arcs) {
    expect_alike("--vertices 300 --edges 900 --random-seed 2",
                 "--support 50 --max-vertices 4 --directed");
}

Test(searches, count_loops_and_parallel_edges_as_brute_force_does) {
    expect_run("for count in mni mis; do for arcs in '' --directed; do "
               "lode verify --multigraph --count $count $arcs --trials 60 || exit; done; done",
               0, "");
}

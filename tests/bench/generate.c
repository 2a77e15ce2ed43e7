#include "support/expect.h"

Test(generate, the_seed_decides_the_file) {
    expect_run("lode generate -o a.lg && lode generate --random-seed 1 | cmp - a.lg", 0, "");
    expect_run("lode generate --random-seed 2 | cmp - a.lg", 1, "differ");
}

/* Published suites name their data by its parameters, so these bytes must never change. */
Test(generate, a_seed_gives_the_same_file_in_every_version) {
    expect_run(
        "lode generate --size-spread 30 --label-skew 1 --degree-skew 50 --patterns 2 | cksum", 0,
        "3490426720 34424");
}

Test(generate, graphs_have_the_sizes_and_labels_asked_for) {
    expect_run("lode generate --graphs 7 --vertices 10 --edges 45 --vertex-labels 3 "
               "--edge-labels 4 --degree-skew 100 -o g.lg && lode convert g.lg -o simple.lg && "
               "for kind in t v e; do echo $(grep -c ^$kind g.lg) "
               "$(awk -v kind=$kind '$1 == kind { print $NF }' g.lg | sort -u); done",
               0, "7 0 1 2 3 4 5 6\n70 0 1 2\n315 0 1 2 3\n");
    expect_run("echo $(lode generate --graphs 500 --vertices 10 --size-spread 20 | "
               "awk '$1 == \"t\" { g++ } $1 == \"v\" { n[g]++ } END { for (g in n) print n[g] }' | "
               "sort -nu) .",
               0, "8 9 10 11 12 .");
}

/* A graph with one edge fewer than vertices is connected if it holds a pattern of its own size. */
Test(generate, graphs_are_connected) {
    expect_run("lode generate --graphs 1 --vertices 12 --edges 11 | "
               "lode mine - --support 1 --min-vertices 12",
               0, "lode: 1 pattern ");
}

Test(generate, skew_makes_hubs_and_common_labels) {
    scratch_write("most", "lode generate --graphs 1 --vertices 3000 --edges 9000 \"$@\" | awk '"
                          "$1 == \"e\" && ++degree[$2] > 40 { hub = 1 }"
                          "$1 == \"v\" && ++label[$3] > 1800 { common = 1 }"
                          "END { print hub + 0, common + 0 }'");
    expect_run("sh most; sh most --degree-skew 90; sh most --label-skew 2", 0, "0 0\n1 0\n0 1\n");
}

/* With so many labels, a large pattern does not come about by chance. */
Test(generate, mining_finds_the_planted_patterns) {
    expect_run("lode generate --graphs 50 --vertex-labels 500 --patterns 3 --pattern-edges 7 "
               "--pattern-share 30 --pattern-copies 2 --planted planted.lg -o g.lg && "
               "lode mine planted.lg --support 1 --min-edges 7 --sort | grep '^[ve]' >wanted && "
               "lode mine g.lg --support 15 --maximal --sort -o found.lg && "
               "grep '^[ve]' found.lg | cmp - wanted && grep '^t' found.lg && "
               "lode mine g.lg --support 15 --min-edges 7 --count mis | grep -c '^t.* 30$'",
               0, "0 * 15 ... 1 * 15 ... 2 * 15\n3\n");
}

Test(generate, what_cannot_be_made_is_refused) {
    expect_run("lode generate --vertices 5 --edges 11", 2, "4 to 10 edges");
    expect_run("lode generate --vertices 5 --edges 3", 2, "4 to 10 edges");
    expect_run("lode generate --graphs -1", 2, "graphs takes a whole number");
    expect_run("lode generate --graphs 1000000 --vertices 1000", 2, "ask for fewer");
    expect_run("lode generate --support 5", 2, "no flag --support");
    expect_run("lode generate -o g.dot", 2, "lode convert");
    expect_run("lode generate -o missing/g.lg", 1, "cannot write missing/g.lg");
    expect_run("lode generate >/dev/full", 1, "cannot write");
}

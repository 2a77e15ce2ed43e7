#include <criterion/criterion.h>
#include <string.h>

#include "support/command.h"

static command_result match_small(const char *classes, const char *flags) {
    scratch_write("graphs.lg", "t # both\nv 0 a\nv 1 b\nv 2 c\ne 0 1 x\ne 1 2 x\n"
                               "t # neither\nv 0 a\n"
                               "t # first\nv 0 c\nv 1 b\ne 0 1 x\n");
    scratch_write("patterns.lg", "t # 0\nv 0 b\nv 1 c\ne 0 1 x\nt # 1\nv 0 a\nv 1 b\ne 0 1 x\n"
                                 "t # 2\nv 0 nowhere\n");
    scratch_write("classes.txt", classes);
    return shell("lode match patterns.lg graphs.lg --classes classes.txt %s", flags);
}

Test(matrix, libsvm_targets_follow_the_classes) {
    static const char names[] = "sick\nwell\nill\n";
    static const struct {
        const char *classes, *flags, *rows;
    } cases[] = {
        {names, "--output-format libsvm", "2 1:1 2:1\n3\n1 1:1\n"},
        {names, "--output-format libsvm --focus sick,ill", "1 1:1 2:1\n-1\n1 1:1\n"},
        {names, "--output-format libsvm --class-order well,dead,ill,sick", "4 1:1 2:1\n1\n3 1:1\n"},
        {"-1\n2.5e3\n0\n", "--output-format libsvm", "-1 1:1 2:1\n2.5e3\n0 1:1\n"},
        {"1\nnan\n0\n", "--output-format libsvm", "2 1:1 2:1\n3\n1 1:1\n"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cr_expect_str_eq(match_small(cases[i].classes, cases[i].flags).out, cases[i].rows);
    }
    const command_result refused = match_small(names, "-o out.libsvm --class-order well,ill");
    cr_expect_eq(refused.status, 2);
    cr_expect_not_null(strstr(refused.err, "'sick'"), "%s", refused.err);
}

Test(matrix, matrix_market_keeps_empty_rows_and_columns) {
    cr_expect_str_eq(match_small("A\nB\nA\n", "--output-format mtx").out,
                     "%%MatrixMarket matrix coordinate integer general\n"
                     "% row 1 \"both\" class \"A\"\n% row 2 \"neither\" class \"B\"\n"
                     "% row 3 \"first\" class \"A\"\n3 3 3\n1 1 1\n1 2 1\n3 1 1\n");
}

Test(matrix, columns_are_the_same_for_every_search) {
    const char *input = LODE_SOURCE_DIR "/examples/drugs.csv --class-column class";
    const command_result matched =
        shell("lode mine %s --support 10 --sort -o p.lg && lode match p.lg %s --output-format mtx",
              input, input);
    cr_assert_eq(matched.status, 0, "%s", matched.err);
    const char *searches[] = {"gspan --threads 1", "gaston --threads 3", "mofa --threads 2"};
    for (size_t i = 0; i < sizeof searches / sizeof *searches; i++) {
        const command_result mined = shell(
            "lode mine %s --support 10 --algorithm %s --output-format mtx", input, searches[i]);
        cr_expect(strcmp(mined.out, matched.out) == 0, "%s", searches[i]);
    }
}

Test(matrix, comes_from_a_result_that_lists_every_graph) {
    cr_assert_eq(match_small("A\nB\nA\n", "-o saved.lg --occurrences graphs").status, 0);
    cr_expect_str_eq(shell("lode convert saved.lg --output-format libsvm").out,
                     "1 1:1 2:1\n2\n1 1:1\n");
}

Test(matrix, needs_patterns_and_their_graphs) {
    cr_assert_eq(match_small("A\nB\nA\n", "-o counts.lg").status, 0);
    /* Without classes, a .lg does not name the graphs that hold no pattern. */
    cr_assert_eq(shell("lode match patterns.lg graphs.lg --occurrences graphs -o some.lg").status,
                 0);
    const char *sources[] = {"graphs.lg", "counts.lg", "some.lg"};
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        const command_result run = shell("lode convert %s -o out.mtx", sources[i]);
        cr_expect_eq(run.status, 2, "%s", sources[i]);
        cr_expect_not_null(strstr(run.err, "lode match"), "%s", run.err);
        cr_expect_null(scratch_read("out.mtx"));
    }
}

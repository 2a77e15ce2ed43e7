#include <criterion/criterion.h>
#include <string.h>

#include "support/command.h"

static void agree_with_brute_force(const char *flags) {
    const char *variants[] = {"", "--closed", "--maximal", "--directed", "--directed --closed"};
    for (size_t i = 0; i < sizeof variants / sizeof *variants; i++) {
        const command_result run = shell("lode verify %s %s --trials 40", flags, variants[i]);
        cr_assert_eq(run.status, 0, "%s %s\n%s%s", flags, variants[i], run.out, run.err);
    }
}

Test(brute_force, graphs) { agree_with_brute_force("--count graphs"); }
Test(brute_force, mni) { agree_with_brute_force("--count mni --threads 2"); }
Test(brute_force, mni_in_shared_counts) { agree_with_brute_force("--count mni --threads 8"); }
Test(brute_force, mis) { agree_with_brute_force("--count mis --threads 2"); }

Test(brute_force, every_algorithm) {
    const char *algorithms[] = {"gspan", "gdfil", "mofa", "ffsm", "gaston"};
    for (size_t i = 0; i < sizeof algorithms / sizeof *algorithms; i++) {
        const command_result run =
            shell("for count in mni mis; do for kind in '' --closed; do lode verify --algorithm %s "
                  "--count $count $kind --trials 20 || exit; done; done",
                  algorithms[i]);
        cr_assert_eq(run.status, 0, "%s\n%s%s", algorithms[i], run.out, run.err);
    }
}

/* A path of five, and a star with three leaves. */
static const char *const PATH_AND_STAR =
    "t # 0\nv 0 A\nv 1 A\nv 2 A\nv 3 A\nv 4 A\ne 0 1 x\ne 1 2 x\ne 2 3 x\ne 3 4 x\n"
    "t # 1\nv 0 A\nv 1 A\nv 2 A\nv 3 A\ne 0 1 x\ne 0 2 x\ne 0 3 x\n";

static const char *supports_of(const char *flags) {
    scratch_write("g.lg", PATH_AND_STAR);
    const command_result run = shell(
        "lode mine g.lg %s -o out.lg && awk '$1 == \"t\" {print $5}' out.lg | sort -n | xargs",
        flags);
    cr_assert_eq(run.status, 0, "%s", run.err);
    return run.out;
}

Test(measures, count_over_the_whole_database) {
    cr_assert_str_eq(supports_of("--support 1 --count mni"), "1 1 3 4 9\n");
    cr_assert_str_eq(supports_of("--support 1 --count mis"), "1 1 1 2 3\n");
    cr_assert_str_eq(supports_of("--support 5 --count mis --min-edges 0"), "9\n");
}

Test(measures, count_focus_and_complement_apart) {
    scratch_write("classes.txt", "path\nstar\n");
    const char *limits[] = {"0", "1", "4"};
    const char *expected[] = {"1 3\n", "1 3 3\n", "1 3 3 5\n"};
    for (size_t i = 0; i < 3; i++) {
        lode_text flags = {0};
        lode_text_format(
            &flags,
            "--support 1 --count mni --classes classes.txt --focus path --max-complement %s",
            limits[i]);
        cr_assert_str_eq(supports_of(flags.data), expected[i]);
        lode_text_free(&flags);
    }
}

Test(measures, list_the_graphs_that_hold_a_pattern) {
    (void)supports_of("--support 1 --count mis --occurrences graphs");
    cr_assert_str_eq(shell("grep '^x' out.lg | sort").out, "x 0\nx 0\nx 0 1\nx 0 1\nx 1\n");
}

Test(measures, inexact_supports_are_marked_and_never_closed) {
    scratch_write("p.yaml", "version: 1\nstages: {occurrences: mni-threshold}\n");
    cr_assert_str_eq(supports_of("--support 2 --count mni --pipeline p.yaml"), "2 2 2\n");
    cr_assert_not_null(strstr(scratch_read("out.lg"), "lower bounds"));
    cr_assert_eq(shell("lode mine g.lg --support 2 --count mni --pipeline p.yaml --closed").status,
                 2);
}

Test(measures, one_graph_gets_a_hint) {
    scratch_write("g.lg", "t # 0\nv 0 A\nv 1 A\ne 0 1 x\n");
    cr_assert_not_null(strstr(shell("lode mine g.lg --support 1").err, "--count mni"));
    cr_assert_null(strstr(shell("lode mine g.lg --support 1 --count mni").err, "--count"));
}

/* Deeper than the bits that the search has for its jumps. */
Test(measures, take_patterns_of_over_64_vertices) {
    const command_result run =
        shell("awk 'BEGIN { print \"t # 0\"; for (v = 0; v < 70; v++) print \"v\", v, \"A\"; "
              "for (v = 1; v < 70; v++) print \"e\", v - 1, v, \"x\" }' >g.lg && "
              "lode mine g.lg --count mni --support 4 --min-edges 66 | grep '^t' | cut -d' ' -f5");
    cr_assert_str_eq(run.out, "4\n4\n", "%s%s", run.out, run.err);
}

Test(measures, citeseer) {
    const command_result run = shell("lode mine '%s' --count mni --support 280 | "
                                     "awk '$1 == \"t\" {n++; sum += $5} END {print n, sum}'",
                                     real_data("citeseer.lg"));
    cr_assert_str_eq(run.out, "12 4723\n");
}

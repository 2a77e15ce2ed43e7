/* Plugins that are broken on purpose are caught, and the counterexamples are minimal and run. */
#include <stdio.h>
#include <string.h>

#include "support/expect.h"

static unsigned count_lines(const char *text, const char *start) {
    unsigned count = 0;
    for (const char *line = text; *line != '\0'; line = strchr(line, '\n') + 1) {
        count += strncmp(line, start, strlen(start)) == 0;
    }
    return count;
}

/* Leaves the counterexample in case.sh. */
static void expect_caught(const char *stages, const char *flags, const char *verdict) {
    char text[512];
    (void)snprintf(text, sizeof text, "{plugin-path: '%s', threads: 1, stages: {%s}}",
                   BROKEN_PLUGIN, stages);
    scratch_write("broken.yaml", text);
    (void)snprintf(text, sizeof text, "lode verify --pipeline broken.yaml %s", flags);
    const command_result run = expect_run(text, 1, verdict);
    cr_expect_not_null(strstr(run.err, "found a fault"), "%s", run.err);
    scratch_write("case.sh", run.out);
}

static void expect_size(unsigned graphs, unsigned vertices, unsigned edges) {
    const char *found = scratch_read("counterexample.lg");
    cr_assert_not_null(found);
    cr_expect(count_lines(found, "t ") == graphs && count_lines(found, "v ") == vertices &&
                  count_lines(found, "e ") == edges,
              "%s", found);
}

/* A shrunken ring has nothing beside it, but may be longer than a triangle. */
static void expect_one_ring(void) {
    const unsigned size = count_lines(scratch_read("counterexample.lg"), "v ");
    cr_expect_geq(size, 3);
    expect_size(1, size, size);
}

#define CHECK(mistake) "extend: rightmost, check: [dfs-code, {broken: {mistake: " mistake "}}]"
#define FILTER(mistake) "filter: [{broken: {mistake: " mistake "}}]"

Test(faults, the_plugin_is_right_without_a_mistake) {
    scratch_write("p.yaml", "stages: {" CHECK("none") ", " FILTER("none") "}");
    expect_run("lode verify --pipeline p.yaml --trials 50 --plugin-path '" BROKEN_PLUGIN "'", 0,
               "agrees with brute force on 50 databases");
}

Test(faults, a_lost_pattern) {
    expect_caught(CHECK("lose"), "", "# A pattern is lost ... #   e ");
    const char *mined = expect_run("sh case.sh", 0, "").out;
    expect_one_ring();
    const char *right = expect_run("lode mine counterexample.lg --support 1", 0, "").out;
    cr_expect_eq(count_lines(mined, "t ") + 1, count_lines(right, "t "));
}

Test(faults, a_fault_that_needs_three_graphs_keeps_them) {
    expect_caught(CHECK("lose-shared"), "", "lost: it has support 3");
    expect_run("sh case.sh", 0, "in 3 graphs");
}

Test(faults, a_repeated_pattern) {
    expect_caught(FILTER("repeat"), "", "# A pattern is repeated");
    expect_run("sh case.sh", 0, "");
    expect_size(1, 3, 2);
}

Test(faults, a_false_claim_to_remove_repeats) {
    expect_caught("extend: rightmost, check: [false-unique]", "", "# A pattern is repeated");
}

Test(faults, a_false_claim_to_keep_closed_patterns) {
    expect_caught("extend: rightmost, check: [dfs-code, false-closed]", "--closed",
                  "it is not closed");
    expect_run("sh case.sh", 0, "");
    expect_size(1, 3, 2);
}

Test(faults, a_pattern_that_does_not_occur) {
    expect_caught(FILTER("disconnect"), "", "# A pattern does not belong");
}

Test(faults, a_wrong_support) {
    expect_caught(FILTER("miscount"), "", "its support is 1, not 2");
    expect_run("sh case.sh", 0, " * 2");
    expect_size(1, 3, 2);
}

Test(faults, a_lower_bound_that_is_too_high) {
    expect_caught(FILTER("miscount") ", occurrences: mis-threshold", "--count mis",
                  "its support is");
}

Test(faults, a_wrong_list_of_graphs) {
    expect_caught(FILTER("unlist"), "--occurrences graphs", "its list of graphs is wrong");
}

Test(faults, the_script_brings_direction_classes_and_seed_and_spares_the_users_files) {
    expect_caught(
        FILTER("miscount-complement"),
        "--directed --focus 'a b' --seed CC -o mine.lg --stats mine.json --class-column c",
        "its support in the complement is 0, not 1");
    expect_run("rm -f mine.json; sh case.sh && ! ls mine.*", 0, "t # 0");
    cr_expect_str_eq(scratch_read("counterexample.classes"), "a b\n");
    cr_expect_not_null(scratch_read("counterexample.seed.lg"));
}

Test(faults, an_error_stays_a_comment) {
    expect_caught(CHECK("fail"), "", "# The run failed: no rings");
    expect_run("sh case.sh", 1, "no rings");
    expect_one_ring();
    cr_expect_null(scratch_read("injected"));
}

Test(faults, a_crash) {
    expect_caught(CHECK("crash"), "", "# The run crashed");
    cr_expect_neq(shell("ulimit -c 0; sh case.sh").status, 0);
    expect_one_ring();
}

Test(faults, an_exit_is_no_success) {
    expect_caught(CHECK("exit"), "", "# The run crashed: the process exited with status 0");
}

Test(faults, an_endless_run) {
    expect_caught(CHECK("hang"), "--time-limit 1s", "# The run does not end");
}

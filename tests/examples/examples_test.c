#include <criterion/criterion.h>
#include <string.h>

#include "support/command.h"

#define BUILT LODE_BINARY_DIR "/tests/examples/built"
#define DRUGS LODE_SOURCE_DIR "/examples/drugs.csv"

static void write_pipeline(const char *stages) {
    cr_assert_eq(
        shell("echo 'version: 1\nplugin-path: [" BUILT "]\nstages: %s' >p.yaml", stages).status, 0);
}

Test(examples, augmentation_equals_brute_force) {
    write_pipeline("{extend: augmentation}");
    const char *const runs[] = {"", "--directed", "--closed", "--min-edges 0 --max-vertices 4"};
    for (size_t i = 0; i < sizeof runs / sizeof *runs; i++) {
        const command_result run = shell("lode verify --pipeline p.yaml --trials 40 %s", runs[i]);
        cr_assert_eq(run.status, 0, "%s: %s%s", runs[i], run.out, run.err);
    }
}

/* With --shape trees, a limit of two edges at each vertex leaves exactly the paths. */
Test(examples, max_degree_obeys_its_option) {
    const char *supports = "--support 25% | grep '^t.*[*]' | cut -d' ' -f5 | sort -n";
    write_pipeline("{extend: augmentation, check: [{max-degree: {limit: 2}}]}");
    const char *paths = shell("lode mine " DRUGS " --shape paths %s", supports).out;
    const char *mine = "lode mine " DRUGS " --pipeline p.yaml --shape trees";
    cr_assert_gt(strlen(paths), 20);
    cr_assert_str_eq(shell("%s %s", mine, supports).out, paths);
    write_pipeline("{extend: augmentation, check: [max-degree]}");
    cr_assert_gt(strlen(shell("%s %s", mine, supports).out), strlen(paths));
}

/* All rings hold C-C, C-O, C-C-C, C-C-O, C-O-C, C-C-C-O and C-C-O-C. */
Test(examples, the_program_mines_from_memory) {
    const command_result run = shell(BUILT "/in_memory >found && grep -c '^in 4 graphs' found");
    cr_assert_str_eq(run.out, "7\n", "%s%s", run.out, run.err);
}

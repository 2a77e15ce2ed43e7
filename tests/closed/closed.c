/* Closed and maximal patterns, as checks and as filters. */
#include <stdio.h>

#include "helpers.h"

static const char *const algorithms[] = {"gspan", "gdfil", "mofa", "ffsm", "gaston"};

static const char *const conditions[] = {"",
                                         "--directed",
                                         "--focus A --max-complement 1",
                                         "--min-edges 0 --max-support 2",
                                         "--shape trees",
                                         "--shape paths",
                                         "--max-edges 4 --min-edges 3",
                                         "--max-vertices 4",
                                         "--count mni",
                                         "--count mis"};

Test(closed, every_algorithm_equals_brute_force) {
    for (size_t i = 0; i < COUNT_OF(algorithms); i++) {
        for (size_t c = 0; c < COUNT_OF(conditions); c++) {
            char flags[128];
            (void)snprintf(flags, sizeof flags, "--algorithm %s %s %s", algorithms[i],
                           (i + c) % 3 == 2 ? "--maximal" : "--closed", conditions[c]);
            expect_brute_force(NULL, flags);
        }
    }
}

Test(closed, filters_equal_brute_force) {
    for (size_t c = 0; c < COUNT_OF(conditions); c++) {
        char flags[128];
        (void)snprintf(flags, sizeof flags, "--closed %s", conditions[c]);
        expect_brute_force("{filter: [closed]}", flags);
        (void)snprintf(flags, sizeof flags, "--maximal %s", conditions[c]);
        expect_brute_force("{traverse: breadth-first, filter: [maximal]}", flags);
    }
}

/* The search reaches C-O only from O, where the larger S-C-O is not its child. */
Test(closed, looks_beyond_the_children) {
    write_graphs("in.lg", "SCO 0-1 1-2|SCOO 0-1 1-2 2-3");
    cr_assert_str_eq(mine_formulas(NULL, "--support 2 --closed"), "COS 2 *2");
}

Test(closed, differs_from_maximal) {
    write_graphs("in.lg", "CO 0-1|CON 0-1 0-2|CON 0-1 0-2");
    cr_assert_str_eq(mine_formulas(NULL, "--support 2 --closed"), "CNO 2 *2, CO 1 *3");
    cr_assert_str_eq(mine_formulas(NULL, "--support 2 --maximal"), "CNO 2 *2");
}

Test(closed, the_complement_counts) {
    write_graphs("in.lg", "CON 0-1 0-2|CON 0-1 0-2|CO 0-1");
    scratch_write("classes", "active\nactive\ninactive\n");
    cr_assert_str_eq(mine_formulas(NULL, "--support 2 --closed --classes classes --focus active"),
                     "CNO 2 *2, CO 1 *2");
    cr_assert_str_eq(mine_formulas(NULL, "--support 2 --maximal --classes classes --focus active"),
                     "CNO 2 *2");
}

Test(closed, is_judged_within_the_limits) {
    write_graphs("in.lg", "CNOS 0-1 0-2 0-3");
    static const char pairs[] = "CNO 2 *1, CNS 2 *1, COS 2 *1";
    cr_assert_str_eq(mine_formulas(NULL, "--support 1 --closed"), "CNOS 3 *1");
    cr_assert_str_eq(mine_formulas(NULL, "--support 1 --closed --max-edges 2"), pairs);
    cr_assert_str_eq(mine_formulas(NULL, "--support 1 --closed --max-vertices 3"), pairs);
    cr_assert_str_eq(mine_formulas(NULL, "--support 1 --closed --shape paths"), pairs);
}

Test(closed, steroids) {
    const char *steroids = real_data("steroids.lg");
    for (size_t i = 0; i < COUNT_OF(algorithms); i++) {
        const command_result run =
            shell("lode mine %s --support 6 --closed --algorithm %s | grep -c '^t'", steroids,
                  algorithms[i]);
        cr_expect_str_eq(run.out, "101\n", "%s", algorithms[i]);
    }
}

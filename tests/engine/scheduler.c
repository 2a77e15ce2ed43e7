/* Threads share out the search without changing its result. */
#include <criterion/criterion.h>
#include <stdio.h>

#include "engine/digest.h"
#include "engine/samples.h"

static void expect_threads_agree(uint32_t graphs, const char *settings) {
    lode_database *database = symmetric_sample(graphs, graphs, 30, false);
    const digest expected = mine_digest(database, "{threads: 1, %s}", settings);
    cr_assert_gt(expected.patterns, 20, "%s", settings);
    for (unsigned threads = 2; threads <= 8; threads *= 2) {
        const digest found = mine_digest(database, "{threads: %u, %s}", threads, settings);
        cr_expect(same_digest(found, expected), "%u threads differ with %s", threads, settings);
    }
    lode_database_free(database);
}

Test(scheduler, any_thread_count_gives_one_result) {
    expect_threads_agree(60, "support: 5, output: {occurrences: graphs}");
    expect_threads_agree(60, "support: 5, stages: {traverse: breadth-first}");
    expect_threads_agree(60, "support: {min: 4, focus: a}, closed: true");
    expect_threads_agree(60, "top: 200");
}

Test(scheduler, every_algorithm_runs_on_threads) {
    expect_threads_agree(60, "support: 6, algorithm: gdfil, stages: {occurrences: dfse}");
    expect_threads_agree(60, "support: 6, algorithm: mofa");
    expect_threads_agree(60, "support: 6, algorithm: ffsm");
    expect_threads_agree(60, "support: 6, algorithm: gaston");
    expect_threads_agree(60,
                         "support: 6, sort: true, stages: {extend: max-source, check: repository}");
}

Test(scheduler, set_up_and_pages_are_shared_safely) { expect_threads_agree(5000, "support: 12%"); }

Test(scheduler, every_layout_shares_out_its_single_vertices) {
    static const char *const kernels[] = {"portable", "sparse", "general"};
    for (size_t i = 0; i < sizeof kernels / sizeof *kernels; i++) {
        char settings[128];
        (void)snprintf(
            settings, sizeof settings,
            "support: 10%%, max-edges: 3, stages: {occurrences: {embeddings: {kernel: %s}}}",
            kernels[i]);
        if (kernel_runs_here(kernels[i])) {
            expect_threads_agree(2500, settings);
        }
    }
}

static lode_status fail_at_the_tenth(void *user, const lode_result *result) {
    (void)result;
    return ++*(unsigned *)user == 10 ? LODE_FAIL(LODE_FAILED, "enough") : LODE_OK;
}

Test(scheduler, a_failing_callback_ends_all_threads_and_is_not_called_again) {
    lode_database *database = symmetric_sample(1, 60, 30, false);
    lode_pipeline *pipeline = NULL;
    cr_assert_eq(lode_pipeline_create(&pipeline), LODE_OK);
    cr_assert_eq(lode_pipeline_parse(pipeline, "{support: 3, threads: 8}"), LODE_OK);
    unsigned calls = 0;
    cr_expect_eq(lode_mine(pipeline, database, fail_at_the_tenth, &calls), LODE_FAILED);
    cr_expect_str_eq(lode_error(), "enough");
    cr_expect_eq(calls, 10);
    lode_pipeline_free(pipeline);
    lode_database_free(database);
}

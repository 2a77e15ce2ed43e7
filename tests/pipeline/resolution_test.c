/* From flags, file and recipe to the stages that run. */
#include <lode/lode.h>

#include "support/expect.h"

TestSuite(resolution, .init = write_small_graphs);

#define PROBE " --plugin-path " LODE_BINARY_DIR "/tests/pipeline/test_probe.so"
#define MINE "lode mine g.lg --support 2 --pipeline p.yaml"

Test(resolution, the_file_overrides_the_recipe_slot_by_slot) {
    scratch_write("p.yaml", "algorithm: mofa\nstages: {traverse: breadth-first}");
    expect_run("lode explain --pipeline p.yaml", 0,
               "traverse: breadth-first ... extend: max-source ... bfs-code");
    expect_run("lode explain --pipeline p.yaml --algorithm gspan", 0,
               "traverse: breadth-first ... extend: rightmost ... dfs-code");
    scratch_write("p.yaml", "stages: {extend: max-source}");
    expect_run("lode explain --pipeline p.yaml", 0, "extend: max-source ... bfs-code");
    expect_run(MINE " --algorithm mofa", 0, "p.yaml:1: `extend: max-source` stays");
}

Test(resolution, flags_add_their_stages) {
    expect_run("lode explain --closed --top 3 --sort", 0, "check: [ ... closed ... [top, sort]");
    expect_run("lode explain --count mni", 0, "occurrences: mni");
}

Test(resolution, unsound_pipelines_are_refused_with_reason_and_fix) {
    scratch_write("p.yaml", "stages:\n  extend: rightmost\n  check: []");
    expect_run(MINE, 2, "p.yaml:2: ... no stage removes the repeats ... `check: dfs-code`");
    scratch_write("p.yaml", "stages:\n  extend: max-source\n  check: [dfs-code]");
    expect_run(MINE, 2, "p.yaml:3: ... rightmost-order ... use `extend: rightmost`");
    scratch_write("p.yaml", "stages:\n  occurrences: mni");
    expect_run(MINE, 2, "p.yaml:2: ... does not count graphs");
    scratch_write("p.yaml", "stages:\n  check: [dfs-code, probe]");
    expect_run(MINE PROBE " --directed", 2, "p.yaml:2: 'probe' cannot mine directed graphs");
    expect_run(MINE PROBE " --checkpoint saved", 2, "'probe' ... leave out --checkpoint");
    expect_run(MINE PROBE " --maximal", 2, "'probe' ... --maximal ... leave one of the two out");
}

Test(resolution, options_reach_a_stage_checked) {
    scratch_write("p.yaml", "stages: {check: [dfs-code, probe]}");
    expect_run(MINE PROBE, 0, "depth=3 loud=0 side=left file=none");
    expect_run("mkdir d", 0, "");
    scratch_write("d/p.yaml", "stages: {check: [dfs-code, "
                              "{probe: {depth: 9, loud: yes, side: right, file: f}}]}");
    expect_run("lode mine g.lg --support 2 --pipeline d/p.yaml" PROBE, 0,
               "depth=9 loud=1 side=right file=d/f");
    scratch_write("p.yaml", "stages: {check: [dfs-code, {probe: {depth: 10}}]}");
    expect_run(MINE PROBE, 2, "p.yaml:1: depth takes a whole number from 1 to 9");
}

Test(resolution, explained_pipelines_run_elsewhere_with_the_same_result) {
    const char *const runs[] = {
        "--algorithm gaston",
        "--algorithm ffsm --shape paths",
        "--algorithm gdfil --maximal --occurrences graphs",
        "--algorithm mofa --closed --threads 2 --time-limit 1h --memory-limit 1T",
        "--directed --min-edges 0",
        "--count mni --top 4",
        "--classes classes --focus 'a: #1',null --max-complement 0",
        "--exclude-vertex-label A --exclude-vertex-label '*' --exclude-edge-label 'é\"\\'"};
    scratch_write("classes", "a: #1\nnull\nother\n");
    for (size_t i = 0; i < sizeof runs / sizeof *runs; i++) {
        const command_result direct = shell("lode mine g.lg --support 2 --sort %s", runs[i]);
        const command_result again =
            shell("mkdir -p far && lode explain g.lg --support 2 --sort %s >far/p.yaml && cd far &&"
                  "lode explain --pipeline p.yaml | diff p.yaml - && lode mine --pipeline p.yaml",
                  runs[i]);
        cr_expect_eq(again.status, 0, "%s: %s%s", runs[i], again.out, again.err);
        cr_expect_str_not_empty(direct.out, "%s: %s", runs[i], direct.err);
        cr_expect_str_eq(again.out, direct.out, "%s", runs[i]);
    }
}

Test(resolution, every_shipped_pipeline_resolves) {
    expect_run("for file in " LODE_SOURCE_DIR "/configs/*.yaml; do"
               "  lode explain --pipeline $file >/dev/null || exit; done",
               0, "");
}

static lode_status count_result(void *count, const lode_result *result) {
    (void)result;
    ++*(int *)count;
    return LODE_OK;
}

static int patterns_of(lode_pipeline *pipeline) {
    int count = 0;
    cr_assert_eq(lode_mine(pipeline, NULL, count_result, &count), LODE_OK, "%s", lode_error());
    return count;
}

Test(resolution, a_program_may_change_a_pipeline_and_survive_its_mistakes) {
    lode_pipeline *pipeline = NULL;
    cr_assert_eq(lode_pipeline_create(&pipeline), LODE_OK);
    cr_assert_eq(lode_pipeline_set(pipeline, "input", scratch_path("g.lg")), LODE_OK);
    cr_assert_eq(lode_pipeline_parse(pipeline, "support: 2"), LODE_OK);
    cr_expect_eq(patterns_of(pipeline), 7);
    cr_expect_eq(lode_pipeline_set(pipeline, "support", "few"), LODE_BAD_USAGE);
    cr_expect_eq(lode_pipeline_set(pipeline, "suport", "3"), LODE_BAD_USAGE);
    cr_expect_eq(patterns_of(pipeline), 7);
    cr_assert_eq(lode_pipeline_set(pipeline, "support", "3"), LODE_OK);
    cr_expect_eq(patterns_of(pipeline), 3);
    cr_assert_eq(lode_pipeline_set(pipeline, "closed", "true"), LODE_OK);
    cr_expect_eq(patterns_of(pipeline), 1);
    lode_pipeline_free(pipeline);
}

#include <criterion/criterion.h>
#include <signal.h>

#include "runs.h"

TestSuite(stops, .init = prepare_runs, .timeout = 120);

static void stop_with(int signal_number) {
    const command_result run = expect_exit(
        130, "TRIP_AT=500 TRIP_SIGNAL=%d " ENDLESS_RUN " --threads 2 -o out.lg --stats s.json",
        signal_number);
    expect_text(run.err, "partial");
    expect_partial("out.lg");
    expect_text(scratch_read("out.lg"), "\nt # 400 ");
    expect_text(scratch_read("s.json"), "\"partial\": \"interrupted\"");
}

Test(stops, an_interrupt_keeps_what_was_found) { stop_with(SIGINT); }
Test(stops, so_does_a_termination) { stop_with(SIGTERM); }

Test(stops, so_does_the_time_limit) {
    expect_text(expect_exit(1, "NAP=100 " ENDLESS_RUN " --time-limit 0.3 -o out.lg").err,
                "time limit");
    expect_partial("out.lg");
}

Test(stops, filters_pass_on_what_they_held) {
    expect_exit(130, "TRIP_AT=500 TRIP_SIGNAL=2 " ENDLESS_RUN " --sort -o out.lg.gz");
    expect_exit(0, "gunzip out.lg.gz");
    expect_partial("out.lg");
    expect_text(scratch_read("out.lg"), "\nt # 400 ");
}

/* Long paths in a clique: counting them is one endless task, unless the stage polls. */
Test(stops, the_time_limit_cuts_a_task_short) {
    expect_exit(0, "awk 'BEGIN { print \"t # 0\"; for (v = 0; v < 120; v++) print \"v\", v, \"A\"; "
                   "for (v = 0; v < 120; v++) for (w = v + 1; w < 120; w++) "
                   "if ((v * v + w * w * w + v * w) %% 19 == 0) print \"e\", v, w, 1 }' >g.lg");
    expect_exit(1, "lode mine g.lg --count mis --support 2 --time-limit 0.3 -o out.lg");
    expect_partial("out.lg");
}

Test(stops, a_closed_pipe_ends_the_run_quietly) {
    cr_assert_str_empty(expect_exit(0, ENDLESS_RUN " | head -n 1").err);
}

Test(stops, a_kill_leaves_the_old_output_alone) {
    scratch_write("out.lg", "old\n");
    expect_exit(137, "TRIP_AT=5000 TRIP_SIGNAL=9 " ENDLESS_RUN " -o out.lg");
    cr_assert_str_eq(scratch_read("out.lg"), "old\n");
}

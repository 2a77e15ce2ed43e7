#include <criterion/criterion.h>
#include <signal.h>

#include "runs.h"

TestSuite(checkpoints, .init = prepare_runs, .timeout = 120);

#define SAVED_RUN SHORT_RUN " --checkpoint saved -o out.lg"

static void resume_after_signals(int signal_number, int rounds, const char *flags) {
    expect_exit(0, SHORT_RUN " %s -o whole.lg", flags);
    for (int round = 0; round < rounds; round++) {
        expect_exit(signal_number == SIGKILL ? 137 : 130,
                    "DAWDLE_AT=%d TRIP_AT=150 TRIP_SIGNAL=%d " SAVED_RUN " %s --threads %d",
                    signal_number == SIGKILL ? 100 : 0, signal_number, flags,
                    signal_number == SIGKILL ? 1 : 1 + round % 3);
    }
    expect_text(expect_exit(0, SAVED_RUN " %s --threads 4", flags).err, "resuming");
    expect_same_patterns("out.lg", "whole.lg");
    expect_exit(0, "rm -r saved");
}

Test(checkpoints, resume_after_stops_with_any_thread_count) {
    resume_after_signals(SIGINT, 6, "--occurrences graphs");
}

Test(checkpoints, resume_after_kills) { resume_after_signals(SIGKILL, 3, ""); }

Test(checkpoints, resume_with_filters_and_measures) {
    const char *variants[] = {"--top 300",
                              "--sort",
                              "--closed",
                              "--maximal",
                              "--count mni --max-edges 8",
                              "--count mis --max-edges 7 --closed",
                              "--class-column class --min-edges 0"};
    for (size_t i = 0; i < sizeof variants / sizeof *variants; i++) {
        resume_after_signals(SIGTERM, 2, variants[i]);
    }
}

Test(checkpoints, every_algorithm_resumes) {
    const char *algorithms[] = {"gspan", "gdfil", "mofa", "ffsm", "gaston"};
    for (size_t i = 0; i < sizeof algorithms / sizeof *algorithms; i++) {
        expect_exit(0,
                    "rm -rf saved; lode explain drugs.csv --support 8 --algorithm %s | "
                    "sed -e 's/check: \\[/&tripwire, /' -e '$a plugin-path: [.]' >tripwire.yaml",
                    algorithms[i]);
        resume_after_signals(SIGINT, 3, "");
    }
}

Test(checkpoints, a_finished_run_is_written_again) {
    expect_exit(0, SAVED_RUN " && mv out.lg whole.lg");
    expect_text(expect_exit(0, "TRIP_AT=1 TRIP_SIGNAL=9 " SAVED_RUN).err, "finished run");
    expect_same_patterns("out.lg", "whole.lg");
}

static void save_a_part(void) {
    expect_exit(130,
                "rm -rf saved; TRIP_AT=300 TRIP_SIGNAL=2 " SAVED_RUN "; s=$?; rm out.lg; exit $s");
}

Test(checkpoints, another_run_is_refused_and_does_no_harm) {
    save_a_part();
    const char *changes[] = {"--support 6", "--closed", "--max-edges 9", "--occurrences graphs",
                             "--count mni"};
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        expect_text(expect_exit(1, SAVED_RUN " %s", changes[i]).err, "another pipeline");
    }
    expect_exit(0, "mv drugs.csv all.csv && sed '$d' all.csv >drugs.csv");
    expect_text(expect_exit(1, SAVED_RUN).err, "other data");
    cr_assert_null(scratch_read("out.lg"));
    expect_exit(0, "mv all.csv drugs.csv && " SAVED_RUN " && " SHORT_RUN " -o whole.lg");
    expect_same_patterns("out.lg", "whole.lg");
}

Test(checkpoints, damage_is_refused) {
    const char *cases[][2] = {
        {"printf X | dd of=saved/state.lode bs=1 seek=70 conv=notrunc", "damaged"},
        {"printf X | dd of=saved/results.lode bs=1 seek=70 conv=notrunc", "damaged"},
        {"printf X | dd of=saved/state.lode bs=1 seek=13 conv=notrunc", "newer Lode"},
        {"truncate -s -4 saved/state.lode", "damaged"},
        {"truncate -s +4 saved/state.lode", "damaged"},
        {": >saved/state.lode", "damaged"},
        {"truncate -s -4 saved/results.lode", "lost results"},
        {"rm saved/results.lode", "lost results"},
        {"cp drugs.csv saved/state.lode", "not Lode's"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        save_a_part();
        expect_exit(0, "%s", cases[i][0]);
        expect_text(expect_exit(1, SAVED_RUN).err, cases[i][1]);
        cr_assert_null(scratch_read("out.lg"));
    }
}

Test(checkpoints, results_after_the_last_save_do_not_count) {
    save_a_part();
    expect_exit(0, "printf torn-write >>saved/results.lode && " SAVED_RUN " && " SAVED_RUN
                   " && " SHORT_RUN " -o whole.lg");
    expect_same_patterns("out.lg", "whole.lg");
}

Test(checkpoints, one_run_at_a_time) {
    save_a_part();
    expect_text(expect_exit(1, "flock saved/results.lode " SAVED_RUN).err, "another run");
}

Test(checkpoints, a_stage_that_remembers_patterns_is_refused) {
    scratch_write("tripwire.yaml",
                  "version: 1\nstages: {extend: rightmost, check: [repository]}\n");
    expect_text(expect_exit(2, SAVED_RUN).err, "repository");
    expect_exit(1, "test -e saved");
}

/* Real ranks on this machine: they talk over shared memory, and to mpirun over loopback. */
#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "runs.h"

#define AS_NOBODY "setpriv --reuid=65534 --regid=65534 --clear-groups "
#define ON_MPI " --scheduler mpi --threads 2 -o out.lg"

/* Open MPI must not run as root, so there the ranks give up those rights. */
static void prepare_cluster(void) {
    prepare_runs();
    const char *user = geteuid() == 0 ? AS_NOBODY : "";
    if (shell("chmod 777 . && %s lode --version", user).status != 0) {
        (void)fprintf(stderr, "skipped: mpirun needs a user other than root who can run Lode\n");
        cr_skip_test("no user for mpirun");
    }
    /* Open MPI never frees some of its memory. */
    expect_exit(0,
                "echo 'HOME=$PWD TMPDIR=$PWD ASAN_OPTIONS=detect_leaks=0 exec %s mpirun "
                "--oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader "
                "--mca oob_tcp_if_include lo --mca plm isolated --mca odls_base_sigkill_timeout 0 "
                "--timeout 100 \"$@\"' >launch && chmod +x launch",
                user);
}

TestSuite(cluster, .init = prepare_cluster);

Test(cluster, all_ranks_share_the_work) {
    expect_exit(0, SHORT_RUN " --occurrences graphs -o whole.lg");
    for (int ranks = 2; ranks <= 4; ranks += 2) {
        expect_exit(
            0, "NAP=300 ./launch -n %d " SHORT_RUN ON_MPI " --occurrences graphs --stats s.json",
            ranks);
        expect_same_patterns("out.lg", "whole.lg");
        expect_exit(0, "test $(grep -cE '^ *.\"visited\": [1-9][0-9]+, \"work\"' s.json) = %d",
                    ranks);
    }
}

Test(cluster, filters_see_the_results_of_all_ranks) {
    expect_exit(0, SHORT_RUN " --closed --top 200 -o whole.lg");
    expect_exit(0, "NAP=300 ./launch -n 3 " SHORT_RUN ON_MPI " --closed --top 200");
    expect_same_patterns("out.lg", "whole.lg");
}

/* Ends only if the other ranks learn how far --top has raised the bar. */
Test(cluster, top_prunes_on_every_rank) {
    expect_exit(0, ENDLESS_RUN " --top 22 -o whole.lg");
    expect_exit(0, "NAP=300 ./launch -n 2 " ENDLESS_RUN ON_MPI " --top 22");
    expect_same_patterns("out.lg", "whole.lg");
}

Test(cluster, a_lost_rank_fails_the_run_and_the_checkpoint_resumes_it) {
    expect_exit(0, SHORT_RUN " -o whole.lg");
    const command_result lost =
        expect_exit(137, "NAP=2000 TRIP_RANK=1 TRIP_AT=400 TRIP_SIGNAL=9 ./launch -n 3 " SHORT_RUN
                         " --checkpoint saved" ON_MPI);
    expect_text(lost.err, "rank 1");
    expect_text(expect_exit(0, "./launch -n 2 " SHORT_RUN ON_MPI " --checkpoint saved").err,
                "resuming");
    expect_same_patterns("out.lg", "whole.lg");
}

Test(cluster, a_stop_on_any_rank_leaves_a_partial_output_and_a_checkpoint) {
    expect_exit(0, SHORT_RUN " -o whole.lg");
    for (int rank = 0; rank < 2; rank++) {
        expect_exit(130,
                    "NAP=1000 TRIP_RANK=%d TRIP_AT=100 TRIP_SIGNAL=15 ./launch -n 2 " SHORT_RUN
                    " --checkpoint saved" ON_MPI,
                    rank);
        expect_partial("out.lg");
    }
    expect_exit(0, SHORT_RUN " --checkpoint saved -o out.lg");
    expect_same_patterns("out.lg", "whole.lg");
}

Test(cluster, ranks_must_run_the_same_search) {
    expect_text(
        expect_exit(1, "./launch -n 1 " SHORT_RUN ON_MPI " : -n 1 " SHORT_RUN ON_MPI " --closed")
            .err,
        "differ");
}

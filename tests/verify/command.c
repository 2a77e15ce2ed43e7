#include <string.h>

#include "support/expect.h"

Test(verify, the_random_seed_picks_the_databases) {
    const char *first =
        expect_run("lode verify --trials 30 --random-seed 7", 0, "30 databases").out;
    cr_expect_str_eq(shell("lode verify --trials 30 --random-seed 7 --algorithm ffsm").out, first);
    cr_expect_str_neq(shell("lode verify --trials 30 --random-seed 8").out, first);
}

Test(verify, wrong_usage_is_explained) {
    expect_run("lode verify --trials 0", 2, "--trials takes a whole number from 1");
    expect_run("lode verify --random-seed x", 2, "--random-seed takes a whole number");
    expect_run("lode verify graphs.lg", 2, "draws its own databases");
    expect_run("lode verify --checkpoint saved", 2, "one database");
    expect_run("lode verify --pipeline missing.yaml", 2, "missing.yaml");
}

Test(verify, a_refused_pipeline_is_no_fault) {
    scratch_write("p.yaml", "stages: {extend: rightmost, check: []}");
    expect_run("lode verify --pipeline p.yaml", 2, "p.yaml:1 ... no stage removes the repeats");
    scratch_write("p.yaml", "stages: {filter: [top]}");
    expect_run("lode verify --pipeline p.yaml", 2, "--top");
}

Test(verify, says_when_nothing_was_compared) {
    expect_run("lode verify --trials 5 --min-edges 20", 0, "0 patterns ... shows little");
}

Test(verify, a_signal_ends_it_without_leftovers) {
    expect_run("mkdir t; TMPDIR=$PWD/t lode verify --seed CC --trials 4000000000 & "
               "until [ -e t/*/seed.lg ]; do sleep 0.05; done; kill $!; wait $!",
               130, "interrupted");
    expect_run("rmdir t", 0, "");
}

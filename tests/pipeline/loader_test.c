/* Where plugins are looked for, and what is said of files that are none. */
#include "support/expect.h"

TestSuite(loader, .init = write_small_graphs);

#define BUILT LODE_BINARY_DIR "/tests/pipeline/test_"
#define MINE "lode mine g.lg --support 2"

Test(loader, a_bad_file_is_named_with_its_cause) {
    expect_run(MINE " --plugin-path gone.so", 2, "gone.so: No such file");
    expect_run(MINE " --plugin-path g.lg", 2, "g.lg: cannot be loaded");
    expect_run(MINE " --plugin-path " BUILT "foreign.so", 2, "foreign.so: not a Lode plugin");
    expect_run(MINE " --plugin-path " BUILT "future.so", 2,
               "future.so: built for plugin ABI version 2 ... version 1 ... rebuild");
    expect_run(MINE " --plugin-path " BUILT "unresolved.so", 2,
               "unresolved.so: cannot be loaded ... lode_of_a_later_version");
    expect_run(MINE " --plugin-path " BUILT "no_plan.so", 2, "no_plan.so: ... 'faulty' lack plan");
    scratch_write("p.yaml", "version: 1\nplugin-path: [gone]");
    expect_run(MINE " --pipeline p.yaml", 2, "p.yaml:2: gone: No such file");
}

Test(loader, a_half_copied_file_is_refused) {
    expect_run("head -c 2000 " BUILT "probe.so >half.so && " MINE " --plugin-path half.so", 2,
               "half.so: ... cut short");
}

Test(loader, a_bad_file_in_a_folder_is_reported_and_passed_over) {
    expect_run("mkdir d && cp " BUILT "future.so " BUILT "probe.so d", 0, "");
    expect_run(MINE " --plugin-path d", 0, "d/test_future.so: ... 7 patterns");
    expect_run("lode plugins probe --plugin-path d", 0, "d/test_probe.so");
}

Test(loader, the_working_directory_is_searched_only_on_request) {
    expect_run("cp " BUILT "probe.so . && lode plugins probe", 2, "nothing installed is called");
    expect_run("LODE_PLUGIN_PATH= lode plugins probe", 2, "nothing installed is called");
    expect_run("LODE_PLUGIN_PATH=:: lode plugins probe", 2, "nothing installed is called");
    expect_run("LODE_PLUGIN_PATH=:. lode plugins probe", 0, "probe (check) ... depth: 1..9");
    expect_run("lode plugins probe --plugin-path test_probe.so", 0, "probe (check)");
}

/* An empty entry of a search path for libraries stands for the working directory. */
Test(loader, no_library_is_taken_from_the_working_directory) {
    expect_run("for name in libyaml-0.so.2 libz.so.1 libm.so.6 libexpat.so.1 libjansson.so.4; do"
               "  echo 'no library' >$name; done; " MINE " 2>&1 >/dev/null | head -n 1",
               0, "7 patterns");
}

Test(loader, a_users_stage_hides_a_shipped_one_but_not_another_users) {
    expect_run("lode plugins first-edge --plugin-path " BUILT "probe.so", 0, "hides the shipped");
    expect_run("cp " BUILT "probe.so a.so && cp a.so b.so &&"
               "lode plugins --plugin-path a.so --plugin-path ./a.so --plugin-path b.so",
               2, "b.so: 'probe' is already defined by ./a.so");
}

Test(loader, a_link_to_the_command_finds_the_plugins) {
    expect_run("ln -s \"$(command -v lode)\" linked && ./linked mine g.lg --support 2", 0,
               "7 patterns");
}

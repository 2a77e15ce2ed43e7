/* Arguments, streams and exit statuses. */
#include <string.h>

#include "support/expect.h"

TestSuite(command, .init = write_small_graphs);

#define MINE "lode mine g.lg --support 2"

Test(command, results_go_to_stdout_and_one_line_to_stderr) {
    const command_result run = expect_run(MINE, 0, "t # 6 * ... lode: 7 patterns in 3 graphs");
    cr_expect_null(strstr(run.out, "lode:"));
    cr_expect_str_eq(strchr(run.err, '\n'), "\n");
    cr_expect_str_empty(expect_run(MINE " -o out.lg", 0, "7 patterns").out);
}

Test(command, spellings_of_arguments) {
    expect_run("lode mine --support=3 g.lg", 0, "3 patterns");
    expect_run("lode mine --support 2 --support 3 g.lg", 0, "3 patterns");
    expect_run("lode mine - --support 100% <g.lg", 0, "3 patterns");
    expect_run("lode mine g.lg g.lg --support 0.67", 0, "3 patterns in 6 graphs at support 5");
    expect_run("cp g.lg ./--g && lode mine --support 3 -- --g", 0, "3 patterns");
    expect_run(MINE " --exclude-edge-label - --exclude-vertex-label A", 0, "1 pattern ");
}

Test(command, wrong_usage_is_status_2) {
    const char *const cases[][2] = {
        {"lode", "Usage: lode COMMAND"},
        {"lode dig", "no command 'dig' ... mine"},
        {"lode mnie", "did you mean 'mine'"},
        {"lode verify --trails 3", "did you mean '--trials'"},
        {"lode plugins dfs_code", "did you mean 'dfs-code'"},
        {"lode convert g.lg -o out.lg --sort", "--sort does not apply"},
        {"lode mine p.yaml", "put --pipeline in front"},
        {MINE " -oout.lg", "-o FILE"},
        {"lode explain --format smils", "did you mean 'smiles'"},
        {"lode g.lg --support 2", "no command 'g.lg' ... mine"},
        {"lode mine --support 2", "input"},
        {"lode mine g.lg", "--support"},
        {"lode mine g.lg --support", "--support needs a value"},
        {"lode mine g.lg --support --closed", "--support needs a value"},
        {"lode mine g.lg --support 0", "above zero"},
        {"lode mine g.lg --support -1", "'-1'"},
        {"lode mine g.lg --support 1.5", "'1.5'"},
        {"lode mine g.lg --suport 2", "did you mean '--support'"},
        {"lode mine g.lg -s 2", "no flag -s"},
        {MINE " --pipelin p.yaml", "did you mean '--pipeline'"},
        {MINE " --algorithm gastn", "did you mean 'gaston'"},
        {MINE " --output-format smils", "did you mean 'smiles'"},
        {MINE " --closed --maximal", "choose one"},
        {MINE " --closed=perhaps", "true or false"},
        {MINE " --max-complement 1", "--focus"},
        {MINE " -o ''", "takes a path"},
        {"lode convert g.lg -o out.lg --closed", "--closed does not apply to `lode convert`"},
        {"lode plugins gspan gaston", "no use for 'gaston'"},
        {"lode manual", "man, bash and zsh"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cr_expect_str_empty(expect_run(cases[i][0], 2, cases[i][1]).out, "%s", cases[i][0]);
    }
}

Test(command, a_failed_run_is_status_1) {
    expect_run("lode mine gone.lg --support 2", 1, "gone.lg ... No such file");
    expect_run("printf 't # 0\\nv 0 A\\ne 0 9 x\\n' | lode mine - --support 1", 1, ":3:");
    expect_run(MINE " -o gone/out.lg", 1, "gone/out.lg");
    expect_run(MINE " >/dev/full", 1, "No space left");
    expect_run("lode --help >/dev/full", 1, "No space left");
}

Test(command, a_failed_write_leaves_the_older_file_and_no_draft) {
    expect_run("mkdir d && echo older >d/out.lg && ulimit -f 4 && lode mine " LODE_SOURCE_DIR
               "/examples/drugs.csv --support 8 -o d/out.lg",
               1, "d/out.lg ... free some space");
    cr_expect_str_eq(shell("ls -A d && cat d/out.lg").out, "out.lg\nolder\n");
}

Test(command, messages_stay_out_of_the_result_if_streams_are_closed) {
    expect_run(MINE " --sort -o whole.lg && " MINE " --sort --checkpoint saved -o out.lg && " MINE
                    " --sort --checkpoint saved -o out.lg <&- >&- 2>&- && cmp whole.lg out.lg",
               0, "");
    expect_run(MINE " >&-", 1, "standard output");
}

/* A clique of 40 distinct vertices has far too many patterns to end in time. */
Test(command, only_a_terminal_shows_progress) {
    expect_run("awk 'BEGIN { for (v = 0; v < 40; v++) { print \"v\", v, v;"
               " for (w = 0; w < v; w++) print \"e\", w, v } }' >clique.lg",
               0, "");
    scratch_write("endless", "exec lode mine clique.lg --support 1 --threads 1 -o /dev/null $*");
    scratch_write("watch.py",
                  "import os, pty\n"
                  "child, terminal = pty.fork()\n"
                  "if child == 0: os.execlp('sh', 'sh', 'endless', '--time-limit', '60s')\n"
                  "shown = b''\n"
                  "while b'searched' not in shown: shown += os.read(terminal, 4096)\n"
                  "os.write(terminal, b'\\3')\n"
                  "while b'partial' not in shown: shown += os.read(terminal, 4096)\n"
                  "print(shown.decode(), os.waitstatus_to_exitcode(os.wait()[1]))\n");
    expect_run("python3 watch.py", 0, "patterns, ... searched ... \033[K ... partial ... 130");
    cr_expect_null(strstr(expect_run("sh endless --time-limit 1s", 1, "partial").err, "searched"));
}

Test(command, an_empty_result_is_a_success_and_is_explained) {
    expect_run("lode mine g.lg --support 4", 0, "only 3 ... 0 patterns");
}

Test(command, no_output_replaces_a_file_that_the_run_reads_or_writes) {
    scratch_write("p.yaml", "support: 2\n");
    const char *graphs = scratch_read("g.lg");
    expect_run(MINE " -o ./g.lg", 2, "g.lg");
    expect_run(MINE " --stats ./g.lg", 2, "g.lg");
    expect_run(MINE " --pipeline p.yaml --stats p.yaml", 2, "p.yaml");
    expect_run(MINE " -o out.lg --stats ./out.lg", 2, "out.lg");
    cr_expect_str_eq(scratch_read("g.lg"), graphs);
    cr_expect_str_eq(scratch_read("p.yaml"), "support: 2\n");
}

Test(command, statistics_that_cannot_be_written_fail_before_the_search) {
    cr_expect_str_empty(expect_run(MINE " --stats gone/stats.json", 1, "gone/stats.json").out);
}

Test(command, statistics_are_json_and_add_up) {
    scratch_write("check.py",
                  "import json\n"
                  "s = json.load(open('stats.json'))\n"
                  "print([s[k] for k in 'version graphs min_support threads patterns'.split()])\n"
                  "print(s['partial'], s['peak_bytes'] > 0, *s['seconds'])\n"
                  "n = s['search']\n"
                  "assert n['candidates'] >= n['counted'] >= n['frequent'] >= n['children'] >= 7\n"
                  "code, = (t for t in s['stages'] if t['name'] == 'dfs-code')\n"
                  "print(code['slot'], code['stood_down'], code['counters']['tested'] > 0)\n");
    expect_run(MINE " --algorithm gspan --threads 2 --stats stats.json && python3 check.py", 0,
               "[1, 3, 2, 2, 7]\nNone True read initialize search finish total\ncheck None True");
}

Test(command, plugins_are_listed_and_described) {
    expect_run("lode plugins", 0, "algorithm: ... gspan ... check: ... provides unique ... write:");
    expect_run("lode plugins dfs-code", 0, "(check) ... gspan.so ... needs ... rightmost-order");
    expect_run("lode plugins gspan", 0, "extend: rightmost");
}

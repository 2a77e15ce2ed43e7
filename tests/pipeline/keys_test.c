/* What a pipeline file may say, and what is answered when it says something else. */
#include "support/expect.h"

TestSuite(keys, .init = write_small_graphs);

#define MINE "lode mine g.lg --support 2 --pipeline p.yaml"

typedef struct refusal {
    const char *yaml, *message;
} refusal;

static void expect_refusals(const refusal *cases) {
    for (; cases->yaml != NULL; cases++) {
        scratch_write("p.yaml", cases->yaml);
        cr_expect_str_empty(expect_run(MINE, 2, cases->message).out);
    }
}

Test(keys, unknown_names_get_their_line_and_a_suggestion) {
    expect_refusals((const refusal[]){
        {"version: 1\nalgoritm: gspan", "p.yaml:2: ... 'algoritm' ... did you mean 'algorithm'"},
        {"max_edges: 3", "p.yaml:1: ... did you mean 'max-edges'"},
        {"\n\nsuport: 3", "p.yaml:3: ... did you mean 'support'"},
        {"support:\n  min: 2\n  focos: [a]", "p.yaml:3: ... did you mean 'focus'"},
        {"input:\n  directd: true", "p.yaml:2: ... did you mean 'directed'"},
        {"input:\n  aromaticty: perceive", "p.yaml:2: ... did you mean 'aromaticity'"},
        {"directed: true", "p.yaml:1: ... 'directed' under input"},
        {"output: {threads: 2}", "p.yaml:1: ... move it to the top level"},
        {"output:\n  format: smils", "p.yaml:2: ... did you mean 'smiles'"},
        {"algorithm: gspam", "p.yaml:1: ... did you mean 'gspan'"},
        {"stages:\n  extnd: rightmost", "p.yaml:2: ... did you mean 'extend'"},
        {"stages:\n  extend: rigthmost", "p.yaml:2: ... did you mean 'rightmost'"},
        {"stages:\n  check:\n  - dfs-code\n  - frist-edge", "p.yaml:4: ... mean 'first-edge'"},
        {"stages:\n  filter: [dfs-code]", "p.yaml:2: ... belongs under stages: check"},
        {"stages:\n  initialize:\n  - relabel:\n      ordr: x", "p.yaml:4: ... mean 'order'"},
        {"zzzzzz: 1", "p.yaml:1: unknown key 'zzzzzz' ... --help"},
        {0}});
}

Test(keys, wrong_types_get_their_line_and_what_is_wanted) {
    expect_refusals((const refusal[]){
        {"\nthreads: many", "p.yaml:2: threads takes a whole number ... 'many'"},
        {"threads: 0", "p.yaml:1: ... from 1 to"},
        {"threads: 99999999999999999999999", "p.yaml:1: ... from 1 to"},
        {"threads: [1, 2]", "p.yaml:1: threads takes one value, not a list"},
        {"threads:", "p.yaml:1: threads has no value"},
        {"closed: maybe", "p.yaml:1: closed takes true or false"},
        {"shape: tree", "p.yaml:1: ... did you mean 'trees'"},
        {"support: 101%", "p.yaml:1: ... at most 100%"},
        {"support: {classes: {a: {min: few}}}", "p.yaml:1: min takes a count"},
        {"memory-limit: lots", "p.yaml:1: ... such as 500M"},
        {"stages: [rightmost]", "p.yaml:1: stages takes keys with values"},
        {"stages: {extend: [rightmost, max-source]}", "p.yaml:1: extend takes one stage, not 2"},
        {"stages: {check: [{a: {}, b: {}}]}", "p.yaml:1: write a stage as"},
        {"min-edges: 5\nmax-edges: 2", "p.yaml:1: min-edges is above max-edges"},
        {"closed: true\nmaximal: true", "p.yaml:2: ... choose one"},
        {0}});
}

Test(keys, files_that_are_no_pipeline_are_refused) {
    expect_refusals((const refusal[]){
        {"version: 2", "p.yaml:1: ... version 1, not '2'"},
        {"top: 1\nclosed: true\ntop: 2", "p.yaml:3: 'top' is already set on line 1"},
        {"stages:\n\textend: rightmost", "p.yaml:2: not valid YAML"},
        {"top: 1\n---\ntop: 2", "p.yaml:2: a second document"},
        {"- gspan", "p.yaml:1: a pipeline takes keys with values"},
        {"input: &a [*a]", "p.yaml:1: input takes one value"},
        {"top: [[[[[[[[[[[[[[[[[[[[", "p.yaml:1: nested over 16 levels"},
        {0}});
    expect_run("yes '# padding' | head -c 2000000 >p.yaml; " MINE, 2, "at most 1 MiB");
    expect_run("rm p.yaml; " MINE, 2, "p.yaml ... No such file");
}

Test(keys, files_as_editors_save_them) {
    scratch_write("p.yaml", "\xEF\xBB\xBF---\r\n# one edge\r\nmax-edges: '1'\r\nclosed: no\r\n");
    expect_run(MINE, 0, "3 patterns");
    expect_run("printf 'max-edges: 1' | iconv -t UTF-16 >p.yaml; " MINE, 0, "3 patterns");
    expect_run(": >p.yaml; " MINE, 0, "7 patterns");
}

Test(keys, paths_are_relative_to_the_file_and_flags_to_the_working_directory) {
    expect_run("mkdir 'a b' && mv g.lg 'a b'", 0, "");
    scratch_write("a b/p.yaml", "input: g.lg\nsupport: 2\noutput: out.lg\nstats: stats.json\n");
    expect_run("lode mine --pipeline 'a b/p.yaml' && ls 'a b'", 0, "out.lg ... stats.json");
    cr_expect_null(scratch_read("out.lg"));
    expect_run("lode mine --pipeline 'a b/p.yaml' -o here.lg && ls here.lg", 0, "7 patterns");
}

Test(keys, flags_override_the_file_wherever_they_stand) {
    scratch_write("p.yaml", "input: [missing.lg, absent.lg]\nsupport: 3\nclosed: true\n");
    expect_run("lode mine g.lg --pipeline p.yaml", 0, "1 pattern in 3 graphs at support 3");
    expect_run("lode mine --support 2 --pipeline p.yaml g.lg", 0, "2 patterns");
    expect_run("lode mine --pipeline p.yaml g.lg --support 2 --closed=false", 0, "7 patterns");
    expect_run(MINE " --maximal", 0, "1 pattern in 3 graphs at support 2");
}

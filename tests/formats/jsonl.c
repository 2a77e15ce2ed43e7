#include "graphs.h"

#define HEADER "{\"type\":\"header\",\"version\":1,\"content\":\"patterns\"}\n"
#define ROW "{\"type\":\"pattern\",\"support\":2,\"vertices\":[\"A\"],\"edges\":[]}\n"
#define END "{\"type\":\"end\"}\n"
#define MINE "lode mine x.lg --support 1 --threads 1 --classes classes --focus hot"

static void make_input(void) {
    scratch_write("x.lg", "t # one\nv 5 A\nv 9 A\ne 5 9 \"\nt # same\nv 0 B\n"
                          "t # same\nv 0 A\nv 1 A\nv 2 B\ne 0 1 \"\n");
    scratch_write("classes", "hot\ncold\nhot\n");
}

TestSuite(jsonl, .init = make_input);

Test(jsonl, a_result_says_everything) {
    const char *text = shell(MINE " --occurrences embeddings --output-format jsonl").out;
    expect_parts(text,
                 "{\"type\":\"header\",\"format\":\"lode\",\"version\":1,|\"directed\":false|"
                 "\"count\":\"graphs\",\"lower_bounds\":false,\"min_support\":1,\"graph_count\":3|"
                 "[{\"name\":\"hot\",\"graphs\":2,\"focus\":true},{\"name\":\"cold\",\"graphs\":1,"
                 "\"focus\":false}]|\"pipeline\":\"|"
                 "\"support\":2,\"complement\":0,\"odds_ratio\":15,\"p_value\":0.333333333,"
                 "\"class_support\":{\"hot\":2,\"cold\":0},\"vertices\":[\"A\",\"A\"]|"
                 "\"graphs\":[\"one\",\"same\"],\"graph_positions\":[0,2]|"
                 "{\"graph\":\"one\",\"vertices\":[\"9\",\"5\"]}|"
                 "{\"type\":\"end\",\"rows\":1,\"partial\":false}\n");
}

Test(jsonl, converting_a_result_is_like_mining_again) {
    static const char *const FLAGS[] = {"", "--occurrences graphs", "--directed --min-edges 0",
                                        "--occurrences embeddings --min-edges 0", "--min-edges 9"};
    for (size_t i = 0; i < sizeof FLAGS / sizeof *FLAGS; i++) {
        expect_exit(shell(MINE
                          " %s -o r.jsonl && lode convert r.jsonl -o again.jsonl && cmp r.jsonl "
                          "again.jsonl && " MINE " %s -o r.lg && lode convert r.jsonl | cmp - r.lg",
                          FLAGS[i], FLAGS[i]),
                    0, "");
    }
}

Test(jsonl, a_partial_result_stays_partial) {
    scratch_write("r.jsonl", "{\"type\":\"header\",\"version\":1,\"content\":\"patterns\","
                             "\"lower_bounds\":true}\n" ROW
                             "{\"type\":\"end\",\"partial\":true,\"reason\":\"time\\nlimit\"}\n");
    expect_exit(shell("lode convert r.jsonl -o r.lg"), 0, "partial");
    expect_text(scratch_read("r.lg"),
                "# supports are lower bounds\nt # 0 * 2\nv 0 A\n# partial: timelimit\n");
    expect_parts(shell("lode convert r.lg --output-format jsonl").out,
                 "\"lower_bounds\":true|\"partial\":true");
}

Test(jsonl, damage_is_an_error_with_its_line) {
    static const char *const CASES[][2] = {
        {HEADER ROW, "r.jsonl:2:|cut short"},
        {HEADER ROW HEADER ROW END, "r.jsonl:3:|cut short"},
        {HEADER "{\"type\":\"pat", "r.jsonl:2:|not JSON"},
        {ROW, "r.jsonl:1:|header"},
        {"{\"type\":\"header\",\"version\":2}\n", "version 2|newer Lode"},
        {"{\"type\":\"header\",\"version\":1,\"content\":\"patterns\",\"graph_count\":4000000000}",
         "more than"},
        {HEADER "{\"type\":\"pattern\",\"vertices\":[],\"edges\":[]}\n" END, "r.jsonl:2:|support"},
        {HEADER "{\"type\":\"graph\",\"vertices\":[\"A\"],\"edges\":[[0,1,\"\"]]}\n" END,
         "r.jsonl:2:|edge 0"},
        {HEADER ROW "{\"type\":\"graph\",\"vertices\":[],\"edges\":[]}\n" END, "apart"}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        scratch_write("r.jsonl", CASES[i][0]);
        expect_exit(shell("lode convert r.jsonl"), 1, CASES[i][1]);
    }
}

Test(jsonl, a_skipped_pattern_takes_its_support_along) {
    scratch_write("r.jsonl",
                  HEADER "{\"type\":\"pattern\",\"support\":7,\"graphs\":[\"g\"]}\n" ROW END);
    expect_text(shell("lode convert r.jsonl --skip-broken").out, "t # 0 * 2\nv 0 A\n");
}

/* One pair of graphs, as people really write it. */
#include <lode/format.h>

#include "graphs.h"

#define CLEAN "t # 0\nv 0 A\nv 1 B\ne 0 1 x\nt # 1\nv 0 B\n"
#define READ "0: 0=A 1=B | 0-1=x\n1: 0=B |\n"

Test(lg, spellings_read_alike) {
    static const char *const SPELLINGS[] = {
        CLEAN,
        (CLEAN "t # -1\n"),
        ("\xEF\xBB\xBF" CLEAN),
        "t # 0\r\nv 0 A\r\nv 1 B\r\ne 0 1 x\r\nt # 1\r\nv 0 B",
        "t # 0\rv 0 A\rv 1 B\re 0 1 x\rt # 1\rv 0 B\r",
        "t\t#\t0\nv\t0\tA\t\n  v  1  B \ne\t0\t1\tx\nt #1\nv 0 B\n",
        "# top\n\n% more\nt # 0\n\nv 0 A\n# inside\nv 1 B\ne 0 1 x\n\n\nt # 1\nv 0 B\n\n",
        "t 0\nv 0 A\nv 1 B\ne 0 1 x\ne 1 0 x\nt 1\nv 0 B\n",
        "t\ne 1 0 x\nv 0 A\nv 1 B\nt\nv 0 B\n",
        "t # 0\nv 0 A\nv 1 B\ne 0 1 x\nt # -1\n\xEF\xBB\xBFt # 1\nv 0 B\n"};
    static const char *const NAMES[] = {"x.lg", "x", "x.txt", "x.data", "X.LG", "x.csv"};
    for (size_t i = 0; i < sizeof SPELLINGS / sizeof *SPELLINGS; i++) {
        for (size_t name = 0; name < sizeof NAMES / sizeof *NAMES; name++) {
            expect_text(graphs_in(NAMES[name], SPELLINGS[i], ""), READ);
        }
    }
}

Test(lg, a_single_graph_needs_no_title) {
    expect_text(graphs_in("x", "v 0 A\nv 1 B\ne 0 1 x\n", ""), "0: 0=A 1=B | 0-1=x\n");
}

Test(lg, ids_may_have_gaps_and_any_order) {
    expect_text(
        graphs_in("x.lg", "t # 70\nv 9 A\nv 1 B\nv n C\ne 1 9 x\ne n 1 y\nt # 3\nv 1 A\n", ""),
        "70: 9=A 1=B n=C | 9-1=x 1-n=y\n3: 1=A |\n");
}

Test(lg, labels_are_text_and_may_be_missing) {
    expect_text(graphs_in("x.lg", "t # a b\nv 0 two  words\nv 1 007\nv 2\ne 0 1\ne 1 2 #\n", ""),
                "a b: 0=two  words 1=007 2= | 0-1= 1-2=#\n");
}

/* Lines take a quicker way once their labels are known. */
Test(lg, known_labels_change_no_reading) {
    expect_text(graphs_in("x.lg",
                          "t # 0\nv 0 7\nv 1 07\nv 2 70\ne 0 1 7\ne 1 2 10\n"
                          "t # 1\nv 0 70\nv 1 7 \nv 2  07\nv 3 7 7\ne 0 1 10\ne 1  2 7\ne 2 3 1 0\n"
                          "t # 2\nv 0 7\nv 01 7\nv 1 7\ne 0 01 7\ne 0 1 10\n",
                          ""),
                "0: 0=7 1=07 2=70 | 0-1=7 1-2=10\n"
                "1: 0=70 1=7 2=07 3=7 7 | 0-1=10 1-2=7 2-3=1 0\n"
                "2: 0=7 01=7 1=7 | 0-01=7 0-1=10\n");
    expect_error(graphs_in("x.lg", "t # 0\nv 0 7\nv 1 7\ne 0 1 7\ne 1 2 7\n", ""), "x.lg:5");
}

/* The writer copies the lines that a graph shares with the one before it. */
Test(lg, graphs_that_start_alike_are_written_as_they_are) {
    static const char GRAPHS[] = "t # 0\nv 0 A\nv 1 B\nv 2 C\ne 0 1 x\ne 1 2 y\n"
                                 "t # 1\nv 0 A\nv 1 B\nv 2 Cl\nv 3 A\ne 0 1 x\ne 1 2 y\ne 2 3 y\n"
                                 "t # 2\nv 0 A\nv 1 B\nv 2 A\ne 0 1 x\ne 0 2 y\n"
                                 "t # 3\nv 0 A\nv 1 B\nv 2 A\nv 3 B\nv 4 B\ne 0 1 y\ne 0 2 y\n"
                                 "t # 4\n"
                                 "t # 5\nv 0 A\nv 1 B\ne 0 1 y\n";
    scratch_write("x.lg", GRAPHS);
    expect_text(shell("lode convert x.lg").out, GRAPHS);
}

Test(lg, numbers_of_several_groups_keep_their_zeros) {
    expect_text(shell("seq 1005 | sed 's/.*/t\\nv 0 A\\nv 1 A\\ne 0 1 x/' | "
                      "lode mine - --support 1 | grep '^t'")
                    .out,
                "t # 0 * 1005\n");
}

Test(lg, empty_and_disconnected_graphs_count) {
    expect_text(graphs_in("x.lg", "t # 0\nt # 1\nv 0 A\nv 1 A\nt # 2\n", ""),
                "0: |\n1: 0=A 1=A |\n2: |\n");
}

Test(lg, errors_have_a_line_and_a_remedy) {
    static const char *const CASES[][2] = {
        {"t # 0\nv 0 A\ne 0 5 x\n", "x.lg:3:|'5'|--skip-broken"},
        {"t # 0\nv 0 A\n\nv 0 B\n", "x.lg:4:|'0'|twice"},
        {"t 3 1\nv 0 7 1\nv 1 7 1\ne 0 1\n", "x.lg:1:|promises 3 vertices"},
        {"t # 0\nv 0 A\ne 0\n", "x.lg:3:|e FROM TO"},
        {"t # 0\nv\n", "x.lg:2:|v ID LABEL"},
        {"t # 0\nvertex 0 A\n", "x.lg:2:|'vertex'"},
        {"t # 0\nv\xC2\xA0"
         "0 A\n",
         "x.lg:2:|no-break spaces"},
        {CLEAN "t # -1\n# directed\n", "x.lg:8:|--directed"},
        {"\n", "x.lg|empty"}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        expect_error(graphs_in("x.lg", CASES[i][0], ""), CASES[i][1]);
    }
}

Test(lg, layouts_of_other_programs_are_read) {
    expect_text(graphs_in("x.graph", "t 3 2\nv 0 7 1\nv 1 7 2\nv 2 7 1\ne 0 1\ne 1 2\n", ""),
                "0: 0=7 1=7 2=7 | 0-1= 1-2=\n");
    expect_text(graphs_in("x.lg", "t # 1 0\nv 0 7 1\nt 0 1\nv 0 7 1\nt 1 1\nv 0 7 1\n", ""),
                "1 0: 0=7 1 |\n0 1: 0=7 1 |\n1 1: 0=7 1 |\n");
    expect_text(graphs_in("x.lg", "t # 0\nv 0 V\nv 1 V\nu 0 1 E\n", ""), "0: 0=V 1=V | 0-1=E\n");
}

Test(lg, quotes_count_only_in_a_graph_that_says_so) {
    static const char FILE_TEXT[] = "t # 0\n# quoted labels\nv 0 \" a\\nb\"\nv 1 \"\\\"c\\\"\"\n"
                                    "e 0 1 d\nt # 1\nv 0 \"c\"\n";
    expect_text(graphs_in("x.lg", FILE_TEXT, ""), "0: 0= a\nb 1=\"c\" | 0-1=d\n1: 0=\"c\" |\n");
    expect_text(shell("lode convert x.lg").out, FILE_TEXT);
}

Test(lg, many_parallel_edges_are_each_kept_once) {
    expect_text(shell("(echo v 0; echo v 1; seq 50000 | sed 's/^/e 0 1 /'; seq 50000 | sed "
                      "'s/^/e 1 0 /') | lode convert - | grep -c ^e")
                    .out,
                "50000\n");
}

Test(lg, a_loop_in_one_part_of_a_file_makes_a_multigraph) {
    expect_exit(
        shell("(seq 30000 | sed 's/.*/t # &\\nv 0 C\\nv 1 C\\ne 0 1 -/'; echo e 1 1 -) >x.lg; "
              "lode mine x.lg --threads 2 --support 1 --max-edges 1"),
        0, "kept 1 self-loop|2 patterns");
}

Test(lg, loops_and_parallel_edges_are_kept_unless_dropped) {
    scratch_write("x.lg", "v 0 A\nv 1 B\ne 0 0 z\ne 0 1 x\ne 1 0 y\ne 0 0 z\n");
    expect_text(graphs_of("x.lg", ""), "0: 0=A 1=B | 0-0=z 0-1=x 0-1=y\n");
    expect_parts(latest_notes(), "kept 1 self-loop|--drop-loops|kept 1 parallel edge");
    expect_text(graphs_of("x.lg", "drop-parallel"), "0: 0=A 1=B | 0-0=z 0-1=x\n");
    expect_exit(shell("lode convert x.lg -o y.smi"), 2, "--drop-loops|--drop-parallel");
    expect_text(graphs_of("x.lg", "drop-loops drop-parallel"), "0: 0=A 1=B | 0-1=x\n");
    expect_parts(latest_notes(), "dropped 2 self-loops|dropped 1 parallel edge");
    expect_text(graphs_of("x.lg", "drop-loops directed"), "0: 0=A 1=B | 0>1=x 1>0=y\n");
}

Test(lg, a_result_converts_to_itself) {
    scratch_write("x.lg", "t # a b\nv 7 A\nv 5 B\ne 7 5 x\nt # 10\nv 0 B\nv 1 A\ne 0 1 x\n"
                          "t # 10\nv 0 B\nv 1 A\ne 0 1 x\n");
    scratch_write("classes", "hot\ncold one\nhot\n");
    expect_exit(shell("lode mine x.lg --support 1 --classes classes --focus hot --occurrences "
                      "embeddings -o r.lg && lode convert r.lg | cmp - r.lg"),
                0, "");
    expect_parts(scratch_read("r.lg"), "t # 0 * 2\n|# class \"cold one\" 1\n|# complement 1 |"
                                       "x \"a b\" 10 10\n|\nm \"a b\" ");
}

Test(lg, embeddings_use_the_ids_of_the_file) {
    scratch_write("x.lg", "t # g\nv 30 A\nv 10 A\nv 20 B\ne 30 10 x\n");
    expect_text(shell("lode mine x.lg --support 1 --occurrences embeddings | sort").out,
                "e 0 1 x\nm g 10 30\nm g 30 10\nt # 0 * 1\nv 0 A\nv 1 A\nx g\n");
}

Test(lg, results_of_other_miners_are_read) {
    scratch_write("r", "t # 0 * 2\nv 0 A\nx: 10 9\n\nt # 1 * 2\nv 0 B\nx 2 10\n");
    expect_text(shell("lode convert r").out,
                "t # 0 * 2\nv 0 A\nx 9 10\nt # 1 * 2\nv 0 B\nx 2 10\n");
    expect_exit(shell("lode convert r --occurrences embeddings"), 1, "saved without");
    expect_exit(shell("lode convert r r"), 1, "one at a time");
}

Test(lg, a_label_that_would_change_is_not_written) {
    lode_text line = {0};
    cr_expect_eq(lode_text_end_line(&line, "a\nv 9 b"), LODE_FAILED);
    cr_expect_eq(lode_text_end_line(&line, "a "), LODE_FAILED);
    cr_expect_eq(line.length, 0);
}

#include "graphs.h"

Test(nel, names_and_values_follow_their_graph) {
    expect_text(graphs_in("x.txt",
                          "% two graphs\nv 1 C\nv 2 O\ne 1 2 =\ng first one\nx 1\n\n"
                          "n 1 a b\n\nn 2 c\ne 2 1\ng second\nx 0\n",
                          ""),
                "first one/1: 1=C 2=O | 1-2==\nsecond/0: 1=a b 2=c | 1-2=\n");
}

Test(nel, a_graph_needs_no_name) {
    expect_text(graphs_in("x.nel", "v 1 C\n\nv 1 N\n", ""), "0: 1=C |\n1: 1=N |\n");
}

Test(nel, arcs_need_no_flag) {
    expect_text(graphs_in("x.nel", "v 1 A\nv 2 B\nd 2 1 x\na 1 2 y\ng g\n", ""),
                "g: 1=A 2=B | 1>2=y 2>1=x\n");
    expect_error(graphs_in("x.nel", "v 1 A\nv 2 B\ne 2 1 x\nd 1 2 y\n", ""), "x.nel:4|--directed");
}

Test(nel, a_broken_graph_can_be_skipped) {
    expect_error(graphs_in("x.nel", "v 1 A\ne 1 2\ng bad\nx 1\n\nv 1 B\ng good\nx 0\n", ""),
                 "x.nel:2|'2'|--skip-broken");
    expect_text(graphs_of("x.nel", "skip-broken"), "good/0: 1=B |\n");
}

Test(nel, patterns_keep_their_supports) {
    scratch_write("x.lg", "t # 0\nv 0 A\nv 1 A\ne 0 1 x\nt # 1\nv 0 B\nt # 2\nv 0 B\n");
    expect_text(shell("lode mine x.lg --support 1 -o r.nel && cat r.nel").out,
                "v 1 A\nv 2 A\ne 1 2 x\ng 1\ns 2 1 1 33.333 0 0.000\n\n");
    expect_parts(shell("lode convert r.nel").out, "t # 0 * 1\n");
}

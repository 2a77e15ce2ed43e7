#include "graphs.h"

#define GRAPH "t # 0\nv 0 A\nv 1 A\ne 0 1 x\n"

static void make_input(void) { scratch_write("x.lg", GRAPH); }

TestSuite(output, .init = make_input);

Test(output, an_input_is_never_overwritten) {
    shell("ln -s x.lg soft.lg; ln x.lg hard.lg; echo a >classes");
    static const char *const LINES[] = {"convert x.lg -o x.lg",
                                        "convert x.lg -o ./soft.lg",
                                        "convert x.lg -o hard.lg",
                                        "convert - -o x.lg <x.lg",
                                        "mine x.lg --support 1 --stats x.lg",
                                        "mine x.lg --support 1 --classes classes -o classes"};
    for (size_t i = 0; i < sizeof LINES / sizeof *LINES; i++) {
        expect_exit(shell("lode %s", LINES[i]), 2, "is an input");
    }
    expect_text(scratch_read("x.lg"), GRAPH);
}

Test(output, a_large_file_equals_what_a_pipe_gets) {
    expect_exit(shell("lode generate --graphs 25000 -o big.lg && lode convert big.lg -o file.lg && "
                      "test $(wc -c <file.lg) -gt 8000000 && lode convert big.lg | cmp - file.lg"),
                0, "");
}

Test(output, a_full_disk_is_an_error) {
    expect_exit(shell("lode mine x.lg --support 1 -o /dev/full"), 1, "/dev/full|No space");
    expect_exit(shell("lode convert x.lg >/dev/full"), 1, "standard output|No space");
}

Test(output, a_failed_run_leaves_the_old_file_and_no_other) {
    scratch_write("old.lg", "old");
    scratch_write("bad.lg", "e 0 1\n");
    expect_exit(shell("lode convert bad.lg -o old.lg"), 1, "bad.lg:1");
    shell("seq 0 9000 | sed 's/.*/v & A/' >big.lg");
    expect_exit(shell("trap '' XFSZ; ulimit -f 8; lode convert big.lg -o old.lg"), 1, "too large");
    expect_exit(shell("trap '' XFSZ; ulimit -f 8; lode convert big.lg -o DS --output-format tu"), 1,
                "too large");
    expect_text(scratch_read("old.lg"), "old");
    expect_text(shell("LC_ALL=C ls -A").out, ".err\n.out\nbad.lg\nbig.lg\nold.lg\nx.lg\n");
}

Test(output, a_bad_path_is_refused_before_the_input_is_read) {
    expect_exit(shell("lode convert missing.lg -o no/folder.lg"), 1, "no/folder.lg");
    expect_exit(shell("lode convert missing.lg -o ."), 1, "directory");
}

Test(output, gzip_follows_the_name) {
    expect_text(shell("lode convert x.lg -o y.lg.gz && gunzip <y.lg.gz").out, GRAPH);
    expect_parts(shell("lode convert x.lg -o y.jsonl.gz && gunzip <y.jsonl.gz").out, "\"header\"");
}

Test(output, a_link_and_the_rights_of_a_replaced_file_stay) {
    expect_text(
        shell("touch y.lg; chmod 600 y.lg; ln -s y.lg link.lg; lode convert x.lg -o link.lg; "
              "stat -c '%%a %%F' y.lg; readlink link.lg")
            .out,
        "600 regular file\ny.lg\n");
}

Test(output, an_empty_result_is_explained) {
    expect_parts(shell("lode mine x.lg --support 5").err, "support|1 graph");
    expect_exit(shell("lode mine x.lg --support 1 --min-edges 2"), 0, "no pattern");
}

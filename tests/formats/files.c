/* The text layer, class files and several inputs. */
#include "graphs.h"

#define TWO "t # 0\nv 0 A\nt # 1\nv 0 B\n"

Test(files, utf16_is_read_with_or_without_a_mark) {
    scratch_write("x", "t # 0\r\nv 0 \xC3\xA9\xF0\x9F\x98\x80\r\n");
    static const char *const ENCODINGS[] = {"UTF-16", "UTF-16LE", "UTF-16BE"};
    for (size_t i = 0; i < sizeof ENCODINGS / sizeof *ENCODINGS; i++) {
        expect_exit(shell("iconv -f UTF-8 -t %s x >y && gzip -kf y", ENCODINGS[i]), 0, "");
        expect_text(graphs_of("y", ""), "0: 0=\xC3\xA9\xF0\x9F\x98\x80 |\n");
        expect_text(graphs_of("y.gz", ""), "0: 0=\xC3\xA9\xF0\x9F\x98\x80 |\n");
    }
    shell("head -c -1 y >z");
    expect_error(graphs_of("z", ""), "UTF-16|cut short");
}

/* Over many lines, some pair of line ends or surrogates is divided between two reads. */
Test(files, long_files_read_alike_in_every_encoding) {
    expect_exit(shell("seq 0 40000 | sed 's/.*/v & \xF0\x9F\x98\x80\xF0\x9F\x98\x80/' >x && "
                      "lode convert x -o clean.lg && sed 's/$/\\r/' x >y && "
                      "iconv -f UTF-8 -t UTF-16 y >z && lode convert y | cmp - clean.lg && "
                      "lode convert z | cmp - clean.lg"),
                0, "");
    expect_exit(shell("echo 'e 0 no' >>y && lode convert y"), 1, "y:40002:");
}

Test(files, a_legacy_code_page_is_read_with_a_note) {
    expect_text(graphs_in("x.lg", "v 0 caf\xE9\n", ""), "0: 0=caf\xC3\xA9 |\n");
    expect_parts(latest_notes(), "x.lg:1|Windows-1252");
    expect_text(graphs_in("x.lg", "v 0 \xC3\xBC\xE9\n", ""), "0: 0=\xC3\xBC\xC3\xA9 |\n");
}

Test(files, gzip_is_found_by_content_and_may_have_several_members) {
    scratch_write("x", TWO);
    shell("(head -2 x | gzip; tail -2 x | gzip) >y.lg");
    expect_text(graphs_of("y.lg", ""), "0: 0=A |\n1: 0=B |\n");
    expect_text(shell("lode convert - <y.lg").out, TWO);
}

Test(files, damaged_gzip_is_an_error_with_its_line) {
    shell("seq 0 50000 | sed 's/.*/v & A/' | gzip >x.gz; head -c -4 x.gz >y.gz; "
          "head -c 9000 x.gz >z.gz; (head -c -8 x.gz; echo 1234567) >w.gz");
    expect_error(graphs_of("y.gz", "skip-broken"), "y.gz:50002:|ends too early");
    expect_error(graphs_of("z.gz", ""), "z.gz:|ends too early");
    expect_error(graphs_of("w.gz", ""), "w.gz:|damaged");
}

Test(files, what_is_no_graph_file_is_named) {
    expect_error(graphs_of("missing.lg", ""), "missing.lg|No such file");
    scratch_write_bytes("x.lg", "PK\3\4\0\0", 6);
    expect_error(graphs_of("x.lg", ""), "x.lg:1|not text");
    expect_error(graphs_in("letter", "Dear reader!\n", ""), "letter:1|--format");
    shell("mkdir folder");
    expect_error(graphs_of("folder", ""), "folder|no known format");
    expect_error(graphs_of("letter", "format=nell"), "'nell'|nel");
}

Test(files, class_files_read_alike) {
    static const char *const SPELLINGS[] = {"hot\ncold\n",
                                            "\xEF\xBB\xBFhot\r\ncold",
                                            "\n hot \n\ncold\n\n",
                                            "\"hot\"\n\"cold\"\n",
                                            "0,hot\n1,cold\n",
                                            " 0 , hot\n1 ;cold\n",
                                            "0\thot\t\n\t\n1\tcold\t\n",
                                            "\"0\";\"hot\"\n\"1\";\"cold\"\n"};
    scratch_write("x.lg", TWO);
    for (size_t i = 0; i < sizeof SPELLINGS / sizeof *SPELLINGS; i++) {
        scratch_write("classes", SPELLINGS[i]);
        expect_text(graphs_of("x.lg", "classes=classes"), "0/hot: 0=A |\n1/cold: 0=B |\n");
    }
}

Test(files, a_quoted_class_may_hold_quotes_and_separators) {
    scratch_write("x.lg", TWO);
    scratch_write("classes", "\"5\"\"; wet\"\n1,\"\"\"dry\"\"\"\n");
    expect_text(graphs_of("x.lg", "classes=classes"), "0/5\"; wet: 0=A |\n1/\"dry\": 0=B |\n");
}

Test(files, class_files_must_fit) {
    scratch_write("x.lg", TWO);
    scratch_write("short", "hot\n");
    scratch_write("headed", "class\nhot\ncold\n");
    scratch_write("swapped", "1,cold\n0,hot\n");
    expect_error(graphs_of("x.lg", "classes=short"), "short:1|1 class|2 graphs");
    expect_error(graphs_of("x.lg", "classes=headed"), "headed:3|header");
    expect_error(graphs_of("x.lg", "classes=swapped"), "swapped:1|'0'");
    expect_error(graphs_of("x.lg", "classes=missing"), "missing|No such file");
    expect_error(graphs_of("x.lg", "class-column=activity"), "'activity'|--classes");
}

Test(files, skipping_keeps_names_and_classes_aligned) {
    scratch_write("x.lg", "t\nv 0 A\nt\ne 0 1\nt\nv 0 C\n");
    scratch_write("classes", "a\nb\nc\n");
    expect_text(graphs_of("x.lg", "classes=classes skip-broken"), "0/a: 0=A |\n2/c: 0=C |\n");
    expect_parts(latest_notes(), "x.lg:4|skipped 1 broken record");
}

Test(files, several_inputs_share_their_labels) {
    scratch_write("a.lg", "t # a\nv 0 A\nv 1 A\ne 0 1 x\n");
    scratch_write("b.nel", "v 1 B\nv 2 A\nv 3 A\ne 2 3 x\ng b\n");
    expect_text(shell("lode mine a.lg b.nel --support 2 --occurrences graphs").out,
                "t # 0 * 2\nv 0 A\nv 1 A\ne 0 1 x\nx a b\n");
    expect_parts(shell("cp a.lg c.lg; lode mine a.lg c.lg --support 2 --occurrences graphs").out,
                 "x a.lg:a c.lg:a\n");
}

Test(files, unnamed_graphs_count_from_the_start_of_their_file) {
    scratch_write("a.smi", "CN\nCO\n");
    scratch_write("b.smi", "CO\n");
    expect_parts(shell("lode mine a.smi b.smi a.smi --support 3 --occurrences graphs").out,
                 "x a.smi:1 b.smi:0 a.smi(2):1\n");
    expect_parts(shell("lode convert a.smi b.smi").out, "t # a.smi:0\n|t # b.smi:0\n");
}

Test(files, a_line_past_the_limit_is_refused) {
    expect_exit(shell("head -c 270000000 /dev/zero | tr '\\0' v | lode convert - --format lg"), 1,
                ":1:|256 MiB");
}

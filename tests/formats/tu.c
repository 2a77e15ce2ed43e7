#include "graphs.h"

static const char *const BOTH = "1/-1: 1=0 2=1 | 1-2=5\n2/1: 3=2 4=0 5=0 | 3-5=6\n";

static void make_data_set(void) {
    shell("mkdir DS");
    scratch_write("DS/DS_A.txt", "3, 5\n1, 2\n2,1\n5, 3\n");
    scratch_write("DS/DS_graph_indicator.txt", "1\n1\n2\n2\n2\n\n");
    scratch_write("DS/DS_node_labels.txt", "0\r\n1\r\n2\r\n0\r\n0");
    scratch_write("DS/DS_edge_labels.txt", "6\n5\n5\n6\n");
    scratch_write("DS/DS_graph_labels.txt", "-1\n1\n");
}

TestSuite(tu, .init = make_data_set);

Test(tu, a_folder_or_its_main_file_is_read) {
    expect_text(graphs_of("DS", ""), BOTH);
    expect_text(latest_notes(), "");
    expect_text(graphs_of("DS/DS_A.txt", ""), BOTH);
    shell("gzip DS/* && mkdir outer && mv DS outer/raw");
    expect_text(graphs_of("outer/", ""), BOTH);
}

Test(tu, label_files_are_optional_and_can_be_chosen) {
    shell("rm DS/DS_edge_labels.txt DS/DS_graph_labels.txt");
    scratch_write("DS/DS_node_attributes.txt", "a\nb\nc\nd\ne\n");
    expect_text(graphs_of("DS", "vertex-attribute=attributes"),
                "1: 1=a 2=b | 1-2=\n2: 3=c 4=d 5=e | 3-5=\n");
    expect_error(graphs_of("DS", "edge-attribute=attributes"), "DS_edge_attributes.txt");
}

Test(tu, one_way_edges_get_a_hint) {
    scratch_write("DS/DS_A.txt", "3, 5\n1, 2\n2, 1\n4, 3\n");
    expect_parts(graphs_of("DS", ""), "3-4=6");
    expect_parts(latest_notes(), "--directed");
    expect_parts(graphs_of("DS", "directed"), "1>2=5 2>1=5|4>3=6");
}

Test(tu, files_that_disagree_are_named) {
    scratch_write("DS/DS_node_labels.txt", "0\n1\n");
    expect_error(graphs_of("DS", ""), "DS_node_labels.txt has 2 lines for 5");
    scratch_write("DS/DS_A.txt", "1, 2\n2, 3\n");
    expect_error(graphs_of("DS", ""), "DS_A.txt:2|graphs 1 and 2");
    scratch_write("DS/DS_A.txt", "0, 1\n");
    expect_error(graphs_of("DS", ""), "DS_A.txt:1|from 1 to 5");
    scratch_write("DS/DS_graph_indicator.txt", "1\n4000000000\n");
    expect_error(graphs_of("DS", ""), "DS_graph_indicator.txt:2");
    shell("rm DS/DS_graph_indicator.txt");
    expect_error(graphs_of("DS", ""), "DS_graph_indicator.txt is missing");
}

Test(tu, integer_labels_are_written_as_they_are) {
    convert("DS", "N_A.txt");
    expect_text(scratch_read("N_A.txt"), "1, 2\n2, 1\n3, 5\n5, 3\n");
    expect_text(scratch_read("N_graph_labels.txt"), "-1\n1\n");
    cr_expect_null(scratch_read("N_node_label_names.txt"));
}

Test(tu, the_output_may_be_a_folder) {
    expect_exit(shell("lode convert DS -o COPY --output-format tu"), 0, "");
    cr_expect_not_null(scratch_read("COPY/COPY_A.txt"));
    expect_text(graphs_of("COPY", ""), BOTH);
    expect_exit(shell("lode convert DS --output-format tu"), 2, "-o");
    expect_exit(shell("lode convert DS -o DS/DS_A.txt"), 2, "input");
}

Test(tu, numbers_may_come_from_numpy_or_a_spreadsheet) {
    scratch_write("DS/DS_A.txt", "3.000e+00 5.000e+00\n\"1\";\"2\";\n;;\n2.0\t1.0\n5,3,\n");
    expect_text(graphs_of("DS", ""), BOTH);
    scratch_write("DS/DS_A.txt", "1.5, 2\n");
    expect_error(graphs_of("DS", ""), "DS_A.txt:1");
}

#include "runs.h"

#include <criterion/criterion.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CLIQUE = 16 };

/* Random edge labels keep the embeddings few, and the patterns countless. */
static void write_cliques(void) {
    lode_text text = {0};
    for (int graph = 0; graph < 2; graph++) {
        unsigned seed = 1;
        lode_text_format(&text, "t # %d\n", graph);
        for (int v = 0; v < CLIQUE; v++) {
            lode_text_format(&text, "v %d A\n", v);
        }
        for (int v = 0; v < CLIQUE * CLIQUE; v++) {
            if (v / CLIQUE < v % CLIQUE) {
                lode_text_format(&text, "e %d %d %d\n", v / CLIQUE, v % CLIQUE, rand_r(&seed) % 20);
            }
        }
    }
    cr_assert(!text.failed);
    scratch_write("cliques.lg", text.data);
    lode_text_free(&text);
}

void prepare_runs(void) {
    write_cliques();
    scratch_write("tripwire.yaml", "version: 1\nplugin-path: [.]\n"
                                   "stages: {extend: rightmost, check: [tripwire, dfs-code]}\n");
    expect_exit(0, "cp '%s/examples/drugs.csv' '%s/tests/long_runs/tripwire.so' .", LODE_SOURCE_DIR,
                LODE_BINARY_DIR);
}

command_result expect_exit(int status, const char *format, ...) {
    char line[BUFSIZ];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    cr_assert_lt((size_t)length, sizeof line);
    const command_result run = shell("%s", line);
    cr_assert_eq(run.status, status, "%s\nexit %d, not %d\n%s", line, run.status, status, run.err);
    return run;
}

void expect_text(const char *text, const char *part) {
    cr_assert(text != NULL && strstr(text, part) != NULL, "no '%s' in: %.2000s", part,
              text != NULL ? text : "a missing file");
}

void expect_same_patterns(const char *file, const char *reference) {
    expect_exit(0,
                "for file in %s %s; do awk '$1 == \"t\" { printf \"\\n\"; $3 = \"\" } "
                "!/^#/ { printf \"%%s;\", $0 }' $file | sort >$file.sorted; done; "
                "grep -q 'v 0' %s.sorted && cmp %s.sorted %s.sorted >&2",
                file, reference, file, file, reference);
}

void expect_partial(const char *file) {
    expect_text(scratch_read(file), "partial");
    expect_exit(0, "lode convert %s -o read-back.lg", file);
}

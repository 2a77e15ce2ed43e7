#include "support/expect.h"

#include <string.h>

void write_small_graphs(void) {
    scratch_write("g.lg", "t # 0\nv 0 A\nv 1 B\nv 2 C\ne 0 1 x\ne 1 2 x\ne 2 0 x\n"
                          "t # 1\nv 0 A\nv 1 B\nv 2 C\nv 3 D\ne 0 1 x\ne 1 2 x\ne 2 0 x\ne 2 3 x\n"
                          "t # 2\nv 0 A\nv 1 B\nv 2 C\ne 0 1 x\ne 1 2 x\n");
}

command_result expect_run(const char *line, int status, const char *parts) {
    static const char gap[] = " ... ";
    const command_result run = shell("%s", line);
    lode_text said = {0};
    lode_text_format(&said, "%s%s", run.out, run.err);
    cr_assert(!said.failed);
    cr_expect_eq(run.status, status, "`%s` ended with %d: %s", line, run.status, said.data);
    for (const char *at = said.data; at != NULL && *parts != '\0';) {
        const char *end = strstr(parts, gap);
        const size_t length = end != NULL ? (size_t)(end - parts) : strlen(parts);
        at = memmem(at, strlen(at), parts, length);
        cr_expect_not_null(at, "`%s` did not say `%.*s`: %s", line, (int)length, parts, said.data);
        parts += length + (end != NULL ? strlen(gap) : 0);
    }
    lode_text_free(&said);
    return run;
}

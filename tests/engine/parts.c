/* A large .lg file is read in parts on several threads, and must read as it does on one. */
#include <criterion/criterion.h>
#include <string.h>

#include "support/command.h"

/* Labels, classes and vertex ids differ along the file, so the parts number them differently. */
#define WRITE_GRAPHS                                                                               \
    "awk 'BEGIN { for (g = 0; g < 12000; g++) { k = int(g / 1500); o = g %% 7 == 0 ? 5 : 0;"       \
    "  print \"t # g\" g \" # class c\" (8 - k) %% 3;"                                             \
    "  for (v = 0; v < 5; v++) print \"v\", v + o, \"L\" (v * k + g) %% (k + 2);"                  \
    "  for (v = 1; v < 5; v++) print \"e\", v + o, (g %% v) + o, (k + v) %% 3 } }' > plain.lg; "

/* `edit` is a script for sed. */
static void expect_as_on_one_thread(const char *edit, const char *flags, const char *said) {
    const command_result run = shell(
        WRITE_GRAPHS "LC_ALL=C sed '%s' plain.lg > in.lg; for t in 1 4; do "
                     "lode mine in.lg %s --support 200 --max-edges 2 --sort --threads $t "
                     "--occurrences embeddings 2>&1 > out$t | sed 's/, [0-9.]* s$//' > err$t; "
                     "done; cmp out1 out4 && cmp err1 err4 && cat err4",
        edit, flags);
    cr_expect_eq(run.status, 0, "%s: %s%s", edit, run.out, run.err);
    cr_expect(strstr(run.out, said) != NULL, "%s: %s", edit, run.out);
}

Test(parts, give_the_same_labels_names_classes_and_ids) {
    expect_as_on_one_thread("", "--focus c1", "in 12000 graphs");
    expect_as_on_one_thread("s/$/\\r/", "plain.lg", "in 24000 graphs");
}

Test(parts, give_way_where_the_records_before_matter) {
    expect_as_on_one_thread("s/^t # g9000 .*/t #/", "", "in 12000 graphs");
    expect_as_on_one_thread("1i# directed", "", "in 12000 graphs");
}

Test(parts, give_the_same_messages) {
    expect_as_on_one_thread("100000s/.*/e 0 99 1/", "", "in.lg:100000:");
    expect_as_on_one_thread("100000s/.*/e 0 99 1/", "--skip-broken", "skipped 1 broken record");
    expect_as_on_one_thread("20s/.*/e 1 1 1/; 100000s/.*/e 1 1 1/", "--drop-loops", "2 self-loops");
    expect_as_on_one_thread("99992s/$/\\xe9/", "", "in.lg:99992: not UTF-8");
}

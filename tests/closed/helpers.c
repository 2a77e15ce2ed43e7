#include "helpers.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

enum { TRIALS = 40, MOST_RESULTS = 256, FORMULA_BYTES = 32 };

void write_graphs(const char *name, const char *graphs) {
    lode_text file = {0};
    const char *at = graphs;
    for (unsigned graph = 0; *at != '\0'; graph++) {
        lode_text_format(&file, "t # %u\n", graph);
        for (unsigned vertex = 0; isalpha((unsigned char)*at); vertex++) {
            lode_text_format(&file, "v %u %c\n", vertex, *at++);
        }
        for (; *at == ' '; at += strlen(" 0-1")) {
            lode_text_format(&file, "e %c %c %c\n", at[1], at[3], at[2]);
        }
        at += *at == '|';
    }
    cr_assert_not(file.failed);
    scratch_write(name, file.data);
    lode_text_free(&file);
}

static const char *pipeline_flag(const char *stages) {
    if (stages == NULL) {
        return "";
    }
    char yaml[512];
    (void)snprintf(yaml, sizeof yaml, "version: 1\nstages: %s\n", stages);
    scratch_write("pipeline.yaml", yaml);
    return "--pipeline pipeline.yaml";
}

/* Hands the text to the scratch folder, whose strings last until the test ends. */
static const char *keep_text(lode_text *text) {
    cr_assert_not(text->failed);
    scratch_write("kept.txt", text->length > 0 ? text->data : "");
    lode_text_free(text);
    return scratch_read("kept.txt");
}

const char *mine(const char *stages, const char *flags) {
    const command_result run =
        shell("lode mine in.lg --threads 1 --stats stats.json %s %s", pipeline_flag(stages), flags);
    cr_assert_eq(run.status, 0, "%s", run.err);
    lode_text results = {0};
    for (const char *line = strstr(run.out, "t # "); line != NULL; line = strstr(line, "t # ")) {
        const unsigned long support = strtoul(strchr(line, '*') + 1, NULL, 10);
        for (line = strchr(line, '\n') + 1; *line == 'v' || *line == 'e';
             line = strchr(line, '\n') + 1) {
            if (*line == 'v') {
                lode_text_format(&results, "%c", line[4]);
            } else {
                lode_text_format(&results, " %c%c%c", line[2], line[6], line[4]);
            }
        }
        lode_text_format(&results, " *%lu\n", support);
    }
    return keep_text(&results);
}

static int compare_letters(const void *a, const void *b) { return memcmp(a, b, 1); }

static int compare_formulas(const void *a, const void *b) { return strcmp(a, b); }

const char *mine_formulas(const char *stages, const char *flags) {
    char formulas[MOST_RESULTS][FORMULA_BYTES];
    size_t count = 0;
    for (const char *line = mine(stages, flags); *line != '\0'; line = strchr(line, '\n') + 1) {
        cr_assert_lt(count, MOST_RESULTS);
        const size_t letters = strcspn(line, " ");
        const char *support = strchr(line, '*');
        (void)snprintf(formulas[count], FORMULA_BYTES, "%.*s %zu *%lu", (int)letters, line,
                       ((size_t)(support - line) - letters) / strlen(" 0-1"),
                       strtoul(support + 1, NULL, 10));
        qsort(formulas[count++], letters, 1, compare_letters);
    }
    qsort(formulas, count, FORMULA_BYTES, compare_formulas);
    lode_text all = {0};
    for (size_t i = 0; i < count; i++) {
        lode_text_format(&all, "%s%s", i > 0 ? ", " : "", formulas[i]);
    }
    return keep_text(&all);
}

unsigned long statistic(const char *section, const char *key) {
    char quoted[64];
    (void)snprintf(quoted, sizeof quoted, "\"%s\"", section);
    const char *at = strstr(scratch_read("stats.json"), quoted);
    cr_assert_not_null(at, "the statistics lack %s", quoted);
    (void)snprintf(quoted, sizeof quoted, "\"%s\": ", key);
    at = strstr(at, quoted);
    cr_assert_not_null(at, "the statistics lack %s", quoted);
    return strtoul(at + strlen(quoted), NULL, 10);
}

/* Each call of a test draws other databases. */
command_result verify(const char *stages, const char *flags) {
    static unsigned calls;
    return shell("lode verify --threads 1 %s %s --trials %d --random-seed %u",
                 pipeline_flag(stages), flags, TRIALS, ++calls);
}

void expect_brute_force(const char *stages, const char *flags) {
    const command_result run = verify(stages, flags);
    cr_expect_eq(run.status, 0, "%s %s\n%s%s", stages != NULL ? stages : "", flags, run.out,
                 run.err);
}

#include "algorithms/cases.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void expect_verified(const char *flags, unsigned trials) {
    const command_result run = shell("lode verify --threads 1 %s --trials %u", flags, trials);
    cr_expect_eq(run.status, 0, "%s:\n%s%s", flags, run.out, run.err);
}

void expect_config_verified(const char *name, const char *flags, unsigned trials) {
    lode_text all = {0};
    lode_text_format(&all, "--pipeline '%s/configs/%s.yaml' %s", LODE_SOURCE_DIR, name, flags);
    cr_assert(!all.failed);
    expect_verified(all.data, trials);
    lode_text_free(&all);
}

void write_pipeline(const char *order, const char *traverse, const char *extend,
                    const char *checks) {
    char yaml[300];
    (void)snprintf(yaml, sizeof yaml,
                   "version: 1\nstages:\n  initialize: [{relabel: {order: %s}}]\n"
                   "  traverse: %s\n  extend: %s\n  check: [%s]\n",
                   order, traverse, extend, checks);
    scratch_write("pipeline.yaml", yaml);
}

void expect_verified_in_all_orders(const char *extend, const char *check) {
    static const char *const orders[] = {"rarest-first", "commonest-first", "as-read"};
    static const char *const traversals[] = {"best-first", "depth-first", "breadth-first"};
    for (size_t i = 0; i < 3; i++) {
        write_pipeline(orders[i], traversals[i], extend, check);
        expect_verified("--pipeline pipeline.yaml", 40);
        expect_verified("--pipeline pipeline.yaml --directed --threads 2", 20);
    }
}

void expect_refused_with_repository(const char *extend, const char *check) {
    char checks[100];
    (void)snprintf(checks, sizeof checks, "repository, %s", check);
    write_pipeline("as-read", "depth-first", extend, checks);
    const command_result run = shell("lode verify --pipeline pipeline.yaml");
    cr_expect_eq(run.status, 2);
    cr_expect_not_null(strstr(run.err, check), "%s", run.err);
}

static uint32_t random_below(uint64_t *state, uint32_t bound) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*state >> 33) % bound;
}

static void write_database(lode_text *text) {
    cr_assert(!text->failed);
    scratch_write("graphs.lg", text->data);
    lode_text_free(text);
}

/* A long tree with few labels, so that many backbones tie, and three edges that close cycles. */
static void write_sparse_graph(uint64_t seed) {
    enum { VERTICES = 15, CLOSINGS = 3 };
    lode_text text = {0};
    lode_text_add(&text, "t # 0\n");
    for (uint32_t v = 0; v < VERTICES; v++) {
        lode_text_format(&text, "v %u %s\n", v, random_below(&seed, 5) == 0 ? "N" : "C");
    }
    for (uint32_t v = 1; v < VERTICES; v++) {
        lode_text_format(&text, "e %u %u %s\n", v - 1 - random_below(&seed, v < 3 ? v : 3), v,
                         random_below(&seed, 8) == 0 ? "=" : "-");
    }
    for (uint32_t i = 0; i < CLOSINGS; i++) {
        lode_text_format(&text, "e %u %u -\n", VERTICES - 1 - 3 * i, random_below(&seed, 5));
    }
    write_database(&text);
}

void write_dense_graphs(unsigned count) {
    enum { VERTICES = 6 };
    uint64_t seed = count;
    lode_text text = {0};
    for (unsigned graph = 0; graph < count; graph++) {
        lode_text_format(&text, "t # %u\n", graph);
        for (uint32_t to = 0; to < VERTICES; to++) {
            lode_text_format(&text, "v %u %c\n", to, "CCNO"[random_below(&seed, 4)]);
            for (uint32_t from = 0; from < to; from++) {
                const bool back = random_below(&seed, 2) == 0;
                if (random_below(&seed, 2) == 0) {
                    lode_text_format(&text, "e %u %u %c\n", back ? to : from, back ? from : to,
                                     "--=#"[random_below(&seed, 4)]);
                }
            }
        }
    }
    write_database(&text);
}

/* Over 64 graphs, so that a row of bits has several words. */
void expect_same_occurrences(const char *stage) {
    write_dense_graphs(75);
    const command_result run = shell(
        "for i in $(seq 25); do printf 'a\\nb\\nc\\n'; done > classes && "
        "for s in embeddings %s; do echo \"{version: 1, stages: {occurrences: $s}}\" > p.yaml; "
        "lode mine graphs.lg --pipeline p.yaml --classes classes --focus a,c --support 3 "
        "--min-edges 0 --sort --occurrences graphs -o $s.jsonl || exit; "
        "grep '\"edges\"' $s.jsonl > $s; done; cmp embeddings %s && wc -l < embeddings",
        stage, stage);
    cr_assert_eq(run.status, 0, "%s%s", run.out, run.err);
    cr_expect_gt(strtoul(run.out, NULL, 10), 100);
}

void expect_agreement_on_large_patterns(const char *algorithm) {
    for (uint64_t seed = 1; seed <= 12; seed++) {
        write_sparse_graph(seed);
        const command_result run =
            shell("for a in gspan %s; do lode mine graphs.lg --support 1 --sort %s --algorithm $a "
                  "-o $a.lg || exit; done; cmp gspan.lg %s.lg && grep -q '^v 14 ' gspan.lg",
                  algorithm, seed % 4 == 0 ? "--directed" : "", algorithm);
        cr_expect_eq(run.status, 0, "seed %u: %s%s", (unsigned)seed, run.out, run.err);
    }
}

const char *mine_complete_graph(unsigned vertex_count, bool directed, const char *flags) {
    lode_text text = {0};
    lode_text_add(&text, "t # 0\n");
    for (unsigned v = 0; v < vertex_count; v++) {
        lode_text_format(&text, "v %u C\n", v);
    }
    for (unsigned from = 0; from < vertex_count; from++) {
        for (unsigned to = directed ? 0 : from; to < vertex_count; to++) {
            if (to != from) {
                lode_text_format(&text, "e %u %u -\n", from, to);
            }
        }
    }
    write_database(&text);
    const command_result run = shell("lode mine graphs.lg --support 1 --stats stats.json %s %s",
                                     directed ? "--directed" : "", flags);
    cr_assert_eq(run.status, 0, "%s", run.err);
    return scratch_read("stats.json");
}

unsigned long statistic(const char *statistics, const char *name) {
    char key[100];
    const int length = snprintf(key, sizeof key, "\"%s\": ", name);
    const char *found = strstr(statistics, key);
    cr_assert_not_null(found, "no %s in %s", name, statistics);
    return strtoul(found + length, NULL, 10);
}

unsigned long stage_statistic(const char *statistics, const char *stage, const char *name) {
    char key[100];
    (void)snprintf(key, sizeof key, "\"%s\"", stage);
    const char *found = strstr(statistics, key);
    cr_assert_not_null(found, "no %s in %s", stage, statistics);
    return statistic(found, name);
}

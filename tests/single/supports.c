/* Graphs too large for the brute-force miner, where mis must branch and mni must backtrack: each
 * reported support is recomputed from all embeddings, by trying everything. */
#include <criterion/criterion.h>
#include <lode/isomorphism.h>
#include <lode/lode.h>
#include <stdlib.h>
#include <string.h>

enum { VERTICES = 18, SUBSETS = 1 << VERTICES, MOST_PATTERN_VERTICES = 8, THRESHOLD = 4 };

typedef struct oracle {
    lode_adjacency *graph;
    lode_matcher *matcher;
    bool disjoint, lower_bounds;
    uint32_t size, images[MOST_PATTERN_VERTICES];
    uint32_t *occurrences, occurrence_count; /* as masks of vertices */
    bool *listed;
    int8_t *most_within; /* by mask; -1 until known */
    uint32_t patterns, frequent_patterns;
} oracle;

static bool note_embedding(void *user, const uint32_t *images) {
    oracle *self = user;
    uint32_t mask = 0;
    for (uint32_t u = 0; u < self->size; u++) {
        self->images[u] |= 1U << images[u];
        mask |= 1U << images[u];
    }
    if (!self->listed[mask]) {
        self->listed[mask] = true;
        self->occurrences[self->occurrence_count++] = mask;
    }
    return true;
}

static int8_t most_disjoint(oracle *self, uint32_t unused) {
    if (self->most_within[unused] < 0) {
        const uint32_t lowest = unused & -unused;
        int8_t most = most_disjoint(self, unused ^ lowest);
        for (uint32_t i = 0; i < self->occurrence_count; i++) {
            const uint32_t mask = self->occurrences[i];
            if ((mask & lowest) != 0 && (mask & ~unused) == 0 &&
                most_disjoint(self, unused ^ mask) >= most) {
                most = (int8_t)(most_disjoint(self, unused ^ mask) + 1);
            }
        }
        self->most_within[unused] = most;
    }
    return self->most_within[unused];
}

static uint32_t true_support(oracle *self, const lode_graph *pattern) {
    self->size = pattern->vertex_count;
    self->occurrence_count = 0;
    memset(self->images, 0, sizeof self->images);
    memset(self->listed, 0, SUBSETS);
    cr_assert_eq(lode_matcher_set_pattern(self->matcher, pattern, self->graph->directed), LODE_OK);
    cr_assert_eq(lode_matcher_each(self->matcher, self->graph, note_embedding, self), LODE_OK);
    if (self->disjoint) {
        memset(self->most_within, -1, SUBSETS);
        self->most_within[0] = 0;
        return (uint32_t)most_disjoint(self, SUBSETS - 1);
    }
    uint32_t fewest = VERTICES;
    for (uint32_t u = 0; u < self->size; u++) {
        const uint32_t count = (uint32_t)__builtin_popcount(self->images[u]);
        fewest = count < fewest ? count : fewest;
    }
    return fewest;
}

static lode_status check_result(void *user, const lode_result *result) {
    oracle *self = user;
    const uint32_t support = true_support(self, &result->graph);
    self->patterns++;
    self->frequent_patterns += support >= THRESHOLD;
    return support == result->support || (self->lower_bounds && support > result->support)
               ? LODE_OK
               : LODE_FAIL(LODE_FAILED, "support %u instead of %u", result->support, support);
}

static lode_database *random_network(unsigned seed) {
    uint32_t labels[VERTICES] = {0};
    lode_edge edges[VERTICES * VERTICES];
    lode_graph graph = {VERTICES, 0, labels, edges};
    lode_database *database = NULL;
    uint32_t number = 0;
    const bool directed = seed % 3 == 0;
    cr_assert_eq(lode_database_create(&database), LODE_OK);
    if (directed) {
        lode_database_set_trait(database, LODE_DIRECTED);
    }
    cr_assert_eq(lode_database_intern(database, LODE_VERTEX_LABELS, "A", 1, &number), LODE_OK);
    cr_assert_eq(lode_database_intern(database, LODE_EDGE_LABELS, "x", 1, &number), LODE_OK);
    cr_assert_eq(lode_database_intern(database, LODE_EDGE_LABELS, "y", 1, &number), LODE_OK);
    for (uint32_t from = 0; from < VERTICES; from++) {
        for (uint32_t to = directed ? 0 : from; to < VERTICES; to++) {
            if (from != to && rand_r(&seed) % 100 < (directed ? 12 : 24)) {
                edges[graph.edge_count++] = (lode_edge){from, to, !directed && rand_r(&seed) % 2};
            }
        }
    }
    cr_assert_eq(lode_database_add(database, &graph, NULL), LODE_OK);
    return database;
}

static void mine(oracle *self, const lode_database *database, const char *stage, uint32_t support) {
    lode_pipeline *pipeline = NULL;
    lode_text yaml = {0};
    lode_text_format(&yaml,
                     "version: 1\nthreads: 1\nmax-edges: 4\nsupport: {min: %u, count: %.3s}\n"
                     "stages: {occurrences: %s}\n",
                     support, stage, stage);
    self->lower_bounds = strchr(stage, '-') != NULL;
    self->patterns = self->frequent_patterns = 0;
    cr_assert_eq(lode_pipeline_create(&pipeline), LODE_OK);
    cr_assert_eq(lode_pipeline_parse(pipeline, yaml.data), LODE_OK, "%s", lode_error());
    cr_assert_eq(lode_mine(pipeline, database, check_result, self), LODE_OK, "%s: %s", stage,
                 lode_error());
    lode_pipeline_free(pipeline);
    lode_text_free(&yaml);
}

static void check_networks(bool disjoint, const char *exact, const char *threshold_only) {
    oracle self = {.disjoint = disjoint,
                   .occurrences = calloc(SUBSETS, sizeof(uint32_t)),
                   .listed = calloc(SUBSETS, 1),
                   .most_within = calloc(SUBSETS, 1)};
    cr_assert(self.occurrences && self.listed && self.most_within);
    cr_assert_eq(lode_matcher_create(&self.matcher), LODE_OK);
    for (unsigned seed = 1; seed <= 12; seed++) {
        lode_database *database = random_network(seed);
        const lode_graph graph = lode_database_graph(database, 0);
        self.graph = lode_adjacency_create(&graph, lode_database_is(database, LODE_DIRECTED));
        mine(&self, database, exact, 1);
        const uint32_t frequent = self.frequent_patterns;
        cr_assert_gt(frequent, 0);
        mine(&self, database, exact, THRESHOLD);
        cr_assert_eq(self.patterns, frequent, "seed %u", seed);
        mine(&self, database, threshold_only, THRESHOLD);
        cr_assert_eq(self.patterns, frequent, "seed %u", seed);
        if (disjoint) {
            mine(&self, database, "mis-greedy", THRESHOLD);
            cr_assert(self.patterns > 0 && self.patterns == self.frequent_patterns);
        }
        free(self.graph);
        lode_database_free(database);
    }
    lode_matcher_free(self.matcher);
    free(self.occurrences);
    free(self.listed);
    free(self.most_within);
}

Test(supports, mni_is_exact) { check_networks(false, "mni", "mni-threshold"); }

Test(supports, mis_is_exact) { check_networks(true, "mis", "mis-threshold"); }

#include "engine/digest.h"

#include <criterion/criterion.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static uint64_t fold(uint64_t hash, uint64_t number) {
    hash = (hash + number + 1) * UINT64_C(0xd6e8feb86659fd93);
    return hash ^ hash >> 32;
}

static lode_status add_result(void *user, const lode_result *result) {
    uint64_t hash = fold(result->support, result->complement);
    for (uint32_t v = 0; v < result->graph.vertex_count; v++) {
        hash = fold(hash, result->graph.labels[v]);
    }
    for (uint32_t e = 0; e < result->graph.edge_count; e++) {
        const lode_edge edge = result->graph.edges[e];
        hash = fold(fold(fold(hash, edge.from), edge.to), edge.label);
    }
    for (uint32_t i = 0; i < result->graph_count; i++) {
        hash = fold(hash, result->graphs[i]);
    }
    digest *sum = user;
    *sum = (digest){sum->patterns + 1, sum->support_sum + result->support, sum->hash + hash};
    return LODE_OK;
}

static lode_status run_pipeline(const lode_database *database, const char *yaml, digest *sum) {
    lode_pipeline *pipeline = NULL;
    LODE_TRY(lode_pipeline_create(&pipeline));
    lode_status status = lode_pipeline_parse(pipeline, yaml);
    status = status == LODE_OK ? lode_mine(pipeline, database, add_result, sum) : status;
    lode_pipeline_free(pipeline);
    return status;
}

digest mine_digest(const lode_database *database, const char *format, ...) {
    char yaml[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(yaml, sizeof yaml, format, arguments);
    va_end(arguments);
    digest sum = {0};
    cr_assert_eq(run_pipeline(database, yaml, &sum), LODE_OK, "%s\n%s", lode_error(), yaml);
    return sum;
}

bool kernel_runs_here(const char *kernel) {
    char yaml[128];
    (void)snprintf(yaml, sizeof yaml,
                   "{support: 1, stages: {occurrences: {embeddings: {kernel: %s}}}}", kernel);
    lode_database *empty = NULL;
    cr_assert_eq(lode_database_create(&empty), LODE_OK);
    const lode_status status = run_pipeline(empty, yaml, &(digest){0});
    lode_database_free(empty);
    cr_assert(status == LODE_OK || strstr(lode_error(), "this processor") != NULL, "%s",
              lode_error());
    return status == LODE_OK;
}

/* Mines the file that it is given, and prints what reached its callbacks. */
#include <lode/lode.h>
#include <stdio.h>

static lode_status print_result(void *database, const lode_result *result) {
    (void)printf("%u edges in", result->graph.edge_count);
    for (uint32_t i = 0; i < result->graph_count; i++) {
        (void)printf(" %s", lode_database_name(database, result->graphs[i]));
    }
    (void)printf("\n");
    return LODE_OK;
}

static void print_end(void *user, const lode_progress *progress) {
    (void)user;
    if (progress->finished) {
        (void)printf("%u patterns in %u graphs\n", (unsigned)progress->patterns, progress->graphs);
    }
}

static lode_status run(const char *path, lode_pipeline **pipeline, lode_database **database) {
    LODE_TRY(lode_pipeline_create(pipeline));
    LODE_TRY(lode_pipeline_parse(*pipeline, "{support: 2, closed: true, sort: true}"));
    LODE_TRY(lode_pipeline_set(*pipeline, "input", path));
    LODE_TRY(lode_pipeline_set(*pipeline, "occurrences", "graphs"));
    lode_pipeline_on_progress(*pipeline, print_end, NULL);
    LODE_TRY(lode_read(*pipeline, database));
    return lode_mine(*pipeline, *database, print_result, *database);
}

int main(int argc, char **argv) {
    lode_pipeline *pipeline = NULL;
    lode_database *database = NULL;
    const lode_status status = run(argv[argc - 1], &pipeline, &database);
    (void)printf("%s", status == LODE_OK ? "" : lode_error());
    lode_pipeline_free(pipeline);
    lode_database_free(database);
    return (int)status;
}

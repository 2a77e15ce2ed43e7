/* Builds rings of 3 to 6 carbons and one oxygen in memory, and prints what all of them hold. */
#include <lode/lode.h>
#include <stdio.h>

enum { SMALLEST_RING = 4, LARGEST_RING = 7 };

static lode_status add_rings(lode_database *database) {
    uint32_t carbon, oxygen, bond;
    LODE_TRY(lode_database_intern(database, LODE_VERTEX_LABELS, "C", 1, &carbon));
    LODE_TRY(lode_database_intern(database, LODE_VERTEX_LABELS, "O", 1, &oxygen));
    LODE_TRY(lode_database_intern(database, LODE_EDGE_LABELS, "-", 1, &bond));
    for (uint32_t size = SMALLEST_RING; size <= LARGEST_RING; size++) {
        uint32_t labels[LARGEST_RING];
        lode_edge edges[LARGEST_RING];
        for (uint32_t v = 0; v < size; v++) {
            labels[v] = v == 0 ? oxygen : carbon;
            edges[v] = (lode_edge){v, (v + 1) % size, bond};
        }
        LODE_TRY(lode_database_add(database, &(lode_graph){size, size, labels, edges}, NULL));
    }
    return LODE_OK;
}

/* Calls come one at a time, so this needs no lock. The result lasts until it returns. */
static lode_status print_pattern(void *user, const lode_result *result) {
    const lode_database *database = user;
    const lode_graph *graph = &result->graph;
    printf("in %u graphs:", result->support);
    for (uint32_t i = 0; i < graph->edge_count; i++) {
        const lode_edge edge = graph->edges[i];
        printf(" %s%u%s%s%u",
               lode_database_text(database, LODE_VERTEX_LABELS, graph->labels[edge.from]),
               edge.from, lode_database_text(database, LODE_EDGE_LABELS, edge.label),
               lode_database_text(database, LODE_VERTEX_LABELS, graph->labels[edge.to]), edge.to);
    }
    printf("\n");
    return LODE_OK;
}

static lode_status run(lode_database **database, lode_pipeline **pipeline) {
    LODE_TRY(lode_database_create(database));
    LODE_TRY(add_rings(*database));
    LODE_TRY(lode_pipeline_create(pipeline));
    LODE_TRY(lode_pipeline_set(*pipeline, "support", "100%"));
    return lode_mine(*pipeline, *database, print_pattern, *database);
}

int main(void) {
    lode_database *database = NULL;
    lode_pipeline *pipeline = NULL;
    const lode_status status = run(&database, &pipeline);
    if (status != LODE_OK) {
        (void)fprintf(stderr, "%s\n", lode_error());
    }
    lode_pipeline_free(pipeline);
    lode_database_free(database);
    return status == LODE_OK ? 0 : 1;
}

/* --top cuts the search only once it holds K results. If most patterns are no results, a search may
 * sink into rare ones long before that. So rehearsals first find the support of the K-th result, by
 * halving the threshold until there are enough. */
#include "run/run.h"

/* What is maximal depends on the threshold, and a checkpoint or a cluster serves one search. */
static bool needs_rehearsals(const lode_pipeline *pipeline) {
    const bool few_are_results = pipeline_has(pipeline, "closed") ||
                                 pipeline_has(pipeline, "contains") ||
                                 pipeline_setting(pipeline, "max-complement") != NULL ||
                                 pipeline_class_limit(pipeline, 0) != NULL;
    return few_are_results && pipeline_setting(pipeline, "top") != NULL &&
           !pipeline_has(pipeline, "maximal") && !pipeline_has(pipeline, "checkpoint") &&
           pipeline_stage(pipeline, LODE_SLOT_SCHEDULER, 0) == NULL;
}

static uint32_t highest_support(const run *mining) {
    const bool counts_graphs = pipeline_has(mining->pipeline, "graph-count");
    uint64_t total = 0;
    for (uint32_t g = 0; g < lode_database_size(mining->database); g++) {
        if (run_graph_in_focus(mining, g)) {
            total += counts_graphs ? 1 : lode_database_graph(mining->database, g).vertex_count;
        }
    }
    return total < LODE_NONE ? (uint32_t)total : LODE_NONE;
}

typedef struct turnout {
    uint64_t results;
    uint32_t least_support;
} turnout;

static lode_status note_result(void *user, const lode_result *result) {
    turnout *seen = user;
    if (seen->results++ == 0 || result->support < seen->least_support) {
        seen->least_support = result->support;
    }
    return LODE_OK;
}

static lode_status rehearse(const run *mining, uint32_t support, turnout *seen) {
    run rehearsal = run_begin(mining->pipeline, mining->database, note_result, seen);
    rehearsal.is_rehearsal = true;
    rehearsal.top_support = support;
    rehearsal.started = mining->started;
    rehearsal.seed = (seed_fragment){.graph = mining->seed.graph, .absent = mining->seed.absent};
    lode_status status = run_set_up(&rehearsal);
    if (status == LODE_OK) {
        status = run_search(&rehearsal);
    }
    if (status == LODE_OK) {
        status = run_finish_filters(&rehearsal);
    }
    run_end(&rehearsal);
    return status;
}

lode_status run_find_top_support(run *mining) {
    if (!needs_rehearsals(mining->pipeline)) {
        return LODE_OK;
    }
    run bounds = run_begin(mining->pipeline, mining->database, NULL, NULL);
    lode_status status = run_set_bounds(&bounds);
    const uint64_t wanted = pipeline_number(mining->pipeline, "top", 0);
    uint32_t support = status == LODE_OK ? highest_support(&bounds) / 2 : 0;
    for (; status == LODE_OK && support > bounds.limits.min_support; support /= 2) {
        turnout seen = {.least_support = support};
        status = rehearse(mining, support, &seen);
        if (status != LODE_OK || seen.results >= wanted) {
            mining->top_support = seen.least_support;
            break;
        }
    }
    run_end(&bounds);
    /* The search proper meets the same stop, and ends the output as partial. */
    return status_is_stop(status) ? LODE_OK : status;
}

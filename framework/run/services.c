/* What a stage may ask about the run that it is part of. */
#include "run/run.h"

lode_status lode_context_poll(const lode_context *context) {
    if (context->run != NULL) {
        return run_poll(context->run);
    }
    return pipeline_stop_requested(context->pipeline) ? LODE_FAIL(LODE_STOPPED, "interrupted")
                                                      : LODE_OK;
}

const lode_limits *lode_context_limits(const lode_context *context) {
    return &context->run->limits;
}

const lode_graph *lode_context_seed(const lode_context *context) {
    const lode_graph *seed = &context->run->seed.graph;
    return seed->vertex_count > 0 ? seed : NULL;
}

size_t lode_context_memory_budget(const lode_context *context) {
    return context->run->memory_budget;
}

void lode_context_raise_bar(lode_context *context, uint32_t support, uint32_t edges) {
    const uint64_t wanted = (uint64_t)support << 32 | (uint32_t)~edges;
    uint64_t bar = atomic_load(&context->run->bar);
    while (bar < wanted && !atomic_compare_exchange_weak(&context->run->bar, &bar, wanted)) {
    }
}

bool lode_context_precedes(const lode_context *context, const lode_pattern *pattern,
                           const lode_leg *a, const lode_leg *b) {
    const lode_extend_ops *ops = run_stage(context->run, LODE_SLOT_EXTEND)->stage->ops;
    if (ops->precedes != NULL) {
        return ops->precedes(pattern, a, b);
    }
    if (a->from != b->from || a->to != b->to) {
        return a->from != b->from ? a->from < b->from : a->to < b->to;
    }
    return a->arc != b->arc ? a->arc < b->arc : a->label < b->label;
}

lode_status lode_context_graphs(lode_context *context, const lode_search_graphs **graphs) {
    search_space *space = &context->run->space;
    ranked_graph scratch = {0};
    lode_status status = LODE_OK;
    for (uint32_t i = 0; status == LODE_OK && i < space->graph_count; i++) {
        status = space_adjacency(space, i, &scratch);
    }
    ranked_graph_free(&scratch);
    *graphs = &space->adjacency;
    return status;
}

/* A check and a filter with one mistake each, chosen by the option `mistake`. */
#include <lode/search.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool makes(const lode_context *context, const char *mistake) {
    return strcmp(lode_option_text(context, "mistake"), mistake) == 0;
}

static bool has_ring(const lode_node *node) {
    return node->pattern.step_count >= node->pattern.vertex_count;
}

static lode_status review(void *context, lode_node *node) {
    if (!has_ring(node)) {
        return LODE_OK;
    }
    if (makes(context, "crash")) {
        abort();
    }
    if (makes(context, "exit")) {
        _exit(EXIT_SUCCESS);
    }
    while (makes(context, "hang")) {
        (void)pause();
    }
    node->hidden |= makes(context, "lose") || (makes(context, "lose-shared") && node->support > 2);
    return makes(context, "fail") ? LODE_FAIL(LODE_FAILED, "no rings\ntouch injected") : LODE_OK;
}

static lode_status put(void *context, const lode_result *result) {
    lode_result changed = *result;
    if (result->graph.edge_count == 2) {
        changed.support += makes(context, "miscount");
        changed.complement += makes(context, "miscount-complement");
        changed.graph_count -= makes(context, "unlist");
        changed.graph.edge_count -= makes(context, "disconnect");
        if (makes(context, "repeat")) {
            LODE_TRY(lode_context_emit(context, result));
        }
    }
    return lode_context_emit(context, &changed);
}

static const lode_option options[] = {
    {"mistake", LODE_OPTION_TEXT, "none", "NAME", "What to get wrong"}, {0}};

static const lode_check_ops check_ops = {.size = sizeof check_ops, .review = review};
static const lode_filter_ops filter_ops = {.size = sizeof filter_ops, .put = put};
static const lode_check_ops idle_ops = {.size = sizeof idle_ops};

#define STAGE(stage_slot, stage_name, stage_ops)                                                   \
    .size = sizeof(lode_stage), .slot = (stage_slot), .name = (stage_name),                        \
    .summary = "Broken on purpose", .options = options, .traits = LODE_STAGE_DIRECTED,             \
    .ops = &(stage_ops)

static const lode_stage check = {STAGE(LODE_SLOT_CHECK, "broken", check_ops)};
static const lode_stage filter = {STAGE(LODE_SLOT_FILTER, "broken", filter_ops)};
static const lode_stage false_unique = {STAGE(LODE_SLOT_CHECK, "false-unique", idle_ops),
                                        .provides = "unique"};
static const lode_stage false_closed = {STAGE(LODE_SLOT_CHECK, "false-closed", idle_ops),
                                        .provides = "closed"};

LODE_PLUGIN(&check, &filter, &false_unique, &false_closed);

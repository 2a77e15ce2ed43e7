/* A minimum DFS code starts with the smallest edge of its pattern, so no descendant has a smaller
 * one. The paper gets the same by taking each finished edge out of the database. */
#include <lode/search.h>

static uint64_t edge_key(uint32_t arc, uint32_t label) { return (uint64_t)arc << 32 | label; }

/* A DFS code lists the loops of its root first, whatever the labels of its other edges. */
static void screen_after_loop(lode_node *node) {
    const lode_pattern *pattern = &node->pattern;
    for (lode_leg *leg = node->legs, *end = leg + node->leg_count; leg < end; leg++) {
        if (leg->from == leg->to && leg->label == pattern->labels[0] &&
            leg->arc < pattern->steps[0].arc) {
            leg->use = LODE_LEG_DROP;
        }
    }
}

static lode_status screen(void *worker, lode_node *node) {
    (void)worker;
    const lode_pattern *pattern = &node->pattern;
    if (pattern->step_count == 0) {
        return LODE_OK;
    }
    if (pattern->steps[0].to == 0) {
        screen_after_loop(node);
        return LODE_OK;
    }
    const uint32_t root = pattern->labels[0];
    const uint64_t first = edge_key(pattern->steps[0].arc, pattern->labels[1]);
    const uint32_t *labels = pattern->labels;
    const uint32_t turn = pattern->directed;
    for (lode_leg *leg = node->legs, *end = leg + node->leg_count; leg < end; leg++) {
        const uint32_t source = labels[leg->from];
        if ((source == root && edge_key(leg->arc, leg->label) < first) ||
            (leg->label == root && edge_key(leg->arc ^ turn, source) < first)) {
            leg->use = LODE_LEG_DROP;
        }
    }
    return LODE_OK;
}

static const lode_check_ops ops = {.size = sizeof ops, .screen = screen};

const lode_stage first_edge_stage = {.size = sizeof(lode_stage),
                                     .slot = LODE_SLOT_CHECK,
                                     .name = "first-edge",
                                     .summary = "Drops edges that are smaller than a code's first",
                                     .needs = "rightmost-order|max-source-order",
                                     .excludes = "any-numbering",
                                     .traits = LODE_STAGE_DIRECTED | LODE_STAGE_STATELESS |
                                               LODE_STAGE_MULTIGRAPH,
                                     .ops = &ops};

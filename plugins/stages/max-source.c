/* Maximum source extension: a pattern's steps are a breadth-first code word, sorted by source, arc
 * label, vertex label and destination, so no new step may sort before the last one. */
#include <lode/search.h>

static inline bool sorts_before(const lode_leg *a, const lode_leg *b) {
    const uint64_t own = (uint64_t)a->from << 32 | a->arc;
    const uint64_t other = (uint64_t)b->from << 32 | b->arc;
    return own < other + (((uint64_t)a->label << 32 | a->to) < ((uint64_t)b->label << 32 | b->to));
}

static bool precedes(const lode_pattern *pattern, const lode_leg *a, const lode_leg *b) {
    (void)pattern;
    return sorts_before(a, b);
}

/* What earlier steps ruled out was dropped then. A free step rules out nothing. */
static void plan_from_label(lode_node *node, uint32_t least_label) {
    const lode_pattern *pattern = &node->pattern;
    lode_leg last = {0};
    if (pattern->step_count > 0) {
        const lode_step *step = &pattern->steps[pattern->step_count - 1];
        if ((step->flags & LODE_STEP_FREE) == 0) {
            last = (lode_leg){step->from, step->to, step->arc, .label = pattern->labels[step->to]};
        }
    }
    lode_leg *leg = node->legs;
    const lode_leg *end = leg + node->leg_count;
    for (; leg < end && leg->from <= last.from; leg++) {
        const bool follows = (leg->label >= least_label) & !sorts_before(leg, &last);
        leg->use = follows ? LODE_LEG_GROW : LODE_LEG_DROP;
    }
    for (; leg < end; leg++) { /* legs come in the order of their sources */
        leg->use = leg->label >= least_label ? LODE_LEG_GROW : LODE_LEG_DROP;
    }
}

static lode_status plan_from_root(void *worker, lode_node *node) {
    (void)worker;
    plan_from_label(node, node->pattern.labels[0]);
    return LODE_OK;
}

/* The seed is the only root, so no label is left to another. */
static lode_status plan_from_seed(void *worker, lode_node *node) {
    (void)worker;
    plan_from_label(node, 0);
    return LODE_OK;
}

static const lode_extend_ops root_ops = {
    .size = sizeof root_ops, .plan = plan_from_root, .precedes = precedes};

static const lode_stage max_source = {
    .size = sizeof(lode_stage),
    .slot = LODE_SLOT_EXTEND,
    .name = "max-source",
    .summary = "Grows breadth-first code words from the latest source on",
    .provides = "max-source-order free-steps",
    .traits = LODE_STAGE_DIRECTED | LODE_STAGE_STATELESS | LODE_STAGE_MULTIGRAPH,
    .ops = &root_ops};

static const lode_extend_ops seed_ops = {
    .size = sizeof seed_ops, .plan = plan_from_seed, .precedes = precedes};

static const lode_stage from_seed = {
    .size = sizeof(lode_stage),
    .slot = LODE_SLOT_EXTEND,
    .name = "from-seed",
    .summary = "Maximum source extension that starts at the occurrences of the seed",
    .needs = "seed",
    .provides = "seeded free-steps any-numbering",
    .traits = LODE_STAGE_DIRECTED | LODE_STAGE_STATELESS | LODE_STAGE_MULTIGRAPH,
    .ops = &seed_ops};

LODE_PLUGIN(&max_source, &from_seed);

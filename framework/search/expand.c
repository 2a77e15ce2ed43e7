/* What the stages do to the legs of one pattern: plan, screen, count, choose, review and test. */
#include "worker.h"

typedef lode_status (*check_pass)(void *worker, lode_node *node);

static uint32_t growing_legs(const lode_node *node) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < node->leg_count; i++) {
        count += node->legs[i].use == LODE_LEG_GROW;
    }
    return count;
}

static inline void keep_legs(lode_node *node, uint8_t least_use, uint32_t least_support) {
    lode_leg *out = node->legs;
    for (const lode_leg *leg = node->legs, *end = leg + node->leg_count; leg < end; leg++) {
        const bool kept = (leg->use >= least_use) & (leg->support >= least_support);
        *out = *leg;
        out += kept;
    }
    node->leg_count = (uint32_t)(out - node->legs);
}

/* Legs that a pass stops through the canonical test are that check's to count. */
static lode_status run_pass(const search_worker *worker, const stage_worker *check, check_pass pass,
                            lode_node *node) {
    if (pass == NULL || !worker->mining->terms.measures_time) {
        return pass == NULL ? LODE_OK : pass(check->state, node);
    }
    const stage_worker *canonical = worker->canonical_check;
    const uint64_t before = growing_legs(node) + (canonical != NULL ? *canonical->pruned : 0);
    LODE_TRY(pass(check->state, node));
    const uint64_t after = growing_legs(node) + (canonical != NULL ? *canonical->pruned : 0);
    *check->pruned += before > after ? before - after : 0;
    return LODE_OK;
}

static lode_status test_leg(const search_worker *worker, const stage_worker *check,
                            const lode_node *node, lode_leg *leg) {
    const bool canonical = check == worker->canonical_check;
    if (leg->use != LODE_LEG_GROW || (canonical && leg->canonical)) {
        return LODE_OK;
    }
    bool passes = true;
    LODE_TRY(((const lode_check_ops *)check->ops)->test(check->state, node, leg, &passes));
    ++*check->tested;
    if (!passes) {
        ++*check->pruned;
        leg->use = LODE_LEG_KEEP;
    } else if (canonical) {
        leg->canonical = true;
    }
    return LODE_OK;
}

lode_status lode_node_test_canonical(lode_node *node, lode_leg *leg) {
    const search_worker *worker = node_of(node)->visitor;
    if (worker->canonical_check == NULL) {
        return LODE_FAIL(LODE_BAD_USAGE, "a check asks for the canonical test, but no stage "
                                         "provides `canonical-test`; add one");
    }
    return test_leg(worker, worker->canonical_check, node, leg);
}

typedef lode_status (*leg_test)(void *worker, const lode_node *node, const lode_leg *leg,
                                bool *holds);

static lode_status ask_about_leg(const lode_node *node, const lode_leg *leg, leg_test test,
                                 bool *holds) {
    const search_worker *worker = node_of(node)->visitor;
    *holds = false;
    if (worker->reviewer != NULL && worker->reviewer->narrowed) {
        lode_context *check = worker->reviewer->context;
        __atomic_store_n(&check->stood_down, check->reason, __ATOMIC_RELAXED);
        return LODE_OK;
    }
    return test == NULL || leg->support != node->support || leg->complement != node->complement
               ? LODE_OK
               : test(worker->occurrences.state, node, leg, holds);
}

lode_status lode_node_leg_is_perfect(lode_node *node, const lode_leg *leg, bool *perfect) {
    const lode_occurrences_ops *ops = node_of(node)->visitor->occurrences.ops;
    return ask_about_leg(node, leg, ops->is_perfect, perfect);
}

lode_status lode_node_leg_is_universal(lode_node *node, const lode_leg *leg, bool *universal) {
    const lode_occurrences_ops *ops = node_of(node)->visitor->occurrences.ops;
    return ask_about_leg(node, leg, ops->is_universal, universal);
}

/* On the way to the seed no stage has a say, and every leg stays open. */
static bool leads_to_seed(const search *mining, const lode_node *node) {
    return mining->seeded && node->pattern.step_count < mining->terms.seed.graph.edge_count;
}

lode_status plan_legs(search_worker *worker, lode_node *node) {
    worker->totals.proposed += node->leg_count;
    if (leads_to_seed(worker->mining, node)) {
        for (uint32_t i = 0; i < node->leg_count; i++) {
            node->legs[i].use = LODE_LEG_GROW;
            node->legs[i].flags = LODE_STEP_FREE;
        }
        return LODE_OK;
    }
    LODE_TRY(((const lode_extend_ops *)worker->extend.ops)->plan(worker->extend.state, node));
    for (uint32_t i = 0; worker->mining->all_legs && i < node->leg_count; i++) {
        lode_leg *leg = &node->legs[i];
        if (leg->origin != LODE_NONE && node->parent->legs[leg->origin].use == LODE_LEG_DROP) {
            leg->use = LODE_LEG_DROP;
        }
    }
    for (size_t c = 0; c < worker->check_count; c++) {
        const stage_worker *check = &worker->checks[c];
        LODE_TRY(run_pass(worker, check, ((const lode_check_ops *)check->ops)->screen, node));
    }
    if (!worker->mining->all_legs) {
        keep_legs(node, LODE_LEG_KEEP, 0);
    }
    return LODE_OK;
}

lode_status count_legs(search_worker *worker, lode_node *node) {
    const lode_occurrences_ops *ops = worker->occurrences.ops;
    worker->totals.counted += node->leg_count;
    LODE_TRY(ops->count(worker->occurrences.state, node));
    keep_legs(node, LODE_LEG_DROP, worker->mining->terms.limits.min_support);
    worker->totals.frequent += node->leg_count;
    if (node->parent != NULL || !worker->mining->counts_graphs ||
        worker->mining->space.focus_count == worker->mining->space.graph_count) {
        return LODE_OK;
    }
    LODE_TRY(list_holders(worker, node, false));
    node->complement = worker->holder_count - node->support;
    return LODE_OK;
}

/* Such a search starts at a support of 1, so most of its frequent legs lie below the bar. */
static void drop_below_bar(const search *mining, lode_node *node) {
    const uint32_t least = (uint32_t)(search_present_bar(mining).support >> 32);
    for (lode_leg *leg = node->legs, *end = leg + node->leg_count; leg < end; leg++) {
        leg->use = leg->support < least ? LODE_LEG_DROP : leg->use;
    }
}

lode_status check_legs(search_worker *worker, lode_node *node) {
    if (leads_to_seed(worker->mining, node)) {
        return LODE_OK;
    }
    if (node->support < worker->mining->terms.limits.min_support) {
        node->hidden = true; /* a single vertex that a measure found infrequent */
        return LODE_OK;
    }
    if (worker->mining->whole_support) {
        drop_below_bar(worker->mining, node);
    }
    const lode_extend_ops *strategy = worker->extend.ops;
    if (strategy->choose != NULL) {
        LODE_TRY(strategy->choose(worker->extend.state, node));
    }
    for (size_t c = 0; c < worker->check_count; c++) {
        const stage_worker *check = &worker->checks[c];
        const lode_check_ops *ops = check->ops;
        worker->reviewer = check;
        LODE_TRY(run_pass(worker, check, ops->review, node));
        for (uint32_t i = 0; ops->test != NULL && i < node->leg_count; i++) {
            LODE_TRY(test_leg(worker, check, node, &node->legs[i]));
        }
    }
    return LODE_OK;
}

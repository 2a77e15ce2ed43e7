/* The strategy: a path gives paths, trees and cyclic graphs, a tree gives trees and cyclic graphs,
 * and a cyclic graph only closes further cycles, in the order of the legs. */
#include <stdlib.h>

#include "gaston.h"

enum { PATHS, TREES, CYCLIC_GRAPHS, JOINS, EXTENSIONS, COUNTER_COUNT };

typedef struct phases_worker {
    /* The use of a leg that no later tree adds. A cycle may still close where it leads, but never
     * on the greatest spanning tree. */
    uint8_t spent;
    uint64_t *counters[COUNTER_COUNT];
} phases_worker;

/* Nothing is dropped: a longer path has another middle, and may branch anywhere. */
static lode_status plan_path(lode_node *node) {
    LODE_TRY(path_start(node));
    const free_tree *tree = node->state;
    const path_symmetry symmetry = path_measure_symmetry(&tree->backbone);
    for (lode_leg *leg = node->legs, *end = leg + node->leg_count; leg < end; leg++) {
        const bool grows = lode_leg_is_ring(node, leg) ||
                           path_grows(&tree->backbone, &symmetry, leg) || tree_grows(tree, leg);
        leg->use = grows ? LODE_LEG_GROW : LODE_LEG_KEEP;
    }
    return LODE_OK;
}

static lode_status plan_tree(lode_node *node, uint8_t spent) {
    LODE_TRY(tree_start(node));
    for (lode_leg *leg = node->legs, *end = leg + node->leg_count; leg < end; leg++) {
        const bool grows = lode_leg_is_ring(node, leg) || tree_grows(node->state, leg);
        leg->use = grows ? LODE_LEG_GROW : spent;
    }
    return LODE_OK;
}

static void plan_cyclic_graph(lode_node *node) {
    for (lode_leg *leg = node->legs, *end = leg + node->leg_count; leg < end; leg++) {
        const bool grows = lode_leg_is_ring(node, leg) && leg->origin > node->origin;
        leg->use = grows ? LODE_LEG_GROW : LODE_LEG_DROP;
    }
}

/* Only a path lets a vertex of full depth grow. */
static bool is_path(const lode_node *node) {
    if (node->parent == NULL) {
        return true;
    }
    const free_tree *parent = node->parent->state;
    const uint32_t source = node->pattern.steps[node->pattern.step_count - 1].from;
    return parent->vertices[source].depth == path_height(&parent->backbone);
}

static void count_candidates(const phases_worker *worker, const lode_node *node) {
    uint32_t growing = 0;
    uint32_t extensions = 0;
    for (const lode_leg *leg = node->legs, *end = leg + node->leg_count; leg < end; leg++) {
        growing += leg->use == LODE_LEG_GROW;
        extensions += (leg->use == LODE_LEG_GROW) & (leg->origin == LODE_NONE);
    }
    *worker->counters[JOINS] += growing - extensions;
    *worker->counters[EXTENSIONS] += extensions;
}

static lode_status plan(void *state, lode_node *node) {
    const phases_worker *worker = state;
    if (node->pattern.step_count >= node->pattern.vertex_count) {
        ++*worker->counters[CYCLIC_GRAPHS];
        plan_cyclic_graph(node);
    } else if (is_path(node)) {
        *worker->counters[PATHS] += node->parent != NULL;
        LODE_TRY(plan_path(node));
    } else {
        ++*worker->counters[TREES];
        LODE_TRY(plan_tree(node, worker->spent));
    }
    count_candidates(worker, node);
    return LODE_OK;
}

static lode_status create_worker(void *context, void **state) {
    static const char *const names[COUNTER_COUNT] = {"paths", "trees", "cyclic-graphs", "joins",
                                                     "extensions"};
    const bool every_spanning_tree = lode_context_limits(context)->shape == LODE_SHAPE_ANY &&
                                     !lode_context_has(context, GASTON_NORMAL_FORM);
    phases_worker fresh = {.spent = every_spanning_tree ? LODE_LEG_KEEP : LODE_LEG_DROP};
    for (size_t i = 0; i < COUNTER_COUNT; i++) {
        if ((fresh.counters[i] = lode_context_counter(context, names[i])) == NULL) {
            return LODE_OUT_OF_MEMORY();
        }
    }
    phases_worker *worker = malloc(sizeof *worker);
    if (worker == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    *worker = fresh;
    *state = worker;
    return LODE_OK;
}

static const lode_extend_ops ops = {.size = sizeof ops, .plan = plan};

const lode_stage gaston_phases_stage = {
    .size = sizeof(lode_stage),
    .slot = LODE_SLOT_EXTEND,
    .name = "paths-trees-cycles",
    .summary = "Gaston's order: paths, free trees by backbone and depth sequence, then cycles",
    .provides = "backbone-order",
    .traits = LODE_STAGE_DIRECTED | LODE_STAGE_STATELESS,
    .create_worker = create_worker,
    .destroy_worker = free,
    .ops = &ops,
};

/* The plainest stage for each slot of the search, and a recipe that uses them all. */
#include <lode/search.h>
#include <stdlib.h>

#define STAGE(table, its_slot, its_name, ...)                                                      \
    static const lode_stage table##_stage = {.size = sizeof(lode_stage),                           \
                                             .slot = (its_slot),                                   \
                                             .name = (its_name),                                   \
                                             .traits = LODE_STAGE_DIRECTED | LODE_STAGE_STATELESS, \
                                             .ops = &(table),                                      \
                                             __VA_ARGS__}

static lode_status reverse_labels(void *self, lode_label_ranks *vertices, lode_label_ranks *edges) {
    (void)self, (void)edges;
    for (uint32_t i = 0; i < vertices->count; i++) {
        vertices->rank[i] = vertices->count - 1 - i;
    }
    return LODE_OK;
}

static const lode_initialize_ops reversed = {sizeof reversed, reverse_labels};
STAGE(reversed, LODE_SLOT_INITIALIZE, "old-reversed", .summary = "Reverses the labels");

static int64_t rarest_first(void *worker, uint32_t edge_count, uint32_t support) {
    (void)worker, (void)edge_count;
    return -(int64_t)support;
}

static const lode_traverse_ops rarest = {sizeof rarest, rarest_first};
STAGE(rarest, LODE_SLOT_TRAVERSE, "old-rarest", .summary = "Visits rare patterns first");

static lode_status grow_all(void *worker, lode_node *node) {
    (void)worker;
    for (uint32_t i = 0; i < node->leg_count; i++) {
        node->legs[i].use = LODE_LEG_GROW;
    }
    return LODE_OK;
}

static const lode_extend_ops all = {.size = sizeof all, .plan = grow_all};
STAGE(all, LODE_SLOT_EXTEND, "old-all", .provides = "any-word any-numbering");

static lode_status is_small(void *context, const lode_node *node, const lode_leg *leg,
                            bool *passes) {
    (void)leg;
    *passes = node->pattern.step_count < lode_option_integer(context, "edges");
    return LODE_OK;
}

static const lode_option small_options[] = {
    {"edges", LODE_OPTION_INTEGER, "3", "1..9", "the most edges"}, {0}};
static const lode_check_ops small = {.size = sizeof small, .test = is_small};
STAGE(small, LODE_SLOT_CHECK, "old-small", .options = small_options);

enum { MOST_EDGES = 16 };

typedef struct finder {
    const lode_search_graphs *graphs;
    lode_matcher *matcher;
    lode_tally *tally;
    uint32_t graph;
} finder;

static void destroy_finder(void *worker) {
    finder *own = worker;
    lode_matcher_free(own->matcher);
    lode_tally_free(own->tally);
    free(own);
}

static lode_status fill_finder(lode_context *context, finder *own) {
    LODE_TRY(lode_context_graphs(context, &own->graphs));
    LODE_TRY(lode_matcher_create(&own->matcher));
    return lode_tally_create(own->graphs, &own->tally);
}

static lode_status create_finder(void *context, void **worker) {
    finder *own = calloc(1, sizeof *own);
    if (own == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    const lode_status status = fill_finder(context, own);
    if (status != LODE_OK) {
        destroy_finder(own);
        return status;
    }
    *worker = own;
    return LODE_OK;
}

static bool add_embedding(void *worker, const uint32_t *images) {
    finder *own = worker;
    lode_tally_add(own->tally, own->graph, images);
    return true;
}

static lode_status count(void *worker, lode_node *node) {
    finder *own = worker;
    uint32_t labels[MOST_EDGES + 2];
    lode_edge edges[MOST_EDGES + 1];
    if (node->pattern.step_count > MOST_EDGES) {
        return LODE_FAIL(LODE_FAILED, "the pattern is too large; set --max-edges");
    }
    const lode_graph pattern = lode_pattern_graph(&node->pattern, NULL, labels, edges);
    LODE_TRY(lode_matcher_set_pattern(own->matcher, &pattern, node->pattern.directed));
    LODE_TRY(lode_tally_begin(own->tally, node));
    for (own->graph = 0; own->graph < own->graphs->count; own->graph++) {
        LODE_TRY(
            lode_matcher_each(own->matcher, own->graphs->graphs[own->graph], add_embedding, own));
    }
    return LODE_OK;
}

static lode_status list_graphs(void *worker, const lode_node *node, uint32_t *numbers,
                               uint32_t *found) {
    (void)node;
    finder *own = worker;
    *found = 0;
    for (uint32_t graph = 0; graph < own->graphs->count; graph++) {
        bool occurs = false;
        LODE_TRY(lode_matcher_occurs(own->matcher, own->graphs->graphs[graph], &occurs));
        numbers[*found] = graph;
        *found += occurs;
    }
    return LODE_OK;
}

static const lode_occurrences_ops matching = {
    .size = sizeof matching, .count = count, .list_graphs = list_graphs};
STAGE(matching, LODE_SLOT_OCCURRENCES, "old-matching", .provides = "graph-count",
      .create_worker = create_finder, .destroy_worker = destroy_finder);

static lode_status pass_large(void *context, const lode_result *result) {
    return result->graph.edge_count > 1 ? lode_context_emit(context, result) : LODE_OK;
}

static const lode_filter_ops large = {.size = sizeof large, .put = pass_large};
STAGE(large, LODE_SLOT_FILTER, "old-large", .summary = "Drops single edges");

static const lode_recipe_ops recipe = {
    .size = sizeof recipe,
    .yaml = "initialize: [old-reversed]\ntraverse: old-rarest\nextend: old-all\n"
            "check: [{old-small: {edges: 4}}, repository]\noccurrences: old-matching\n"
            "filter: [old-large]\n"};
STAGE(recipe, LODE_SLOT_RECIPE, "old", .summary = "All of the stages above");

extern const lode_stage old_reader, old_writer;

LODE_PLUGIN(&reversed_stage, &rarest_stage, &all_stage, &small_stage, &matching_stage, &large_stage,
            &recipe_stage, &old_reader, &old_writer);

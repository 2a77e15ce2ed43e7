/* The `embeddings` stage: counts a node's legs from its parent's table, and makes a table only for
 * a node that has children. */
#include "engine.h"

#include <stdlib.h>

#include "occurrences.h"

/* For each thread. */
enum {
    LARGE_EXPANSION_BYTES = 4 << 20,
    SMALL_EXPANSION_BYTES = 256 << 10,
    MOST_SCRATCH_BYTES = 16 << 20,
    LEAST_SCRATCH_BYTES = 512 << 10,
    SCRATCH_SHARES = 8 /* of its part of the budget */
};

static void destroy(void *self) {
    engine *shared = self;
    index_free(&shared->index);
    free(shared->handover.rows_a_leg);
    witness_index_free(&shared->witness_graphs);
    number_list_free(&shared->without_rows.handed_over);
    page_pool_free(&shared->pages);
    free(shared);
}

/* The kernels know neither loops nor parallel edges. */
static lode_status lay_out_graphs(engine *made, kernel_set kernels) {
    const lode_context *context = made->context;
    const lode_space *space = made->space;
    const bool with_bridges = lode_context_has(context, "wants-perfect-test");
    made->handover = (handover_rule){
        .space = space,
        .is_fixed = lode_option_text(context, "most-rows") != NULL,
        .tests_embeddings = with_bridges || lode_context_has(context, "wants-universal-test")};
    if (made->handover.is_fixed) {
        made->handover.fixed_rows = (size_t)lode_option_integer(context, "most-rows");
    }
    LODE_TRY(witness_index_open(&made->witness_graphs, space, with_bridges, &made->stored_bytes));
    if (!space->multigraph && !(made->handover.is_fixed && made->handover.fixed_rows == 0)) {
        LODE_TRY(index_build(&made->index, space, kernels, with_bridges));
        return handover_survey(&made->handover, &made->index);
    }
    for (uint32_t graph = 0; graph < space->graph_count; graph++) {
        LODE_TRY(number_list_add(&made->without_rows.handed_over, &graph, 1));
    }
    return LODE_OK;
}

static lode_status create(lode_context *context, void **self) {
    kernel_set kernels;
    LODE_TRY(choose_kernels(lode_option_text(context, "kernel"), &kernels));
    engine *made = aligned_alloc(_Alignof(engine), sizeof *made);
    if (made == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    *made = (engine){.context = context,
                     .space = lode_context_space(context),
                     .min_support = lode_context_limits(context)->min_support,
                     .all_legs = lode_context_has(context, "all-legs")};
    made->most_table_bytes = lode_option_text(context, "most-bytes") != NULL
                                 ? (size_t)lode_option_integer(context, "most-bytes")
                                 : SIZE_MAX;
    const bool frugal = lode_context_setting(context, "memory-limit") != NULL;
    lode_status status = page_pool_open(&made->pages, made->space->threads, frugal);
    if (status == LODE_OK) {
        status = lay_out_graphs(made, kernels);
    }
    if (status != LODE_OK) {
        destroy(made);
        return status;
    }
    *self = made;
    return LODE_OK;
}

static void destroy_worker(void *state) {
    engine_worker *worker = state;
    table_reader_free(&worker->reader);
    free(worker->probes);
    free(worker->graph_bitmap);
    number_list_free(&worker->open);
    number_list_free(&worker->counts);
    number_list_free(&worker->listed);
    number_list_free(&worker->piece_counts);
    witness_counter_free(&worker->witnesses);
    free(worker);
}

static lode_status create_worker(void *self, void **state) {
    engine *shared = self;
    engine_worker *worker = calloc(1, sizeof *worker);
    if (worker == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    worker->shared = shared;
    worker->reader.index = &shared->index;
    worker->reader.handover = &shared->handover;
    worker->reader.pages = &shared->pages;
    worker->reader.shelf = shared->worker_count++ % shared->pages.shelf_count;
    worker->reader.scratch.context = shared->context;
    const bool is_large = slot_index_is_large(&shared->index.slots);
    worker->reader.scratch.expansions.room =
        (is_large && !shared->pages.frugal ? LARGE_EXPANSION_BYTES : SMALL_EXPANSION_BYTES) /
        sizeof(uint32_t);
    worker->embeddings = lode_context_counter(shared->context, "embeddings");
    worker->stored_rows = lode_context_counter(shared->context, "stored-rows");
    worker->unstored_tables = lode_context_counter(shared->context, "unstored-tables");
    worker->reader.rebuilt_rows = lode_context_counter(shared->context, "rebuilt-rows");
    worker->handed_over = lode_context_counter(shared->context, "handed-over");
    worker->witnesses =
        (witness_counter){.context = shared->context,
                          .search = {.index = &shared->witness_graphs},
                          .witnesses = lode_context_counter(shared->context, "witnesses"),
                          .searches = lode_context_counter(shared->context, "searches")};
    worker->graph_bitmap = calloc(shared->space->graph_count / 64 + 1, sizeof(uint64_t));
    if (!worker->embeddings || !worker->stored_rows || !worker->unstored_tables ||
        !worker->reader.rebuilt_rows || !worker->handed_over || !worker->witnesses.witnesses ||
        !worker->witnesses.searches || !worker->graph_bitmap) {
        destroy_worker(worker);
        return LODE_OUT_OF_MEMORY();
    }
    *state = worker;
    return LODE_OK;
}

void learn_budget(engine_worker *worker) {
    if (worker->budget != 0) {
        return;
    }
    const engine *shared = worker->shared;
    const size_t budget = lode_context_memory_budget(shared->context);
    const size_t share = budget / SCRATCH_SHARES / shared->space->threads;
    worker->reader.scratch_bytes = share > MOST_SCRATCH_BYTES    ? MOST_SCRATCH_BYTES
                                   : share < LEAST_SCRATCH_BYTES ? LEAST_SCRATCH_BYTES
                                                                 : share;
    worker->witnesses.reader.most_bytes = shared->most_table_bytes == 0 ? 0 : budget / 2;
    worker->budget = (budget - budget / SCRATCH_SHARES) | 1;
}

static const lode_option options[] = {
    {"kernel", LODE_OPTION_CHOICE, "fastest", KERNEL_CHOICES,
     "the best kernel to use; graphs that it cannot serve go to a later one"},
    {"most-rows", LODE_OPTION_INTEGER, NULL, "0..1000000000",
     "a graph in which a pattern has more rows is searched instead; by default this depends on "
     "the graph"},
    {"most-bytes", LODE_OPTION_INTEGER, NULL, "0..1000000000000",
     "that the occurrences of one pattern may take; by default a share of the memory that is left"},
    {0}};

static const lode_occurrences_ops ops = {.size = sizeof ops,
                                         .count = engine_count,
                                         .keep = engine_keep,
                                         .list_graphs = engine_list_graphs,
                                         .is_perfect = engine_is_perfect,
                                         .release = engine_release,
                                         .retire = engine_retire,
                                         .list_leg_graphs = engine_list_leg_graphs,
                                         .is_universal = engine_is_universal};

const lode_stage embeddings_stage = {
    .size = sizeof(lode_stage),
    .slot = LODE_SLOT_OCCURRENCES,
    .name = "embeddings",
    .summary = "The tuned engine: embeddings as compact rows, joined in bulk",
    .options = options,
    .provides = "graph-count perfect-test universal-test",
    .traits = LODE_STAGE_DIRECTED | LODE_STAGE_STATELESS | LODE_STAGE_MULTIGRAPH,
    .create = create,
    .destroy = destroy,
    .create_worker = create_worker,
    .destroy_worker = destroy_worker,
    .ops = &ops};

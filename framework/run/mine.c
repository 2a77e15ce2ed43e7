/* lode_mine: read, initialize, search, finish. */
#include <stdlib.h>

#include "base/clock.h"
#include "checkpoint/checkpoint.h"
#include "graph/database.h"
#include "run/run.h"

static void end_phase(run *mining, phase ended) {
    const uint64_t now = clock_nanoseconds();
    mining->phase_time[ended] = now - mining->phase_started;
    mining->phase_started = now;
}

static lode_status read_graphs(run *mining) {
    lode_pipeline *pipeline = mining->pipeline;
    LODE_TRY(pipeline_prepare(pipeline));
    if (mining->callback == NULL && output_provides(pipeline, "wants-order")) {
        LODE_TRY(lode_pipeline_set(pipeline, "sort", "true"));
    }
    /* A wrong pipeline or output is refused before a long read. */
    LODE_TRY(pipeline_resolve(pipeline, false));
    if (pipeline_setting(pipeline, "support") == NULL &&
        pipeline_setting(pipeline, "top") == NULL) {
        return LODE_FAIL(LODE_BAD_USAGE, "how frequent must a pattern be? Give --support, such as "
                                         "--support 10%%, or --top K");
    }
    if (mining->database == NULL) {
        if (mining->callback == NULL) {
            LODE_TRY(output_check(pipeline));
        }
        LODE_TRY(lode_read(pipeline, &mining->own_database));
        mining->database = mining->own_database;
    }
    const bool directed = lode_database_is(mining->database, LODE_DIRECTED);
    if (!directed && pipeline_switch(pipeline, "directed") &&
        lode_database_size(mining->database) > 0) {
        return LODE_FAIL(LODE_BAD_USAGE, "--directed is set, but the graphs are undirected; leave "
                                         "it out, or mark the database as directed");
    }
    LODE_TRY(pipeline_resolve(pipeline, directed));
    return run_read_seed(mining);
}

void run_read_resources(run *mining) {
    const lode_pipeline *pipeline = mining->pipeline;
    const uint64_t time_limit = pipeline_number(pipeline, "time-limit", 0);
    mining->threads = pipeline_threads(pipeline);
    mining->deadline =
        time_limit == 0 ? 0 : mining->started + time_limit * NANOSECONDS_PER_MILLISECOND;
    mining->memory_limit = pipeline_number(pipeline, "memory-limit", 0);
}

static void read_settings(run *mining) {
    const lode_pipeline *pipeline = mining->pipeline;
    run_read_resources(mining);
    mining->all_legs = pipeline_has(pipeline, "all-legs");
    mining->seeded = pipeline_has(pipeline, "seeded");
    mining->measures_time = pipeline_setting(pipeline, "stats") != NULL;
    mining->wants_graphs =
        pipeline_has(pipeline, "graph-lists") || pipeline_setting(pipeline, "occurrences") != NULL;
    mining->space = (search_space){.database = mining->database,
                                   .directed = lode_database_is(mining->database, LODE_DIRECTED),
                                   .counts_graphs = pipeline_has(pipeline, "graph-count"),
                                   .threads = mining->threads};
}

static lode_status join_cluster(run *mining) {
    LODE_TRY(run_open_slot(mining, LODE_SLOT_SCHEDULER));
    const lode_context *scheduler = run_stage(mining, LODE_SLOT_SCHEDULER);
    if (scheduler != NULL) {
        const lode_scheduler_ops *ops = scheduler->stage->ops;
        ops->locate(scheduler->self, &mining->rank, &mining->rank_count);
    }
    return LODE_OK;
}

lode_status run_open_output(run *mining) {
    if (mining->callback != NULL || mining->rank != 0) {
        return LODE_OK;
    }
    const char *count = pipeline_setting(mining->pipeline, "count");
    const lode_output_info info = {.database = mining->database,
                                   .patterns = true,
                                   .lower_bounds = pipeline_has(mining->pipeline, "lower-bounds"),
                                   .count = count == NULL ? "graphs" : count,
                                   .pipeline = mining->explained.data,
                                   .min_support = mining->limits.min_support,
                                   .focus_graphs = mining->focus_graphs,
                                   .complement_graphs =
                                       lode_database_size(mining->database) - mining->focus_graphs};
    LODE_TRY(output_open(mining->pipeline, &info, &mining->output));
    mining->wants_graphs |= output_wants_graphs(mining->output);
    return LODE_OK;
}

lode_status run_set_up(run *mining) {
    LODE_TRY(pipeline_record(mining->pipeline, &mining->explained));
    read_settings(mining);
    if (mining->memory_limit != 0 && mining->own_database != NULL) {
        database_spill(mining->own_database, mining->memory_limit / 4);
    }
    LODE_TRY(run_set_bounds(mining));
    LODE_TRY(run_list_stages(mining));
    LODE_TRY(join_cluster(mining));
    if (mining->rank == 0 && !mining->is_rehearsal && mining->space.counts_graphs &&
        lode_database_size(mining->database) == 1) {
        pipeline_note(mining->pipeline, "the input is one graph, so every support is 1; to count "
                                        "repeats inside it, use --count mni or --count mis");
    }
    LODE_TRY(run_initialize(mining));
    for (lode_slot slot = LODE_SLOT_TRAVERSE; slot <= LODE_SLOT_FILTER; slot++) {
        LODE_TRY(run_open_slot(mining, slot));
    }
    LODE_TRY(run_open_output(mining));
    return run_plan_memory(mining);
}

static void explain_empty_result(const run *mining) {
    if (mining->space.counts_graphs && mining->limits.min_support > mining->focus_graphs) {
        pipeline_note(mining->pipeline,
                      "no pattern can reach support %u, as there %s only %u graph%s%s; lower "
                      "--support",
                      mining->limits.min_support, mining->focus_graphs == 1 ? "is" : "are",
                      mining->focus_graphs, mining->focus_graphs == 1 ? "" : "s",
                      mining->in_focus != NULL ? " in the focus" : "");
    } else {
        pipeline_note(mining->pipeline,
                      "no pattern within the limits has support %u; lower --support or widen them",
                      mining->limits.min_support);
    }
}

/* `ending` is LODE_OK or a stop, which leaves a partial output. */
static lode_status finish(run *mining, lode_status ending) {
    const char *partial = run_stop_reason(ending);
    LODE_TRY(run_finish_filters(mining));
    if (mining->output != NULL) {
        LODE_TRY(output_commit(mining->output, partial));
    }
    end_phase(mining, PHASE_FINISH);
    const char *statistics = pipeline_setting(mining->pipeline, "stats");
    if (statistics != NULL) {
        LODE_TRY(run_write_statistics(mining, statistics, partial));
    }
    if (partial == NULL && atomic_load(&mining->patterns) == 0) {
        explain_empty_result(mining);
    }
    run_report_progress(mining, mining->totals.nodes, true);
    if (partial != NULL) {
        return LODE_FAIL(ending, "%s, so the result is partial%s", partial,
                         mining->checkpoint != NULL ? "; the same command resumes the run" : "");
    }
    return LODE_OK;
}

static lode_status mine(run *mining) {
    LODE_TRY(read_graphs(mining));
    end_phase(mining, PHASE_READ);
    LODE_TRY(run_find_top_support(mining));
    LODE_TRY(run_set_up(mining));
    end_phase(mining, PHASE_INITIALIZE);
    const lode_status ending = run_search(mining);
    end_phase(mining, PHASE_SEARCH);
    if (mining->rank != 0 || (ending != LODE_OK && !status_is_stop(ending))) {
        return ending;
    }
    return finish(mining, ending);
}

run run_begin(lode_pipeline *pipeline, const lode_database *database, lode_result_callback callback,
              void *user) {
    const uint64_t now = clock_nanoseconds();
    return (run){.pipeline = pipeline,
                 .database = database,
                 .rank_count = 1,
                 .result_lock = PTHREAD_MUTEX_INITIALIZER,
                 .callback = callback,
                 .user = user,
                 .error_lock = PTHREAD_MUTEX_INITIALIZER,
                 .memory_budget = SIZE_MAX,
                 .started = now,
                 .phase_started = now};
}

void run_end(run *mining) {
    checkpoint_free(mining->checkpoint);
    output_free(mining->output);
    run_close_stages(mining);
    space_free(&mining->space);
    lode_text_free(&mining->explained);
    number_list_free(&mining->outbox);
    free(mining->rank_shares);
    free(mining->seed.labels);
    free(mining->seed.edges);
    free(mining->reported.class_ranges);
    free(mining->in_focus);
    lode_database_free(mining->own_database);
}

lode_status lode_mine(lode_pipeline *pipeline, const lode_database *database,
                      lode_result_callback callback, void *user) {
    run mining = run_begin(pipeline, database, callback, user);
    const lode_status status = mine(&mining);
    run_end(&mining);
    pipeline_forget_stop(pipeline);
    return status;
}

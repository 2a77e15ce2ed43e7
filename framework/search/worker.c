#include "worker.h"

#include <stdio.h>
#include <stdlib.h>

static lode_status open_stage(lode_context *context, stage_worker *opened) {
    *opened = (stage_worker){.stage = context->stage,
                             .ops = context->stage->ops,
                             .state = context->self,
                             .context = context};
    if (context->stage->create_worker != NULL) {
        LODE_TRY(context->stage->create_worker(context->self, &opened->state));
        opened->owns_state = true;
    }
    return LODE_OK;
}

static void close_stage(const stage_worker *opened) {
    if (opened->owns_state && opened->stage->destroy_worker != NULL) {
        opened->stage->destroy_worker(opened->state);
    }
}

static lode_status open_checks(search_worker *worker) {
    const context_range checks = worker->mining->slots[LODE_SLOT_CHECK];
    worker->checks = calloc(checks.count + 1, sizeof *worker->checks);
    if (worker->checks == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    for (size_t i = 0; i < checks.count; i++) {
        if (checks.items[i].stood_down != NULL) {
            continue;
        }
        stage_worker *check = &worker->checks[worker->check_count++];
        LODE_TRY(open_stage(&checks.items[i], check));
        const char *narrower = pipeline_narrower(worker->mining->terms.pipeline, check->stage);
        check->narrowed = narrower != NULL;
        if (check->narrowed) {
            (void)snprintf(check->context->reason, sizeof check->context->reason,
                           "a perfect extension may lead to patterns that '%.100s' rejects",
                           narrower);
        }
        const bool tests = ((const lode_check_ops *)check->ops)->test != NULL;
        check->pruned = lode_context_counter(&checks.items[i], "pruned");
        check->tested = tests ? lode_context_counter(&checks.items[i], "tested") : check->pruned;
        if (check->pruned == NULL || check->tested == NULL) {
            return LODE_OUT_OF_MEMORY();
        }
        if (tests && worker->canonical_check == NULL &&
            stage_provides(check->stage, "canonical-test")) {
            worker->canonical_check = check;
        }
    }
    return LODE_OK;
}

lode_status worker_open(search_worker *worker) {
    const search *mining = worker->mining;
    LODE_TRY(queue_reserve(&worker->queue, 1));
    LODE_TRY(open_stage(only_stage(mining, LODE_SLOT_TRAVERSE), &worker->traverse));
    LODE_TRY(open_stage(only_stage(mining, LODE_SLOT_EXTEND), &worker->extend));
    LODE_TRY(open_stage(only_stage(mining, LODE_SLOT_OCCURRENCES), &worker->occurrences));
    LODE_TRY(open_checks(worker));
    const size_t graphs = lode_database_size(mining->terms.database);
    worker->holders = calloc(graphs + 1, sizeof *worker->holders);
    worker->graph_bitmap = calloc(graphs / 64 + 1, sizeof *worker->graph_bitmap);
    return worker->holders && worker->graph_bitmap ? LODE_OK : LODE_OUT_OF_MEMORY();
}

/* Time that the system gave to others says nothing about the search. The thread's own clock is
 * dear to read, so between readings the wall clock stands in for it. */
uint64_t worker_running_time(search_worker *worker) {
    enum { NANOSECONDS_BETWEEN_READINGS = 100000 };
    const uint64_t now = clock_nanoseconds();
    if (now - worker->clock_set > NANOSECONDS_BETWEEN_READINGS) {
        worker->idle_time = now - clock_reading(CLOCK_THREAD_CPUTIME_ID);
        worker->clock_set = now;
    }
    if (now - worker->idle_time > worker->running_time) {
        worker->running_time = now - worker->idle_time;
    }
    return worker->running_time;
}

void worker_close(search_worker *worker) {
    for (size_t i = 0; i < worker->check_count; i++) {
        close_stage(&worker->checks[i]);
    }
    close_stage(&worker->occurrences);
    close_stage(&worker->extend);
    close_stage(&worker->traverse);
    free(worker->checks);
    free(worker->queue.items);
    free(worker->legs);
    free(worker->children);
    free(worker->holders);
    free(worker->graph_bitmap);
    lode_matcher_free(worker->matcher);
    number_list_free(&worker->leg_holders);
    number_list_free(&worker->class_support);
    spelling_free(&worker->spelt);
    number_list_free(&worker->degrees);
    number_list_free(&worker->batch);
}

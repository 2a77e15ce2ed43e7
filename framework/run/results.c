/* The way of a result: the store, each filter, then the output. */
#include "checkpoint/checkpoint.h"
#include "run/run.h"
#include "search/record.h"

static const lode_context *end_of_filters(const run *mining) {
    return mining->slots[LODE_SLOT_FILTER].items + mining->slots[LODE_SLOT_FILTER].count;
}

static lode_status pass_to(run *mining, const lode_context *next, const lode_result *result) {
    for (;; next++) {
        if (next == mining->limited_at && !run_reports(mining, result)) {
            return LODE_OK;
        }
        if (next == end_of_filters(mining)) {
            break;
        }
        if (next->stood_down == NULL) {
            return ((const lode_filter_ops *)next->stage->ops)->put(next->self, result);
        }
    }
    LODE_TRY(mining->callback != NULL ? mining->callback(mining->user, result)
                                      : output_write(mining->output, result));
    /* Only one thread at a time gets here, so the count needs no locked addition. */
    const uint64_t before = atomic_load_explicit(&mining->patterns, memory_order_relaxed);
    atomic_store_explicit(&mining->patterns, before + 1, memory_order_relaxed);
    return LODE_OK;
}

lode_status lode_context_emit(lode_context *context, const lode_result *result) {
    if (context->stage->slot != LODE_SLOT_STORE && context->stage->slot != LODE_SLOT_FILTER) {
        return LODE_FAIL(LODE_FAILED, "the stage '%s' emits a result, but is no store or filter",
                         context->stage->name);
    }
    return pass_to(context->run, context + 1, result);
}

lode_status run_store_records(run *mining, const uint32_t *records, size_t length) {
    lode_status status = LODE_OK;
    for (size_t at = 0; at < length && !mining->sink_failed; at += record_length(records + at)) {
        const lode_result result = record_result(records + at);
        status = pass_to(mining, run_stage(mining, LODE_SLOT_STORE), &result);
        mining->sink_failed = status != LODE_OK;
    }
    return status;
}

lode_status run_accept_records(run *mining, const uint32_t *records, size_t length) {
    if (mining->rank != 0) {
        return number_list_add(&mining->outbox, records, length);
    }
    if (mining->checkpoint != NULL) {
        LODE_TRY(checkpoint_add_results(mining->checkpoint, records, length));
    }
    return run_store_records(mining, records, length);
}

lode_status run_finish_filters(run *mining) {
    for (const lode_context *context = run_stage(mining, LODE_SLOT_STORE);
         context != end_of_filters(mining) && !mining->sink_failed; context++) {
        const lode_filter_ops *ops = context->stage->ops;
        if (context->stood_down == NULL && ops->finish != NULL) {
            LODE_TRY(ops->finish(context->self));
        }
    }
    return LODE_OK;
}

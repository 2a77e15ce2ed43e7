/* Creates and destroys the stages of a run. */
#include <stdlib.h>

#include "run/run.h"

lode_status run_list_stages(run *mining) {
    size_t total = 0;
    for (lode_slot slot = 0; (int)slot < MINING_SLOTS; slot++) {
        for (size_t i = 0; pipeline_stage(mining->pipeline, slot, i) != NULL; i++) {
            total++;
        }
    }
    mining->contexts = calloc(total + 1, sizeof *mining->contexts);
    if (mining->contexts == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    for (lode_slot slot = 0; (int)slot < MINING_SLOTS; slot++) {
        context_range *range = &mining->slots[slot];
        range->items = mining->contexts + mining->context_count;
        const stage_choice *choice = NULL;
        while ((choice = pipeline_stage(mining->pipeline, slot, range->count)) != NULL) {
            range->items[range->count++] = (lode_context){.pipeline = mining->pipeline,
                                                          .choice = choice,
                                                          .stage = stage_choice_stage(choice),
                                                          .run = mining};
        }
        mining->context_count += range->count;
    }
    const context_range checks = mining->slots[LODE_SLOT_CHECK];
    for (size_t i = 0; i < checks.count; i++) {
        mining->remembers_patterns |= (checks.items[i].stage->traits & LODE_STAGE_STATELESS) == 0;
    }
    mining->limited_at = run_stage(mining, LODE_SLOT_STORE);
    const context_range filters = mining->slots[LODE_SLOT_FILTER];
    for (size_t i = 0; i < filters.count; i++) {
        const lode_stage *stage = filters.items[i].stage;
        if (stage_provides(stage, "closed") || stage_provides(stage, "maximal")) {
            mining->limited_at = &filters.items[i + 1];
        }
    }
    return LODE_OK;
}

lode_status run_open_slot(run *mining, lode_slot slot) {
    for (size_t i = 0; i < mining->slots[slot].count; i++) {
        lode_context *context = &mining->slots[slot].items[i];
        context->database = mining->database;
        LODE_TRY(context_open(context));
    }
    return LODE_OK;
}

void run_close_stages(run *mining) {
    for (size_t i = mining->context_count; i > 0; i--) {
        context_close(&mining->contexts[i - 1]);
    }
    free(mining->contexts);
}

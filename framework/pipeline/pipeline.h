/* What the rest of the framework asks of a pipeline. */
#ifndef LODE_PIPELINE_PIPELINE_H
#define LODE_PIPELINE_PIPELINE_H

#include <lode/lode.h>
#include <lode/plugin.h>

#include "spelling/suggest.h"

/* A stage with the values of its options. Owned by the pipeline. */
typedef struct stage_choice stage_choice;

/* The loader's copies of the stage and its `ops`, zero-filled to this version's sizes. */
const lode_stage *stage_choice_stage(const stage_choice *choice);
const char *stage_choice_option(const stage_choice *choice, const char *name);
bool stage_provides(const lode_stage *stage, const char *capability);

/* The checked value of a flag, or its default, or NULL. For a list, its first item. */
const char *pipeline_setting(const lode_pipeline *pipeline, const char *flag);
/* An item of a list such as "input", "focus" or "exclude-vertex-label"; NULL past the end. */
const char *pipeline_setting_at(const lode_pipeline *pipeline, const char *flag, size_t index);
bool pipeline_switch(const lode_pipeline *pipeline, const char *flag);
/* An integer, a size in bytes or a duration in milliseconds; `fallback` if it has no value. */
uint64_t pipeline_number(const lode_pipeline *pipeline, const char *flag, uint64_t fallback);

/* The setting, or the cores that the process may use. */
uint32_t pipeline_threads(const lode_pipeline *pipeline);

/* The files that the pipeline was loaded from; NULL past the end. */
const char *pipeline_file(const lode_pipeline *pipeline, size_t index);

/* A checked threshold ("34", "5%", "0.05") as a count out of `total`, in exact arithmetic. */
uint32_t threshold_count(const char *threshold, uint32_t total, bool round_up);
bool threshold_is_share(const char *threshold);

/* Thresholds for one class; either may be NULL. */
typedef struct class_limit {
    const char *class_name, *min, *max;
} class_limit;

/* NULL past the end. */
const class_limit *pipeline_class_limit(const lode_pipeline *pipeline, size_t index);

/* Loads the plugins and checks the values of all settings. May be called again. */
lode_status pipeline_prepare(lode_pipeline *pipeline);
/* Prepares, fills the slots, and refuses stages that would lose or repeat patterns. `directed` says
 * that the data is, whatever the flags say. May be called again. */
lode_status pipeline_resolve(lode_pipeline *pipeline, bool directed);
/* The resolved stages of a slot, or all installed readers or writers; NULL past the end. */
const stage_choice *pipeline_stage(const lode_pipeline *pipeline, lode_slot slot, size_t index);
bool pipeline_has(const lode_pipeline *pipeline, const char *capability);
/* The YAML that an output records. Under `sort`, which promises the same bytes for any algorithm
 * and thread count, it leaves out what cannot change the result. */
lode_status pipeline_record(lode_pipeline *pipeline, lode_text *yaml);

void pipeline_note(const lode_pipeline *pipeline, const char *format, ...) LODE_PRINTF(2, 3);
void pipeline_report_progress(const lode_pipeline *pipeline, const lode_progress *progress);
bool pipeline_stop_requested(const lode_pipeline *pipeline);
/* A call has ended, so a stop that was meant for it no longer holds. */
void pipeline_forget_stop(lode_pipeline *pipeline);

#endif

/* A stage that has been created for one run. */
#ifndef LODE_PIPELINE_CONTEXT_H
#define LODE_PIPELINE_CONTEXT_H

#include "pipeline/pipeline.h"

typedef struct stage_counter {
    struct stage_counter *next;
    const char *name;
    uint64_t value;
} stage_counter;

enum { STAND_DOWN_REASON_SIZE = 256 };

struct lode_context {
    const lode_pipeline *pipeline;
    const stage_choice *choice;
    const lode_stage *stage;
    const lode_database *database;
    struct run *run;                     /* NULL outside the mining loop */
    struct output *output;               /* a writer's; else NULL */
    const struct lode_output_info *info; /* a writer's; else NULL */
    void *self;
    bool created;
    bool reads_patterns;    /* a reader of a seed or of patterns, which lack the inputs' columns */
    const char *stood_down; /* `reason`, or NULL */
    char reason[STAND_DOWN_REASON_SIZE];
    stage_counter *counters;
};

/* Creates the stage. The caller has zeroed the context and set `pipeline`, `choice` and whichever
 * of `database`, `run` and `output` apply. */
lode_status context_open(lode_context *context);
/* Destroys the stage; does nothing to a context that is still zero. */
void context_close(lode_context *context);

#endif

/* A folder from which a run resumes. `results` grows by the records found; `state` is replaced in
 * one step, and says how much of `results` counts and which tasks remain. */
#ifndef LODE_CHECKPOINT_CHECKPOINT_H
#define LODE_CHECKPOINT_CHECKPOINT_H

#include "run/run.h"

typedef struct checkpoint checkpoint;

/* Takes the folder for this run. If it holds a checkpoint of the run, sets `*resumed`, passes the
 * saved results to the store, and appends the remaining tasks to `routes`. */
lode_status checkpoint_open(run *mining, const char *folder, number_list *routes, bool *resumed);
lode_status checkpoint_add_results(checkpoint *saved, const uint32_t *records, size_t length);
/* Commits the results added so far, with the tasks that would find all others. */
lode_status checkpoint_commit(checkpoint *saved, const number_list *routes);
/* Takes NULL. */
void checkpoint_free(checkpoint *saved);

#endif

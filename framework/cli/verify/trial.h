/* Mines samples with a pipeline and compares the results with brute force. */
#ifndef LODE_VERIFY_TRIAL_H
#define LODE_VERIFY_TRIAL_H

#include "verify/brute_force.h"

typedef enum fault {
    FAULT_NONE,
    FAULT_LOST,
    FAULT_REPEATED,
    FAULT_SPURIOUS,
    FAULT_MISCOUNTED,
    FAULT_FAILED /* the run ended with an error */
} fault;

enum { DETAIL_SIZE = 1024 };

typedef struct finding {
    fault fault;
    small_graph pattern; /* empty if there is none to show */
    char detail[DETAIL_SIZE];
} finding;

typedef struct verifier {
    lode_pipeline *pipeline;
    mining_rules rules;
    answer known;
    char *seed_folder, *seed_path; /* temporary, if the rules ask for seeds */
    const sample *in_progress;     /* what the pipeline is mining, for a crash report */
    uint64_t compared;             /* patterns so far */
} verifier;

/* Takes over the pipeline's support and seed. LODE_BAD_USAGE if the pipeline is refused. Call
 * verifier_close in any case. */
lode_status verifier_open(verifier *judge, lode_pipeline *pipeline);
void verifier_close(verifier *judge);
/* Finds the first fault, if any. Fails only if the trial could not be held. */
lode_status verifier_try(verifier *judge, const sample *problem, finding *found);
/* Takes from a sample all that a fault of this kind can do without. */
lode_status verifier_shrink(verifier *judge, sample *problem, finding *found);

#endif

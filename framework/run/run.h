/* One call of lode_mine: its bounds, its stages, and the state that its threads share. */
#ifndef LODE_RUN_RUN_H
#define LODE_RUN_RUN_H

#include <lode/format.h>
#include <pthread.h>
#include <stdatomic.h>

#include "base/numbers.h"
#include "base/parallel.h"
#include "io/output.h"
#include "pipeline/context.h"
#include "search/space.h"

typedef enum phase { PHASE_READ, PHASE_INITIALIZE, PHASE_SEARCH, PHASE_FINISH, PHASE_COUNT } phase;

typedef struct count_range {
    uint32_t min, max;
} count_range;

/* Limits that only decide what is reported. */
typedef struct report_limits {
    uint32_t min_edges, min_vertices, max_support, max_complement;
    count_range *class_ranges; /* by class; NULL if no class has limits */
} report_limits;

/* The seed in the labels of the database, numbered so that each edge touches an earlier one. */
typedef struct seed_fragment {
    lode_graph graph; /* no vertices without a seed */
    uint32_t *labels;
    lode_edge *edges;
    bool absent; /* has a label that the data lacks */
} seed_fragment;

typedef struct context_range {
    lode_context *items;
    size_t count;
} context_range;

/* What the threads of the search did, summed. */
typedef struct search_totals {
    uint64_t nodes, proposed, counted, frequent, children, steals;
    uint64_t work, span, locked; /* in nanoseconds; measured for --stats only */
} search_totals;

/* What one process of a cluster did; `work` as in the totals. */
typedef struct rank_share {
    uint64_t visited, work;
} rank_share;

enum { MINING_SLOTS = LODE_SLOT_SCHEDULER + 1, RUN_ERROR_SIZE = 2048 };

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): it keeps threads off shared lines
typedef struct run {
    lode_pipeline *pipeline;
    const lode_database *database;
    lode_database *own_database;
    uint32_t threads;
    uint32_t rank, rank_count; /* among the processes of a cluster */

    lode_limits limits;
    uint32_t top_support; /* raises the threshold: --top needs nothing rarer */
    report_limits reported;
    bool *in_focus; /* by class; NULL without a focus */
    uint32_t class_count, focus_graphs;
    seed_fragment seed;
    search_space space;

    /* The store comes just before the filters, so a result goes from one context to the next. */
    lode_context *contexts;
    size_t context_count;
    context_range slots[MINING_SLOTS];
    const lode_context *limited_at; /* results must be within `reported` to enter this one */
    bool all_legs, wants_graphs, seeded, measures_time;
    bool is_rehearsal;       /* only counts its results */
    bool remembers_patterns; /* a check does, and works least if small code words come first */

    /* Held while results pass from the store to the output. */
    _Alignas(CACHE_LINE_PAIR) pthread_mutex_t result_lock;
    bool sink_failed; /* nothing more may be passed on */
    output *output;
    lode_text explained;
    lode_result_callback callback;
    void *user;
    struct checkpoint *checkpoint;
    number_list outbox; /* on a rank other than 0, results that wait to be sent there */
    _Atomic uint64_t patterns;

    /* A support, over the complement of a number of edges. */
    _Alignas(CACHE_LINE_PAIR) _Atomic uint64_t bar;
    _Atomic int status; /* the first failure or stop */
    pthread_mutex_t error_lock;
    char error[RUN_ERROR_SIZE];

    uint64_t memory_limit; /* 0 without one */
    size_t memory_budget;
    uint64_t started, deadline, phase_started, phase_time[PHASE_COUNT];
    search_totals totals;
    rank_share *rank_shares; /* by rank, on rank 0 of a cluster */
} run;

static inline lode_context *run_stage(const run *mining, lode_slot slot) {
    return mining->slots[slot].count > 0 ? mining->slots[slot].items : NULL;
}

static inline bool status_is_stop(lode_status status) {
    return status == LODE_STOPPED || status == LODE_TIMED_OUT;
}

/* Why a run that ended so is partial; NULL if it is not. */
static inline const char *run_stop_reason(lode_status ending) {
    if (ending == LODE_OK) {
        return NULL;
    }
    return ending == LODE_STOPPED ? "interrupted" : "the time limit passed";
}

/* mine.c: the steps that lode_match shares. */
/* Reads the threads, and the limits on time and memory. */
void run_read_resources(run *mining);
lode_status run_open_output(run *mining);

/* The steps that a rehearsal shares. `run_end` frees all that a run has come to own. */
run run_begin(lode_pipeline *pipeline, const lode_database *database, lode_result_callback callback,
              void *user);
lode_status run_set_up(run *mining);
void run_end(run *mining);

/* rehearsal.c: sets `top_support`, where that is worth the while. */
lode_status run_find_top_support(run *mining);

/* control.c: ending a run early. */
/* Ends the run with this thread's error; a failure takes the place of a stop, never the reverse. */
void run_abort(run *mining, lode_status status);
/* LODE_OK while the run goes on; else why it ends, with this thread's error set. */
lode_status run_poll(run *mining);
/* Also looks at the clock and the memory in use. */
lode_status run_watch(run *mining);
lode_status run_plan_memory(run *mining);
uint64_t peak_memory(void);

/* bounds.c: thresholds, limits and the focus, as counts. */
lode_status run_set_bounds(run *mining);
lode_status run_set_focus(run *mining);
bool run_graph_in_focus(const run *mining, uint32_t graph);
bool run_reports(const run *mining, const lode_result *result);

/* seed.c */
lode_status run_read_seed(run *mining);
/* Leaves in the search space only the graphs that hold the seed. */
lode_status run_keep_seeded_graphs(run *mining);

/* stages.c */
lode_status run_list_stages(run *mining);
lode_status run_open_slot(run *mining, lode_slot slot);
void run_close_stages(run *mining);

/* initialize.c: chooses the graphs and ranks the labels. */
lode_status run_initialize(run *mining);

/* results.c */
/* Takes records that the search made, on any thread; the caller holds `result_lock`. */
lode_status run_accept_records(run *mining, const uint32_t *records, size_t length);
/* Passes records to the store, but not to the checkpoint. */
lode_status run_store_records(run *mining, const uint32_t *records, size_t length);
lode_status run_finish_filters(run *mining);

/* identity.c: what a checkpoint, or another rank, must agree on. */
uint64_t run_data_digest(const run *mining);
uint64_t run_pipeline_digest(const run *mining);

/* drive.c: runs the search to its end, or until it is stopped. */
lode_status run_search(run *mining);
void run_report_progress(const run *mining, uint64_t visited, bool finished);

/* statistics.c */
lode_status run_write_statistics(const run *mining, const char *path, const char *partial);

#endif

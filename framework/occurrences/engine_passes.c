/* What the engine finds out about the node that is being visited: each answer is a pass over the
 * parent's rows, joined with what witnesses say of the other graphs. */
#include <string.h>

#include "engine.h"

/* Field by field, as the copy of a struct that was just built stalls the processor. */
static void describe_last_step(const lode_node *node, derivation *step) {
    const lode_node *parent = node->parent;
    const lode_leg root = {.label = node->pattern.labels[0]};
    const lode_leg *leg = parent == NULL ? &root : &parent->legs[node->origin];
    step->node = node;
    step->serial = node->serial;
    step->is_root = parent == NULL;
    step->is_ring = parent != NULL && lode_leg_is_ring(parent, leg);
    step->from = leg->from;
    step->to = leg->to;
    step->arc = leg->arc;
    step->label = leg->label;
    step->parent_vertices = parent == NULL ? 1 : parent->pattern.vertex_count;
    step->column = parent == NULL ? 1 : parent_table(node)->step.leg_columns[node->origin];
    step->parent_width = parent == NULL ? 2 : parent_table(node)->step.width;
}

/* One pass over the parent's rows, in all partitions or in those of one side. */
typedef struct row_pass {
    row_visitor visitor;
    leg_count_job job;
    uint32_t *numbers, *number_count;
    const lode_leg *leg;
    bool *perfect;
} row_pass;

enum { FOCUS = 1, COMPLEMENT = 2 };

static lode_status count_slice(row_visitor *self, table_reader *reader, row_span rows) {
    const partition *part = &reader->index->parts[self->part];
    return part->kernel->count(&reader->scratch, part, self->step, rows, &((row_pass *)self)->job);
}

typedef struct shared_count {
    const row_pass *whole;
    row_piece pieces[MOST_PIECES];
} shared_count;

static lode_status count_piece(void *state, void *argument, size_t piece) {
    engine_worker *worker = state;
    const shared_count *job = argument;
    row_pass pass = *job->whole;
    const uint32_t leg_count = pass.visitor.step->node->leg_count;
    learn_budget(worker);
    LODE_TRY(LODE_RESERVE(worker->piece_counts.items, worker->piece_counts.capacity, leg_count));
    pass.job.counts = memset(worker->piece_counts.items, 0, leg_count * sizeof *pass.job.counts);
    pass.visitor.piece = &job->pieces[piece];
    pass.visitor.part = job->pieces[piece].part;
    LODE_TRY(visit_parent_rows(&worker->reader, &pass.visitor));
    *worker->embeddings += pass.job.embeddings;
    for (uint32_t i = 0; i < leg_count; i++) {
        __atomic_fetch_add(&job->whole->job.counts[i], pass.job.counts[i], __ATOMIC_RELAXED);
    }
    return LODE_OK;
}

static lode_status count_together(engine_worker *worker, const row_pass *pass, uint32_t parts) {
    shared_count job;
    job.whole = pass;
    const size_t count = cut_parent_rows(&worker->shared->index, &pass->visitor, parts, job.pieces);
    return count == 1 ? count_piece(worker, &job, 0)
                      : lode_node_share_work(pass->visitor.step->node, count_piece, &job, count);
}

static inline lode_status pass_over(engine_worker *worker, const lode_node *node, row_pass *pass,
                                    unsigned sides) {
    const graph_index *index = &worker->shared->index;
    pass->visitor.parent = parent_table(node);
    pass->visitor.step = &worker->step;
    const bool together =
        pass->visitor.visit == count_slice && shares_work(worker, pass->visitor.parent);
    uint32_t shared_parts = 0;
    for (uint32_t left = table_parts(index, pass->visitor.parent);
         left != 0 && !pass->visitor.finished; left &= left - 1) {
        const uint32_t part = (uint32_t)__builtin_ctz(left);
        if ((sides & (index->parts[part].in_complement ? COMPLEMENT : FOCUS)) != 0) {
            pass->visitor.part = part;
            shared_parts |= (uint32_t)together << part;
            LODE_TRY(together ? LODE_OK : visit_parent_rows(&worker->reader, &pass->visitor));
        }
    }
    return shared_parts == 0 ? LODE_OK : count_together(worker, pass, shared_parts);
}

static inline void open_leg(leg_count_job *job, uint32_t *open, uint32_t leg, leg_probe probe) {
    open[job->open_count++] = leg;
    job->counts[leg] = 0;
    job->old_count += probe.kind != COLUMN_NEW;
}

static inline leg_count_job empty_job(const engine_worker *worker) {
    return (leg_count_job){
        .probes = worker->probes, .open = worker->open.items, .counts = worker->counts.items};
}

/* Counts the job's open legs in the focus or the complement. */
static inline lode_status count_side(engine_worker *worker, const lode_node *node,
                                     leg_count_job job, unsigned side) {
    if (job.open_count == 0) {
        return LODE_OK;
    }
    row_pass pass; /* a count reads no more of it than this */
    pass.visitor = (row_visitor){.visit = count_slice};
    pass.job = (leg_count_job){job.probes, job.open, job.open_count, job.old_count, job.counts, 0};
    LODE_TRY(pass_over(worker, node, &pass, side));
    *worker->embeddings += pass.job.embeddings;
    worker->open.count = job.open_count;
    return worker->witnesses.holder_count == 0
               ? LODE_OK
               : witness_count(&worker->witnesses, side == COMPLEMENT, &worker->open,
                               side == FOCUS ? worker->shared->min_support : 0, job.counts);
}

static lode_status start_node(engine_worker *worker, const lode_node *node) {
    if (worker->budget == 0) {
        learn_budget(worker);
    }
    describe_last_step(node, &worker->step);
    worker->witnesses.holder_count = 0;
    const witness_table *left_out =
        node->parent != NULL ? parent_table(node)->witnesses : &worker->shared->without_rows;
    if (left_out != NULL) {
        LODE_TRY(witness_gather(&worker->witnesses, node, left_out, room_for_table(worker) / 4));
    }
    LODE_TRY(LODE_RESERVE(worker->probes, worker->probe_capacity, node->leg_count));
    LODE_TRY(LODE_RESERVE(worker->open.items, worker->open.capacity, node->leg_count));
    return LODE_RESERVE(worker->counts.items, worker->counts.capacity, node->leg_count);
}

/* Only for the legs that are frequent in the focus. */
static lode_status count_complement(engine_worker *worker, lode_node *node) {
    leg_count_job job = empty_job(worker);
    for (uint32_t i = 0; i < node->leg_count; i++) {
        if (node->legs[i].support >= worker->shared->min_support) {
            open_leg(&job, worker->open.items, i, worker->probes[i]);
        }
    }
    LODE_TRY(count_side(worker, node, job, COMPLEMENT));
    for (uint32_t i = 0; i < job.open_count; i++) {
        node->legs[job.open[i]].complement = job.counts[job.open[i]];
    }
    return LODE_OK;
}

lode_status engine_count(void *state, lode_node *node) {
    engine_worker *worker = state;
    LODE_TRY(start_node(worker, node));
    lode_leg *legs = node->legs;
    const uint32_t leg_count = node->leg_count;
    leg_count_job job = empty_job(worker);
    job.open_count = leg_count;
    job.old_count = make_probes(node, legs, leg_count, worker->probes);
    for (uint32_t i = 0, *open = worker->open.items; i < leg_count; i++) {
        open[i] = i;
        job.counts[i] = 0;
    }
    LODE_TRY(count_side(worker, node, job, FOCUS));
    for (uint32_t i = 0; i < leg_count; i++) {
        legs[i].support = job.counts[i];
    }
    const lode_space *space = worker->shared->space;
    const bool has_complement =
        node->parent == NULL ? space->focus_count < space->graph_count : node->complement > 0;
    return has_complement ? count_complement(worker, node) : LODE_OK;
}

static lode_status list_slice(row_visitor *self, table_reader *reader, row_span rows) {
    const partition *part = &reader->index->parts[self->part];
    const row_pass *pass = (row_pass *)self;
    return pass->leg == NULL
               ? part->kernel->list(&reader->scratch, part, self->step, rows, pass->numbers,
                                    pass->number_count)
               : part->kernel->list_leg(&reader->scratch, part, self->step, rows, pass->leg,
                                        pass->job.probes, pass->numbers, pass->number_count);
}

static lode_status list(engine_worker *worker, const lode_node *node, const lode_leg *leg,
                        uint32_t *numbers, uint32_t *listed) {
    leg_probe probe = {0};
    (void)make_probes(node, leg, leg != NULL, &probe);
    *listed = 0;
    row_pass pass = {.visitor = {.visit = list_slice},
                     .job = {.probes = &probe},
                     .numbers = numbers,
                     .number_count = listed,
                     .leg = leg};
    LODE_TRY(pass_over(worker, node, &pass,
                       leg != NULL && leg->complement == 0 ? FOCUS : FOCUS | COMPLEMENT));
    witness_list(&worker->witnesses, leg, numbers, listed);
    sort_distinct_numbers(numbers, *listed, worker->graph_bitmap);
    return LODE_OK;
}

/* Checks and the store may each ask, so the answer is kept. */
lode_status engine_list_graphs(void *state, const lode_node *node, uint32_t *numbers,
                               uint32_t *listed) {
    engine_worker *worker = state;
    number_list *kept = &worker->listed;
    if (kept->items != NULL && worker->listed_serial == node->serial) {
        memcpy(numbers, kept->items, kept->count * sizeof *numbers);
        *listed = (uint32_t)kept->count;
        return LODE_OK;
    }
    LODE_TRY(list(worker, node, NULL, numbers, listed));
    LODE_TRY(LODE_RESERVE(kept->items, kept->capacity, *listed));
    memcpy(kept->items, numbers, *listed * sizeof *numbers);
    kept->count = *listed;
    worker->listed_serial = node->serial;
    return LODE_OK;
}

lode_status engine_list_leg_graphs(void *state, const lode_node *node, const lode_leg *leg,
                                   uint32_t *numbers, uint32_t *listed) {
    return node->parent != NULL && leg->support == node->support &&
                   leg->complement == node->complement
               ? engine_list_graphs(state, node, numbers, listed)
               : list(state, node, leg, numbers, listed);
}

static lode_status test_slice(row_visitor *self, table_reader *reader, row_span rows) {
    const partition *part = &reader->index->parts[self->part];
    const row_pass *pass = (row_pass *)self;
    LODE_TRY(part->kernel->test_perfect(&reader->scratch, part, self->step, rows, pass->leg,
                                        pass->job.probes, pass->perfect));
    self->finished = !*pass->perfect;
    return LODE_OK;
}

static lode_status always_extends(engine_worker *worker, const lode_node *node, const lode_leg *leg,
                                  bool any_edge, bool *always) {
    *always = any_edge || worker->shared->witness_graphs.with_bridges;
    leg_probe probe;
    (void)make_probes(node, leg, 1, &probe);
    probe.any_edge = any_edge;
    row_pass pass = {.visitor = {.visit = test_slice, .finished = !*always},
                     .job = {.probes = &probe},
                     .leg = leg,
                     .perfect = always};
    LODE_TRY(pass_over(worker, node, &pass, FOCUS | COMPLEMENT));
    return *always && worker->witnesses.holder_count > 0
               ? witness_test_leg(&worker->witnesses, leg, any_edge, always)
               : LODE_OK;
}

lode_status engine_is_perfect(void *state, const lode_node *node, const lode_leg *leg,
                              bool *perfect) {
    return always_extends(state, node, leg, false, perfect);
}

lode_status engine_is_universal(void *state, const lode_node *node, const lode_leg *leg,
                                bool *universal) {
    return always_extends(state, node, leg, true, universal);
}

/* FFSM-Join and FFSM-Extension. A node is a CAM, and its legs are the suboptimal CAMs one entry
 * larger. A leg that continues one of the parent's is the join of two siblings:
 *
 *   case 1   inner with inner   the sibling's entry is added to the last row
 *   case 2   inner with outer   the sibling's last row is appended
 *   case 3a  outer with outer   the two last rows are merged into one
 *   case 3b  outer with outer   the sibling's last row is appended
 *
 * An inner matrix has two or more entries in its last row, an outer matrix one. The remaining legs
 * are extensions: they hang a new vertex on the last one. */
#include <stdlib.h>

#include "ffsm.h"

typedef enum operation { JOIN_1, JOIN_2, JOIN_3A, JOIN_3B, EXTENSION, OPERATION_COUNT } operation;

typedef struct join_worker {
    uint64_t *candidates[OPERATION_COUNT];
} join_worker;

/* What the rules need to know of a matrix with two or more rows. */
typedef struct matrix_outline {
    const uint32_t *labels;
    uint32_t last_row;
    uint64_t first_cell, last_cell; /* of the last row */
    uint64_t second_row;            /* its arc, then its label unless an opposite arc may follow */
    uint32_t directed;
} matrix_outline;

static matrix_outline outline_matrix(const lode_pattern *pattern) {
    const lode_step *last = &pattern->steps[pattern->step_count - 1];
    const lode_step *first = last;
    while (first > pattern->steps && first[-1].to == last->to) {
        first--;
    }
    return (matrix_outline){
        .labels = pattern->labels,
        .last_row = last->to,
        .first_cell = matrix_cell(first->from, first->arc),
        .last_cell = matrix_cell(last->from, last->arc),
        .second_row =
            (uint64_t)pattern->steps[0].arc << 32 | (pattern->directed ? 0 : pattern->labels[1]),
        .directed = pattern->directed,
    };
}

/* Whether a matrix that starts with the leg's own edge is greater in its first two rows. */
static bool starts_greater_matrix(const matrix_outline *matrix, const lode_leg *leg) {
    const uint32_t root = matrix->labels[0];
    const uint32_t source = matrix->labels[leg->from];
    const uint64_t forward = (uint64_t)leg->arc << 32 | leg->label;
    const uint64_t backward = (uint64_t)(leg->arc ^ matrix->directed) << 32 | source;
    return leg->label < root || (source == root && forward < matrix->second_row) ||
           (leg->label == root && backward < matrix->second_row);
}

/* Two siblings are joined only with the greater one first. */
static lode_leg_use use_of_leg(const matrix_outline *matrix, const lode_leg *leg) {
    const uint64_t cell = matrix_cell(leg->from, leg->arc);
    if (cell < matrix->first_cell || leg->to < matrix->last_row ||
        starts_greater_matrix(matrix, leg)) {
        return LODE_LEG_DROP;
    }
    if (leg->to == matrix->last_row) {
        return cell > matrix->last_cell ? LODE_LEG_GROW : LODE_LEG_DROP;
    }
    /* Such a row would be greater than the last one, until that gains a second entry. */
    const bool waits = matrix->first_cell == matrix->last_cell && cell == matrix->first_cell &&
                       leg->label < matrix->labels[matrix->last_row];
    return waits ? LODE_LEG_KEEP : LODE_LEG_GROW;
}

static operation operation_of_leg(const matrix_outline *matrix, const lode_leg *leg) {
    const bool ring = leg->to == matrix->last_row;
    if (matrix->first_cell != matrix->last_cell) {
        return ring ? JOIN_1 : JOIN_2;
    }
    if (leg->origin == LODE_NONE) {
        return EXTENSION;
    }
    return ring ? JOIN_3A : JOIN_3B;
}

static void plan_single_vertex(const join_worker *worker, lode_node *node) {
    for (uint32_t i = 0; i < node->leg_count; i++) {
        const bool grows = node->legs[i].label >= node->pattern.labels[0];
        node->legs[i].use = grows ? LODE_LEG_GROW : LODE_LEG_DROP;
        *worker->candidates[EXTENSION] += grows;
    }
}

static lode_status plan(void *state, lode_node *node) {
    const join_worker *worker = state;
    if (node->pattern.step_count == 0) {
        plan_single_vertex(worker, node);
        return LODE_OK;
    }
    const matrix_outline matrix = outline_matrix(&node->pattern);
    for (lode_leg *leg = node->legs, *end = leg + node->leg_count; leg < end; leg++) {
        const lode_leg_use use = use_of_leg(&matrix, leg);
        leg->use = (uint8_t)use;
        if (use == LODE_LEG_GROW) {
            ++*worker->candidates[operation_of_leg(&matrix, leg)];
        }
    }
    return LODE_OK;
}

/* Drops the legs that wait for a second entry in the last row, if none is frequent. */
static lode_status choose(void *state, lode_node *node) {
    (void)state;
    for (lode_leg *leg = node->legs, *end = leg + node->leg_count; leg < end; leg++) {
        if (leg->use == LODE_LEG_KEEP && node->pattern.step_count > 0 && !last_row_is_open(node)) {
            const matrix_outline matrix = outline_matrix(&node->pattern);
            if (use_of_leg(&matrix, leg) == LODE_LEG_KEEP) {
                leg->use = LODE_LEG_DROP;
            }
        }
    }
    return LODE_OK;
}

static bool precedes(const lode_pattern *pattern, const lode_leg *a, const lode_leg *b) {
    (void)pattern;
    if (a->to != b->to) {
        return a->to < b->to;
    }
    const uint64_t first = matrix_cell(a->from, a->arc);
    const uint64_t second = matrix_cell(b->from, b->arc);
    return first != second ? first < second : a->label < b->label;
}

static lode_status create_worker(void *context, void **state) {
    static const char *const names[OPERATION_COUNT] = {"joins-1", "joins-2", "joins-3a", "joins-3b",
                                                       "extensions"};
    join_worker *worker = malloc(sizeof *worker);
    for (size_t i = 0; worker != NULL && i < OPERATION_COUNT; i++) {
        worker->candidates[i] = lode_context_counter(context, names[i]);
        if (worker->candidates[i] == NULL) {
            free(worker);
            worker = NULL;
        }
    }
    *state = worker;
    return worker != NULL ? LODE_OK : LODE_OUT_OF_MEMORY();
}

static const lode_extend_ops ops = {
    .size = sizeof ops, .plan = plan, .choose = choose, .precedes = precedes};

const lode_stage ffsm_join_stage = {
    .size = sizeof(lode_stage),
    .slot = LODE_SLOT_EXTEND,
    .name = "ffsm-join",
    .summary = "FFSM-Join and FFSM-Extension over suboptimal canonical adjacency matrices",
    .provides = "cam-order",
    .traits = LODE_STAGE_DIRECTED | LODE_STAGE_STATELESS,
    .create_worker = create_worker,
    .destroy_worker = free,
    .ops = &ops,
};

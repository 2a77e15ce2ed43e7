/* Proposes legs by joining siblings. A child's leg between old vertices, or from an old vertex to a
 * new one, is frequent only if the parent had it too; and a ring that reaches the newest vertex
 * from an older one was, for the parent, a leg from that older vertex to a new one. */
#include <string.h>

#include "worker.h"

/* In place: a leg that is built elsewhere and then copied stalls the processor. */
static inline void start_leg(lode_leg *out, uint32_t origin) {
    memset(&out->support, 0, sizeof *out - offsetof(lode_leg, support));
    out->origin = origin;
}

static inline void follow(lode_leg *out, const lode_leg *leg, uint32_t origin, uint32_t to) {
    memcpy(out, leg, offsetof(lode_leg, support));
    out->to = to;
    start_leg(out, origin);
}

static lode_leg *add_new_legs(const lode_edge_type *type, const lode_edge_type *end, uint32_t from,
                              uint32_t to, lode_leg *out) {
    _Static_assert(sizeof *type == offsetof(lode_leg, support) - offsetof(lode_leg, arc),
                   "a type is the arc and label of a leg");
    const uint32_t ends[] = {from, to};
    for (; type < end; type++, out++) {
        memcpy(out, ends, sizeof ends);
        memcpy((char *)out + offsetof(lode_leg, arc), type, sizeof *type);
        start_leg(out, LODE_NONE);
    }
    return out;
}

/* Two edges between the same vertices must differ in the bits `telling` of their arcs. */
static inline bool doubles_step(const lode_leg *leg, const lode_step *step, uint32_t telling) {
    return leg->from == step->from && ((leg->arc ^ step->arc) & telling) == 0;
}

static lode_leg *inherit_after_ring(const lode_node *node, uint8_t least_use, uint32_t telling,
                                    lode_leg *out) {
    const lode_node *parent = node->parent;
    const lode_step *step = &node->pattern.steps[node->pattern.step_count - 1];
    for (uint32_t i = 0; i < parent->leg_count; i++) {
        const lode_leg *leg = &parent->legs[i];
        follow(out, leg, i, leg->to);
        out += leg->use >= least_use && !(leg->to == step->to && doubles_step(leg, step, telling));
    }
    return out;
}

static lode_leg *inherit_after_vertex(const lode_node *node, uint8_t least_use, uint32_t telling,
                                      lode_leg *out) {
    const lode_leg *legs = node->parent->legs;
    const uint32_t count = node->parent->leg_count;
    const lode_step step = node->pattern.steps[node->pattern.step_count - 1];
    const uint32_t label = node->pattern.labels[step.to];
    for (uint32_t i = 0; i < count;) {
        if (legs[i].to < step.to) {
            follow(out, &legs[i], i, legs[i].to);
            out += legs[i++].use >= least_use;
            continue;
        }
        const uint32_t first = i;
        const uint32_t from = legs[first].from;
        for (; i < count && legs[i].from == from; i++) {
            if (legs[i].label == label) {
                follow(out, &legs[i], i, step.to);
                out += (legs[i].use >= least_use) & !doubles_step(&legs[i], &step, telling);
            }
        }
        for (uint32_t j = first; j < i; j++) {
            follow(out, &legs[j], j, step.to + 1);
            out += legs[j].use >= least_use;
        }
    }
    return out;
}

/* Takes out the legs that the limits on vertices and shape rule out. */
static lode_status apply_limits(search_worker *worker, lode_node *node) {
    const lode_limits *limits = &worker->mining->terms.limits;
    const lode_pattern *pattern = &node->pattern;
    worker->degrees.count = 0;
    uint32_t *degrees = number_list_extend(&worker->degrees, pattern->vertex_count);
    if (degrees == NULL) {
        return LODE_NO_MEMORY;
    }
    memset(degrees, 0, pattern->vertex_count * sizeof *degrees);
    for (uint32_t i = 0; limits->shape == LODE_SHAPE_PATHS && i < pattern->step_count; i++) {
        degrees[pattern->steps[i].from]++;
        degrees[pattern->steps[i].to]++;
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < node->leg_count; i++) {
        const lode_leg *leg = &node->legs[i];
        if (lode_leg_is_ring(node, leg)
                ? limits->shape == LODE_SHAPE_ANY
                : pattern->vertex_count < limits->max_vertices && degrees[leg->from] < 2) {
            node->legs[kept++] = *leg;
        }
    }
    node->leg_count = kept;
    return LODE_OK;
}

lode_status propose_legs(search_worker *worker, lode_node *node) {
    const search *mining = worker->mining;
    const lode_pattern *pattern = &node->pattern;
    const lode_node *parent = node->parent;
    const uint32_t newest = pattern->vertex_count - 1;
    const bool added_vertex = parent == NULL || parent->pattern.vertex_count == newest;
    const uint32_t *first_type = &mining->space.first_type[pattern->labels[newest]];
    const uint32_t *first_loop =
        mining->first_loop != NULL ? &mining->first_loop[pattern->labels[newest]] : NULL;
    const uint32_t loop_count =
        first_loop != NULL && added_vertex ? first_loop[1] - first_loop[0] : 0;
    const size_t inherited = parent == NULL ? 0 : 2 * (size_t)parent->leg_count;
    LODE_TRY(LODE_RESERVE(worker->legs, worker->leg_capacity,
                          inherited + loop_count + first_type[1] - first_type[0] + 1));
    node->legs = worker->legs;
    if (pattern->step_count >= mining->terms.limits.max_edges) {
        return LODE_OK;
    }
    const uint8_t least_use = mining->all_legs ? LODE_LEG_DROP : LODE_LEG_KEEP;
    const uint32_t telling = mining->space.multigraph ? UINT32_MAX : 1;
    lode_leg *out = node->legs;
    if (parent != NULL) {
        out = added_vertex ? inherit_after_vertex(node, least_use, telling, out)
                           : inherit_after_ring(node, least_use, telling, out);
    }
    if (loop_count > 0) {
        const lode_edge_type *loops = mining->loop_types + *first_loop;
        out = add_new_legs(loops, loops + loop_count, newest, newest, out);
    }
    if (added_vertex) {
        const lode_edge_type *types = mining->space.types;
        out = add_new_legs(types + first_type[0], types + first_type[1], newest, newest + 1, out);
    }
    node->leg_count = (uint32_t)(out - node->legs);
    const bool limited = mining->terms.limits.shape != LODE_SHAPE_ANY ||
                         pattern->vertex_count >= mining->terms.limits.max_vertices;
    return limited ? apply_limits(worker, node) : LODE_OK;
}

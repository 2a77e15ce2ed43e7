/* The kernel for graphs of any size and any number of labels. What does not depend on the new
 * vertex is looked for once for each row of the parent. */
#include "list_walk.h"

enum {
    GENERAL_SLICE_ROWS = 4096,
    ROWS_BETWEEN_POLLS = 1024,
    ARCS_A_SEARCH = 4,          /* reading so many arcs costs as much as seeking one */
    TO_DERIVE = MOST_PARTITIONS /* a lookup's purpose; any other is the partition that it counts */
};

static row_shape shape(const partition *part, const derivation *step) {
    (void)part;
    return (row_shape){sizeof(uint32_t), step->node->pattern.vertex_count + leg_words(step->width)};
}

/* The first of the label's origin rows that lies in this search graph or a later one. */
static size_t first_origin_from(const list_index *index, uint32_t label, uint32_t graph) {
    size_t low = index->first_origin[label];
    for (size_t high = index->first_origin[label + 1]; low < high;) {
        const size_t middle = low + (high - low) / 2;
        const bool is_earlier = index->origin_keys[middle] < graph;
        low = is_earlier ? middle + 1 : low;
        high = is_earlier ? high : middle;
    }
    return low;
}

static lode_status origin(const partition *part, uint32_t label, graph_range graphs,
                          row_buffer *buffer, row_span *rows) {
    (void)buffer;
    const list_index *index = &part->lists;
    const size_t first = first_origin_from(index, label, part->graphs.items[graphs.first]);
    const size_t end = first_origin_from(index, label, part->graphs.items[graphs.end - 1] + 1);
    *rows = (row_span){index->origin_keys + first, index->origin_vertices + first, end - first,
                       .piece_bytes = sizeof(uint32_t)};
    return LODE_OK;
}

static inline lode_status poll_now_and_then(const kernel_scratch *scratch, list_walk *walk,
                                            size_t *unpolled) {
    *unpolled += walk_embeddings(walk);
    if (*unpolled < ROWS_BETWEEN_POLLS) {
        return LODE_OK;
    }
    *unpolled = 0;
    const lode_status status = lode_context_poll(scratch->context);
    if (status != LODE_OK) {
        walk_leave_row(walk);
    }
    return status;
}

static inline bool is_ring_bunch(const list_walk *walk, const leg_bunch *bunch) {
    return bunch->to < walk->step->node->pattern.vertex_count;
}

static inline bool touches_new_vertex(const list_walk *walk, const leg_bunch *bunch) {
    return walk->adds_vertex && (bunch->from == walk->step->to || bunch->to == walk->step->to);
}

/* Whether reading all arcs of the bunch's vertex is the quickest way to find `wanted` legs. */
static inline bool worth_reading(const list_walk *walk, const leg_bunch *bunch, uint32_t wanted) {
    const uint32_t *first = walk->graph->first + walk->images[bunch->from];
    return !is_ring_bunch(walk, bunch) && first[1] - first[0] <= ARCS_A_SEARCH * (wanted + 1);
}

static inline bool has_leg(const list_walk *walk, const leg_bunch *bunch, uint32_t type) {
    const uint32_t from = walk->images[bunch->from];
    if (is_ring_bunch(walk, bunch)) {
        return joins(walk->graph, from, walk->images[bunch->to], type);
    }
    const list_arc *end = arcs_end(walk->graph, from);
    for (const list_arc *at = seek_arc(walk->graph, from, make_arc(type, 0));
         at < end && arc_type(*at) == type; at++) {
        if (walk->is_used[arc_vertex(*at)] == 0) {
            return true;
        }
    }
    return false;
}

/* Counts the legs of a bunch that the graph had not shown yet, and returns how many they are. */
static inline uint32_t count_bunch(const list_walk *walk, const leg_lookup *lookup,
                                   leg_bunch *bunch, uint32_t *counts) {
    const uint32_t key = walk->key;
    uint32_t found = 0;
    if (worth_reading(walk, bunch, bunch->missing)) {
        const uint32_t from = walk->images[bunch->from];
        const uint32_t offset = bunch->offset;
        for (const list_arc *at = walk->graph->arcs + walk->graph->first[from],
                            *end = arcs_end(walk->graph, from);
             at < end; at++) {
            const uint32_t if_free = walk->is_used[arc_vertex(*at)] - 1U;
            sought_leg *leg = &lookup->legs[lookup->leg_at[offset + arc_type(*at)] & if_free];
            const bool is_new = leg->found_in != key;
            leg->found_in = key;
            counts[leg->number] += is_new;
            found += is_new;
        }
    } else {
        for (uint32_t i = bunch->first; i < bunch->end; i++) {
            sought_leg *leg = &lookup->legs[i];
            if (leg->found_in != key && has_leg(walk, bunch, leg->type)) {
                leg->found_in = key;
                counts[leg->number]++;
                found++;
            }
        }
    }
    bunch->missing -= found;
    return found;
}

/* The new vertex can close a ring only if it has a second edge to the pattern. */
static inline bool may_close_ring(const list_walk *walk, uint32_t ring_legs) {
    const uint32_t *first = walk->graph->first + walk->images[walk->step->to];
    if (first[1] - first[0] > ARCS_A_SEARCH * ring_legs) {
        return ring_legs > 0;
    }
    uint32_t used = 0;
    for (uint32_t i = first[0]; i < first[1]; i++) {
        used += walk->is_used[arc_vertex(walk->graph->arcs[i])];
    }
    return used > 1;
}

/* A leg at an old vertex is lost only if it needs the only vertex that the step can take. */
static inline uint32_t count_row(list_walk *walk, const leg_lookup *lookup, uint32_t *counts) {
    leg_bunch *const end = lookup->bunches + lookup->bunch_count;
    const bool one_target = walk->target_count == 1;
    uint32_t found = 0;
    uint32_t ring_legs = 0;
    if (one_target) {
        walk->is_used[walk->targets[0]] = 1;
    }
    for (leg_bunch *bunch = lookup->bunches; bunch < end; bunch++) {
        if (touches_new_vertex(walk, bunch)) {
            ring_legs += is_ring_bunch(walk, bunch) ? bunch->missing : 0;
        } else if (bunch->missing > 0) {
            found += count_bunch(walk, lookup, bunch, counts);
        }
    }
    if (one_target) {
        walk->is_used[walk->targets[0]] = 0;
    }
    for (uint32_t i = 0; i < walk->target_count; i++) {
        walk_choose(walk, i);
        for (leg_bunch *bunch = may_close_ring(walk, ring_legs) ? lookup->bunches : end - 1;
             bunch < end; bunch++) {
            if (bunch->missing > 0 && touches_new_vertex(walk, bunch)) {
                found += count_bunch(walk, lookup, bunch, counts);
            }
        }
    }
    return found;
}

static lode_status count(kernel_scratch *scratch, const partition *part, const derivation *step,
                         row_span rows, leg_count_job *job) {
    leg_lookup *lookup = &scratch->lookup;
    if (lookup->serial != step->serial || lookup->purpose != part->number) {
        LODE_TRY(lookup_start(lookup, part->lists.space, step->node));
        for (uint32_t i = 0; i < job->open_count; i++) {
            lookup_add(lookup, part->lists.space, step->node, &step->node->legs[job->open[i]],
                       job->open[i]);
        }
        lookup->serial = step->serial;
        lookup->purpose = part->number;
    }
    list_walk walk;
    LODE_TRY(walk_begin(scratch, part, step, rows, &walk));
    lookup->legs[0].found_in = LODE_NONE;
    uint32_t missing = 0;
    for (size_t unpolled = 0; walk_next(&walk);) {
        if (lookup->legs[0].found_in != walk.key) {
            lookup->legs[0].found_in = walk.key;
            missing = job->open_count;
            for (uint32_t i = 0; i < lookup->bunch_count; i++) {
                lookup->bunches[i].missing = lookup->bunches[i].end - lookup->bunches[i].first;
            }
        }
        missing -= count_row(&walk, lookup, job->counts);
        job->embeddings += walk_embeddings(&walk);
        if (missing == 0) {
            walk_skip_graph(&walk);
        }
        LODE_TRY(poll_now_and_then(scratch, &walk, &unpolled));
    }
    return LODE_OK;
}

typedef struct leg_bits {
    uint32_t words[MOST_LEG_WORDS];
} leg_bits;

static inline void set_leg_bit(leg_bits *bits, uint32_t bit) {
    bits->words[bit / LEG_WORD_BITS] |= UINT32_C(1) << bit % LEG_WORD_BITS;
}

/* Sets the bits of the legs at the new vertex, or of the others. Bit 0 takes what is no leg. */
static inline void find_legs(const list_walk *walk, const leg_lookup *lookup, bool at_new_vertex,
                             leg_bits *bits) {
    for (const leg_bunch *bunch = lookup->bunches, *last = bunch + lookup->bunch_count;
         bunch < last; bunch++) {
        if (touches_new_vertex(walk, bunch) != at_new_vertex) {
            continue;
        }
        if (!worth_reading(walk, bunch, bunch->end - bunch->first)) {
            for (uint32_t i = bunch->first; i < bunch->end; i++) {
                const sought_leg *leg = &lookup->legs[i];
                set_leg_bit(bits, has_leg(walk, bunch, leg->type) ? leg->number : 0);
            }
            continue;
        }
        const uint32_t from = walk->images[bunch->from];
        for (const list_arc *at = walk->graph->arcs + walk->graph->first[from],
                            *end = arcs_end(walk->graph, from);
             at < end; at++) {
            const uint32_t if_free = walk->is_used[arc_vertex(*at)] - 1U;
            const uint32_t leg = lookup->leg_at[bunch->offset + arc_type(*at)] & if_free;
            set_leg_bit(bits, lookup->legs[leg].number);
        }
    }
    bits->words[0] &= ~UINT32_C(1);
}

static lode_status look_up_growing_legs(leg_lookup *lookup, const lode_space *space,
                                        const derivation *step) {
    if (lookup->serial == step->serial && lookup->purpose == TO_DERIVE) {
        return LODE_OK;
    }
    const lode_node *node = step->node;
    LODE_TRY(lookup_start(lookup, space, node));
    for (uint32_t i = 0; i < node->leg_count; i++) {
        if (node->legs[i].use == LODE_LEG_GROW) {
            lookup_add(lookup, space, node, &node->legs[i], column_bit(step->leg_columns[i]));
        }
    }
    lookup->serial = step->serial;
    lookup->purpose = TO_DERIVE;
    return LODE_OK;
}

/* The row counts only if it has a growing leg. */
static inline void write_row(const list_walk *walk, const leg_bits *bits, row_buffer *out) {
    const uint32_t vertices = walk->step->node->pattern.vertex_count;
    const size_t stride = out->plane_bytes / sizeof(uint32_t);
    uint32_t *piece = (uint32_t *)(void *)out->rows + out->count;
    uint32_t grows = 0;
    for (uint32_t v = 0; v < vertices; v++, piece += stride) {
        *piece = walk->images[v];
    }
    for (uint32_t word = 0; word < out->shape.planes - vertices; word++, piece += stride) {
        grows |= *piece = bits->words[word];
    }
    out->keys[out->count] = walk->key;
    out->count += grows != 0;
}

static lode_status derive(kernel_scratch *scratch, const partition *part, const derivation *step,
                          row_span rows, row_buffer *out) {
    LODE_TRY(look_up_growing_legs(&scratch->lookup, part->lists.space, step));
    list_walk walk;
    LODE_TRY(walk_begin(scratch, part, step, rows, &walk));
    for (size_t unpolled = 0, room = 0; walk_next(&walk); room -= walk_embeddings(&walk)) {
        if (room < walk_embeddings(&walk)) {
            room = walk_embeddings(&walk) + SLICE_ROWS;
            if (row_buffer_reserve(out, room) != LODE_OK) {
                walk_leave_row(&walk);
                return LODE_NO_MEMORY;
            }
        }
        leg_bits old_legs = {0};
        find_legs(&walk, &scratch->lookup, false, &old_legs);
        for (uint32_t i = 0; i < walk_embeddings(&walk); i++) {
            walk_choose(&walk, i);
            leg_bits bits = old_legs;
            find_legs(&walk, &scratch->lookup, true, &bits);
            write_row(&walk, &bits, out);
        }
        LODE_TRY(poll_now_and_then(scratch, &walk, &unpolled));
    }
    return LODE_OK;
}

static lode_status list(kernel_scratch *scratch, const partition *part, const derivation *step,
                        row_span rows, uint32_t *numbers, uint32_t *listed) {
    list_walk walk;
    LODE_TRY(walk_begin(scratch, part, step, rows, &walk));
    for (; walk_next(&walk); walk_skip_graph(&walk)) {
        numbers[(*listed)++] = walk.key;
    }
    return LODE_OK;
}

/* A bridge that leaves the pattern's image cannot lead back to it. */
static bool extends_by(const list_walk *walk, const lode_leg *leg, uint32_t type, bool any_edge) {
    const lode_pattern *pattern = &walk->step->node->pattern;
    const uint32_t from = walk->images[leg->from];
    if (leg->to < pattern->vertex_count) {
        return joins(walk->graph, from, walk->images[leg->to], type);
    }
    const uint32_t *ring_system = walk->graph->ring_system;
    for (const list_arc *at = seek_arc(walk->graph, from, make_arc(type, 0));
         at < arcs_end(walk->graph, from) && arc_type(*at) == type; at++) {
        const uint32_t vertex = arc_vertex(*at);
        if ((any_edge || ring_system[vertex] != ring_system[from]) && walk->is_used[vertex] == 0 &&
            vertex != walk->images[pattern->vertex_count - 1]) {
            return true;
        }
    }
    return false;
}

static uint32_t leg_type(const partition *part, const derivation *step, const lode_leg *leg) {
    return space_edge_type(part->lists.space, step->node->pattern.labels[leg->from], leg->arc,
                           leg->label);
}

static lode_status test_perfect(kernel_scratch *scratch, const partition *part,
                                const derivation *step, row_span rows, const lode_leg *leg,
                                const leg_probe *probe, bool *perfect) {
    const uint32_t type = leg_type(part, step, leg);
    list_walk walk;
    LODE_TRY(walk_begin(scratch, part, step, rows, &walk));
    for (size_t unpolled = 0; *perfect && walk_next(&walk);) {
        for (uint32_t i = 0; *perfect && i < walk_embeddings(&walk); i++) {
            walk_choose(&walk, i);
            *perfect = extends_by(&walk, leg, type, probe->any_edge);
        }
        LODE_TRY(poll_now_and_then(scratch, &walk, &unpolled));
    }
    walk_leave_row(&walk);
    return LODE_OK;
}

static lode_status list_leg(kernel_scratch *scratch, const partition *part, const derivation *step,
                            row_span rows, const lode_leg *leg, const leg_probe *probe,
                            uint32_t *numbers, uint32_t *listed) {
    (void)probe;
    const uint32_t type = leg_type(part, step, leg);
    list_walk walk;
    LODE_TRY(walk_begin(scratch, part, step, rows, &walk));
    for (size_t unpolled = 0; walk_next(&walk);) {
        for (uint32_t i = 0; i < walk_embeddings(&walk); i++) {
            walk_choose(&walk, i);
            if (extends_by(&walk, leg, type, true)) {
                numbers[(*listed)++] = walk.key;
                walk_skip_graph(&walk);
                break;
            }
        }
        LODE_TRY(poll_now_and_then(scratch, &walk, &unpolled));
    }
    return LODE_OK;
}

static uint32_t graph_of(const partition *part, uint32_t key) {
    (void)part;
    return key;
}

const kernel general_kernel = {GENERAL_SLICE_ROWS, shape,    origin,  count, derive, list,
                               test_perfect,       list_leg, graph_of};

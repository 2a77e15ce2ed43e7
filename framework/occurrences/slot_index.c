#include <stdlib.h>
#include <string.h>

#include "base/base.h"
#include "bridges.h"
#include "rows.h"
#include "slots.h"

enum { GRAPHS_WORTH_A_THREAD = 1000 };

typedef struct index_job {
    slot_index *index;
    const lode_space *space;
    bool with_bridges;
} index_job;

static inline void add_slot(slot_graph *slots, uint32_t from, uint32_t to, uint32_t type) {
    const uint8_t slot = slots->degrees[from + 1]++;
    slots->vertices[from + 1].neighbours[slot] = (uint8_t)(to + 1);
    slots->vertices[from + 1].types[slot] = (uint8_t)type;
}

/* `ring_system` may be NULL. False if a vertex has too many edges. */
static bool fill_slots(const lode_graph *graph, const uint32_t *ring_system, slot_graph *slots) {
    slots->vertex_count = graph->vertex_count;
    memset(slots->vertices, 0, (graph->vertex_count + 1) * sizeof *slots->vertices);
    memset(slots->degrees, 0, graph->vertex_count + 1);
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        slots->labels[v + 1] = (uint8_t)graph->labels[v];
    }
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        const lode_edge edge = graph->edges[e];
        if (slots->degrees[edge.from + 1] == SLOTS || slots->degrees[edge.to + 1] == SLOTS) {
            return false;
        }
        const uint32_t bridge =
            ring_system != NULL && ring_system[edge.from] != ring_system[edge.to] ? SLOT_BRIDGE : 0;
        add_slot(slots, edge.from, edge.to, (edge.label & UINT8_MAX) | bridge);
        add_slot(slots, edge.to, edge.from, edge.label >> 8 | bridge);
    }
    return true;
}

/* Twins get consecutive numbers. Returns how many vertices are not leaves. */
static uint32_t number_vertices(const slot_graph *slots, uint8_t *numbers) {
    uint32_t inner = 0;
    for (uint32_t v = 1; v <= slots->vertex_count; v++) {
        inner += slots->degrees[v] > 1;
    }
    uint32_t last[2] = {inner, 0};
    for (uint32_t v = 1; v <= slots->vertex_count; v++) {
        for (uint32_t twin = slots->previous_twin[v] == 0 ? v : 0; twin != 0;
             twin = slots->next_twin[twin]) {
            numbers[twin] = (uint8_t)++last[slots->degrees[twin] > 1];
        }
    }
    return inner;
}

/* A slot as a number to sort by: the first of its run of twins, its own vertex negated, its type.
 */
typedef int32_t slot_keys[SLOTS][MOST_SLOT_VERTICES + 1];

static void make_slot_keys(const slot_graph *slots, const uint8_t *numbers, slot_keys keys) {
    int32_t own[MOST_SLOT_VERTICES + 1];
    for (size_t v = 0; v <= slots->vertex_count; v++) {
        own[v] = numbers[v] << 16 | (uint8_t)~numbers[v] << 8;
    }
    for (size_t v = 1; v <= slots->vertex_count; v++) {
        for (size_t slot = 0; slot < SLOTS; slot++) {
            keys[slot][v] =
                own[slots->vertices[v].neighbours[slot]] | slots->vertices[v].types[slot];
        }
    }
    for (size_t v = 1; v <= slots->vertex_count; v++) {
        const uint8_t pivot = slots->twin_source[v];
        for (size_t slot = 0; pivot != 0 && slot < SLOTS; slot++) {
            for (size_t twin = slots->vertices[pivot].neighbours[slot];
                 slots->vertices[pivot].neighbours[slot] == v && slots->twin_source[twin] == pivot;
                 twin = slots->previous_twin[twin]) {
                keys[slot][pivot] -= 1 << 16;
            }
        }
    }
}

static inline void order_pair(slot_keys keys, size_t vertex, size_t a, size_t b) {
    const int32_t larger = keys[a][vertex] > keys[b][vertex] ? keys[a][vertex] : keys[b][vertex];
    keys[b][vertex] ^= keys[a][vertex] ^ larger;
    keys[a][vertex] = larger;
}

/* Falling by the first of each run of twins, and rising within a run. */
static void order_slots(const slot_graph *slots, const uint8_t *numbers, slot_vertex *ordered) {
    slot_keys keys;
    make_slot_keys(slots, numbers, keys);
    for (size_t v = 1, count = slots->vertex_count; v <= count; v++) {
        order_pair(keys, v, 0, 1);
        order_pair(keys, v, 2, 3);
        order_pair(keys, v, 0, 2);
        order_pair(keys, v, 1, 3);
        order_pair(keys, v, 1, 2);
    }
    for (size_t v = 1, count = slots->vertex_count; v <= count; v++) {
        uint32_t neighbours = 0;
        uint32_t types = 0;
        for (size_t slot = 0; slot < SLOTS; slot++) {
            neighbours |= (~(uint32_t)keys[slot][v] >> 8 & UINT8_MAX) << 8 * slot;
            types |= ((uint32_t)keys[slot][v] & UINT8_MAX) << 8 * slot;
        }
        memcpy(ordered[v].neighbours, &neighbours, SLOTS);
        memcpy(ordered[v].types, &types, SLOTS);
    }
}

static void write_entry(slot_index *index, uint32_t number, slot_graph *slots) {
    find_symmetries(slots);
    uint8_t numbers[MOST_SLOT_VERTICES + 1] = {0};
    index->words[number] = (uint8_t)(number_vertices(slots, numbers) / USED_WORD_BITS + 1);
    slot_vertex ordered[MOST_SLOT_VERTICES + 1];
    order_slots(slots, numbers, ordered);
    slot_entry *entries = index->entries + index->keys[number];
    uint8_t *roots = index->roots + index->keys[number];
    entries[0] = (slot_entry){.number = number};
    memset(roots, NO_ROOT, index->keys[number + 1] - index->keys[number]);
    for (size_t v = 1, count = slots->vertex_count; v <= count; v++) {
        entries[numbers[v]].vertex = ordered[v];
        roots[numbers[v]] = slots->labels[v] | (slots->stood_for[v] ? NO_ROOT : 0);
    }
}

static lode_status write_graph(const index_job *job, uint32_t number, ranked_graph *ranked) {
    if (job->index->keys[number] == job->index->keys[number + 1]) {
        return LODE_OK;
    }
    LODE_TRY(typed_graph(job->index->types, job->space, number, ranked));
    uint32_t *ring_system = job->with_bridges ? ring_systems_of(&ranked->graph) : NULL;
    if (job->with_bridges && ring_system == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    slot_graph slots;
    if (fill_slots(&ranked->graph, ring_system, &slots)) {
        write_entry(job->index, number, &slots);
    }
    free(ring_system);
    return LODE_OK;
}

static lode_status write_share(void *job, uint32_t share, size_t first, size_t end) {
    (void)share;
    ranked_graph ranked = {0};
    lode_status status = LODE_OK;
    for (size_t number = first; status == LODE_OK && number < end; number++) {
        status = write_graph(job, (uint32_t)number, &ranked);
    }
    ranked_graph_free(&ranked);
    return status;
}

/* A vector's lanes address entries as signed numbers. */
static void place_graphs(slot_index *index, const lode_space *space) {
    for (uint32_t number = 0; number < space->graph_count; number++) {
        const uint32_t size =
            lode_database_graph(space->database, space->graphs[number]).vertex_count;
        const bool fits = size <= MOST_SLOT_VERTICES && index->entry_count + size < INT32_MAX;
        index->entry_count += fits ? size + 1 : 0;
        index->keys[number + 1] = (uint32_t)index->entry_count;
    }
}

lode_status slot_index_build(slot_index *index, const lode_space *space, const edge_types *types,
                             bool with_bridges) {
    *index = (slot_index){.types = types};
    index_job job = {index, space, with_bridges};
    index->keys = calloc((size_t)space->graph_count + 1, sizeof *index->keys);
    index->words = calloc((size_t)space->graph_count + 1, sizeof *index->words);
    if (index->keys == NULL || index->words == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    place_graphs(index, space);
    index->entries = allocate_in_huge_pages((index->entry_count + 1) * sizeof *index->entries);
    index->roots = malloc(index->entry_count + ROW_PADDING);
    if (index->entries == NULL || index->roots == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    return run_in_shares(write_share, &job,
                         shares_for(space->graph_count, GRAPHS_WORTH_A_THREAD, space->threads),
                         space->graph_count);
}

void slot_index_free(slot_index *index) {
    free(index->entries);
    free(index->roots);
    free(index->keys);
    free(index->words);
}

#include "census.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 1024, GRAPHS_WORTH_A_THREAD = 2000 };

static inline census_entry *find_entry(const census *counted, uint32_t from, uint32_t to,
                                       uint32_t edge) {
    const uint64_t hash = from * UINT64_C(0x9e3779b97f4a7c15) + to * UINT64_C(0xbf58476d1ce4e5b9) +
                          edge * UINT64_C(0x94d049bb133111eb);
    for (size_t at = hash >> 32;; at++) {
        census_entry *entry = &counted->entries[at & (counted->capacity - 1)];
        if (((entry->from ^ from) | (entry->to ^ to) | (entry->edge ^ edge)) == 0 ||
            entry->occurrences == 0) {
            return entry;
        }
    }
}

static lode_status make_room(census *counted, size_t more) {
    size_t capacity = counted->capacity == 0 ? FIRST_CAPACITY : counted->capacity;
    while (2 * (counted->count + more) > capacity) {
        capacity *= 2;
    }
    if (capacity == counted->capacity) {
        return LODE_OK;
    }
    const census larger = {calloc(capacity, sizeof(census_entry)), capacity, counted->count};
    if (larger.entries == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    for (size_t i = 0; i < counted->capacity; i++) {
        const census_entry *entry = &counted->entries[i];
        if (entry->occurrences > 0) {
            *find_entry(&larger, entry->from, entry->to, entry->edge) = *entry;
        }
    }
    free(counted->entries);
    *counted = larger;
    return LODE_OK;
}

/* The entry for a key; a new one has no occurrences yet, and the caller must add some. */
static inline census_entry *claim_entry(census *counted, uint32_t from, uint32_t to,
                                        uint32_t edge) {
    census_entry *entry = find_entry(counted, from, to, edge);
    if (entry->occurrences == 0) {
        if (make_room(counted, 1) != LODE_OK) {
            return NULL;
        }
        entry = find_entry(counted, from, to, edge);
        *entry = (census_entry){from, to, edge, 0, LODE_NONE, 0};
        counted->count++;
    }
    return entry;
}

static inline void note(census_entry *entry, uint32_t graph) {
    entry->occurrences++;
    entry->graphs += entry->last_graph != graph;
    entry->last_graph = graph;
}

/* Labels are counted in an array, and only kinds of edges in the hash table. */
static bool note_graph(census *counted, census_entry *const labels[2], lode_graph graph,
                       uint32_t number, bool directed) {
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        note(&labels[LODE_VERTEX_LABELS][graph.labels[v]], number);
    }
    for (const lode_edge *edge = graph.edges; edge < graph.edges + graph.edge_count; edge++) {
        const uint32_t from = graph.labels[edge->from];
        const uint32_t to = graph.labels[edge->to];
        const uint32_t lower = directed || from < to ? from : to;
        census_entry *entry = claim_entry(
            counted, lower, edge->from == edge->to ? CENSUS_LOOP : from ^ to ^ lower, edge->label);
        if (entry == NULL) {
            return false;
        }
        note(entry, number);
        note(&labels[LODE_EDGE_LABELS][edge->label], number);
    }
    return true;
}

static lode_status merge(census *into, const census *other) {
    for (size_t i = 0; i < other->capacity; i++) {
        const census_entry *entry = &other->entries[i];
        if (entry->occurrences > 0) {
            census_entry *sum = claim_entry(into, entry->from, entry->to, entry->edge);
            if (sum == NULL) {
                return LODE_NO_MEMORY;
            }
            sum->occurrences += entry->occurrences;
            sum->graphs += entry->graphs;
        }
    }
    return LODE_OK;
}

typedef struct census_job {
    const lode_space *space;
    census *shares;
} census_job;

static lode_status count_share(void *job, uint32_t share, size_t first, size_t end) {
    const lode_space *space = ((census_job *)job)->space;
    census *counted = &((census_job *)job)->shares[share];
    const uint32_t vertex_labels = lode_database_table_size(space->database, LODE_VERTEX_LABELS);
    const size_t count =
        (size_t)vertex_labels + lode_database_table_size(space->database, LODE_EDGE_LABELS);
    const census labels = {calloc(count + 1, sizeof(census_entry)), count, count};
    if (labels.entries == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    for (uint32_t i = 0; i < count; i++) {
        labels.entries[i] = (census_entry){i < vertex_labels ? i : LODE_NONE, LODE_NONE,
                                           i < vertex_labels ? LODE_NONE : i - vertex_labels,
                                           .last_graph = LODE_NONE};
    }
    census_entry *const tables[] = {
        [LODE_VERTEX_LABELS] = labels.entries, [LODE_EDGE_LABELS] = labels.entries + vertex_labels};
    bool fine = make_room(counted, 0) == LODE_OK;
    for (uint32_t number = (uint32_t)first; fine && number < end; number++) {
        fine =
            note_graph(counted, tables, lode_database_graph(space->database, space->graphs[number]),
                       number, space->directed);
    }
    fine = fine && merge(counted, &labels) == LODE_OK;
    free(labels.entries);
    return fine ? control_poll(control_current()) : LODE_NO_MEMORY;
}

lode_status census_take(const lode_space *space, census *counted) {
    const uint32_t share_count =
        shares_for(space->focus_count, GRAPHS_WORTH_A_THREAD, space->threads);
    census_job job = {space, calloc(share_count, sizeof(census))};
    if (job.shares == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    lode_status status = run_in_shares(count_share, &job, share_count, space->focus_count);
    *counted = job.shares[0];
    for (uint32_t i = 1; i < share_count; i++) {
        status = status == LODE_OK ? merge(counted, &job.shares[i]) : status;
        free(job.shares[i].entries);
    }
    free(job.shares);
    return status;
}

uint32_t census_support(const search *mining, const census_entry *entry) {
    if (mining->counts_graphs) {
        return entry->graphs;
    }
    /* Both ends of an edge may be images of one pattern vertex. */
    const uint64_t images = entry->occurrences * (entry->edge == LODE_NONE ? 1 : 2);
    return images < LODE_NONE ? (uint32_t)images : LODE_NONE - 1;
}

typedef struct rooted_type {
    uint32_t from;
    lode_edge_type type;
} rooted_type;

static int compare_types(const void *left, const void *right) {
    const rooted_type *a = left;
    const rooted_type *b = right;
    if (a->from != b->from) {
        return a->from < b->from ? -1 : 1;
    }
    if (a->type.arc != b->type.arc) {
        return a->type.arc < b->type.arc ? -1 : 1;
    }
    return (a->type.label > b->type.label) - (a->type.label < b->type.label);
}

static uint32_t collect_types(const census *counted, const search *mining, bool loops,
                              rooted_type *types) {
    const lode_space *space = &mining->space;
    uint32_t count = 0;
    for (size_t i = 0; i < counted->capacity; i++) {
        const census_entry *entry = &counted->entries[i];
        if (entry->occurrences == 0 || entry->to == LODE_NONE ||
            (entry->to == CENSUS_LOOP) != loops ||
            census_support(mining, entry) < mining->terms.limits.min_support) {
            continue;
        }
        const uint32_t from = space->vertices.rank[entry->from];
        const uint32_t to = loops ? from : space->vertices.rank[entry->to];
        const uint32_t edge = space->edges.rank[entry->edge];
        if (from == LODE_NONE || to == LODE_NONE || edge == LODE_NONE) {
            continue;
        }
        types[count++] = (rooted_type){from, {lode_arc_label(edge, false), to}};
        if (!loops && (space->directed || from != to)) {
            types[count++] = (rooted_type){to, {lode_arc_label(edge, space->directed), from}};
        }
    }
    return count;
}

static lode_status list_types(const census *counted, search *mining, bool loops,
                              const lode_edge_type **sorted, const uint32_t **starts) {
    const lode_space *space = &mining->space;
    rooted_type *types = calloc(2 * counted->count + 1, sizeof *types);
    lode_edge_type *listed = arena_zeroed(&mining->memory, 2 * counted->count, sizeof *listed);
    uint32_t *first =
        arena_zeroed(&mining->memory, (size_t)space->vertices.count + 1, sizeof *first);
    if (types == NULL || listed == NULL || first == NULL) {
        free(types);
        return LODE_OUT_OF_MEMORY();
    }
    const uint32_t count = collect_types(counted, mining, loops, types);
    qsort(types, count, sizeof *types, compare_types);
    for (uint32_t i = 0; i < count; i++) {
        listed[i] = types[i].type;
        first[types[i].from + 1]++;
    }
    for (uint32_t rank = 0; rank < space->vertices.count; rank++) {
        first[rank + 1] += first[rank];
    }
    *sorted = listed;
    *starts = first;
    free(types);
    return LODE_OK;
}

lode_status census_list_edge_types(const census *counted, search *mining) {
    if (mining->space.multigraph) {
        LODE_TRY(list_types(counted, mining, true, &mining->loop_types, &mining->first_loop));
    }
    return list_types(counted, mining, false, &mining->space.types, &mining->space.first_type);
}

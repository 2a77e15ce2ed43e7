/* Chooses the graphs of the search, and lets the initialize stages drop and order the labels. */
#include <stdlib.h>

#include "run/run.h"
#include "search/census.h"

typedef struct label_table {
    lode_label_ranks view;
    uint32_t *support;
    uint64_t *occurrences, *sort_keys;
} label_table;

static lode_status order_graphs(run *mining) {
    search_space *space = &mining->space;
    space->graph_count = lode_database_size(mining->database);
    space->focus_count = mining->focus_graphs;
    space->graphs = calloc((size_t)space->graph_count + 1, sizeof *space->graphs);
    if (space->graphs == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    uint32_t next[2] = {space->focus_count, 0};
    for (uint32_t graph = 0; graph < space->graph_count; graph++) {
        space->graphs[next[run_graph_in_focus(mining, graph)]++] = graph;
    }
    return run_keep_seeded_graphs(mining);
}

static lode_status open_table(const run *mining, lode_table which, const census *counted,
                              label_order *order, label_table *table) {
    const uint32_t count = lode_database_table_size(mining->database, which);
    const size_t room = (size_t)count + 1;
    order->rank = calloc(room, sizeof *order->rank);
    order->label = calloc(room, sizeof *order->label);
    table->support = calloc(room, sizeof *table->support);
    table->occurrences = calloc(room, sizeof *table->occurrences);
    table->sort_keys = calloc(room, sizeof *table->sort_keys);
    if (!order->rank || !order->label || !table->support || !table->occurrences ||
        !table->sort_keys) {
        return LODE_OUT_OF_MEMORY();
    }
    table->view = (lode_label_ranks){count, table->support, table->occurrences, order->rank};
    for (uint32_t label = 0; label < count; label++) {
        order->rank[label] = label;
    }
    for (size_t i = 0; i < counted->capacity; i++) {
        const census_entry *entry = &counted->entries[i];
        const uint32_t label = which == LODE_VERTEX_LABELS ? entry->from : entry->edge;
        if (entry->occurrences > 0 && entry->to == LODE_NONE && label != LODE_NONE) {
            table->support[label] = census_support(&mining->space, entry);
            table->occurrences[label] = entry->occurrences;
        }
    }
    return LODE_OK;
}

static void exclude_labels(const run *mining, lode_table which, const char *flag, uint32_t *rank) {
    const char *text = NULL;
    for (size_t i = 0; (text = pipeline_setting_at(mining->pipeline, flag, i)) != NULL; i++) {
        const uint32_t label = lode_database_find(mining->database, which, text);
        if (label == LODE_NONE) {
            pipeline_note(mining->pipeline, "--%s: no graph has the label '%s'", flag, text);
        } else {
            rank[label] = LODE_NONE;
        }
    }
}

static int compare_keys(const void *left, const void *right) {
    const uint64_t a = *(const uint64_t *)left;
    const uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

/* Makes the ranks dense; labels of equal rank keep the order in which they were read. */
static void close_ranks(const label_table *table, label_order *order) {
    for (uint32_t label = 0; label < table->view.count; label++) {
        if (order->rank[label] != LODE_NONE) {
            table->sort_keys[order->count++] = (uint64_t)order->rank[label] << 32 | label;
        }
    }
    qsort(table->sort_keys, order->count, sizeof *table->sort_keys, compare_keys);
    for (uint32_t rank = 0; rank < order->count; rank++) {
        order->label[rank] = (uint32_t)table->sort_keys[rank];
        order->rank[order->label[rank]] = rank;
    }
}

static lode_status rank_labels(run *mining, const census *counted, label_table *vertices,
                               label_table *edges) {
    search_space *space = &mining->space;
    LODE_TRY(open_table(mining, LODE_VERTEX_LABELS, counted, &space->vertices, vertices));
    LODE_TRY(open_table(mining, LODE_EDGE_LABELS, counted, &space->edges, edges));
    LODE_TRY(run_open_slot(mining, LODE_SLOT_INITIALIZE));
    const context_range stages = mining->slots[LODE_SLOT_INITIALIZE];
    for (size_t i = 0; i < stages.count; i++) {
        const lode_initialize_ops *ops = stages.items[i].stage->ops;
        LODE_TRY(ops->prepare(stages.items[i].self, &vertices->view, &edges->view));
    }
    exclude_labels(mining, LODE_VERTEX_LABELS, "exclude-vertex-label", space->vertices.rank);
    exclude_labels(mining, LODE_EDGE_LABELS, "exclude-edge-label", space->edges.rank);
    close_ranks(vertices, &space->vertices);
    close_ranks(edges, &space->edges);
    space->root_support = calloc((size_t)space->vertices.count + 1, sizeof *space->root_support);
    if (space->root_support == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    for (uint32_t rank = 0; rank < space->vertices.count; rank++) {
        space->root_support[rank] = vertices->support[space->vertices.label[rank]];
    }
    return census_list_edge_types(counted, space, mining->limits.min_support);
}

lode_status run_initialize(run *mining) {
    LODE_TRY(order_graphs(mining));
    census counted = {0};
    label_table tables[2] = {0};
    lode_status status = census_take(&mining->space, &counted);
    if (status == LODE_OK) {
        status = rank_labels(mining, &counted, &tables[0], &tables[1]);
    }
    for (size_t i = 0; i < 2; i++) {
        free(tables[i].support);
        free(tables[i].occurrences);
        free(tables[i].sort_keys);
    }
    free(counted.entries);
    return status;
}

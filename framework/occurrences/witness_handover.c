/* Rows cost the same for any number of legs. Witnesses cost a search for most legs, which takes
 * the longer the larger the graph. In a dense graph rows multiply with every vertex that a pattern
 * gains, so it is handed over early; in a sparse one they seldom do. */
#include "witness_handover.h"

#include <stdlib.h>
#include <string.h>

enum {
    ROWS_A_LEG = 2, /* in a dense graph, for each so many vertices: */
    VERTICES_A_SEARCH = 32,
    SPARSE_FACTOR = 128,
    SLOT_FACTOR = 8,      /* the slot kernel's rows are that much cheaper */
    SLOT_ALLOWANCE = 128, /* and a few vectors of them are not worth finding */
    TESTED_FACTOR = 16,   /* only rows always tell whether a leg is perfect */
    FEW_VERTICES = 64     /* up to here, their number will do as a bound on the degree */
};

static lode_graph source_of(const handover_rule *rule, uint32_t number) {
    return lode_database_graph(rule->space->database, rule->space->graphs[number]);
}

static uint64_t rows_a_leg(const handover_rule *rule, const partition *part,
                           const lode_graph *graph) {
    const bool is_dense = 2 * (uint64_t)graph->edge_count >= 3 * (uint64_t)graph->vertex_count;
    const uint64_t sparse_factor =
        rule->tests_embeddings ? SPARSE_FACTOR * TESTED_FACTOR : SPARSE_FACTOR;
    const uint64_t rows = (uint64_t)ROWS_A_LEG * (1 + graph->vertex_count / VERTICES_A_SEARCH) *
                          (is_dense ? 1 : sparse_factor);
    return part->slots != NULL ? rows * SLOT_FACTOR + SLOT_ALLOWANCE : rows;
}

static lode_status raise_to_degree(const lode_graph *graph, number_list *degrees, uint32_t *most) {
    if (graph->vertex_count <= FEW_VERTICES || graph->vertex_count <= *most) {
        *most = graph->vertex_count > *most ? graph->vertex_count : *most;
        return LODE_OK;
    }
    LODE_TRY(LODE_RESERVE(degrees->items, degrees->capacity, graph->vertex_count));
    memset(degrees->items, 0, graph->vertex_count * sizeof *degrees->items);
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        degrees->items[graph->edges[e].from]++;
        degrees->items[graph->edges[e].to]++;
    }
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        *most = degrees->items[v] > *most ? degrees->items[v] : *most;
    }
    return control_poll(control_current());
}

lode_status handover_survey(handover_rule *rule, const graph_index *index) {
    rule->rows_a_leg = calloc((size_t)index->graph_count + 1, sizeof *rule->rows_a_leg);
    if (rule->rows_a_leg == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    number_list degrees = {0};
    lode_status status = LODE_OK;
    for (uint32_t p = 0; p < index->part_count; p++) {
        const partition *part = &index->parts[p];
        uint64_t least = UINT32_MAX;
        uint32_t degree = SLOTS;
        for (size_t i = 0; status == LODE_OK && i < part->graphs.count; i++) {
            const lode_graph graph = source_of(rule, part->graphs.items[i]);
            const uint64_t rows = rows_a_leg(rule, part, &graph);
            rule->rows_a_leg[part->graphs.items[i]] =
                rows < UINT32_MAX ? (uint32_t)rows : UINT32_MAX;
            least = rows < least ? rows : least;
            status = part->slots != NULL ? LODE_OK : raise_to_degree(&graph, &degrees, &degree);
        }
        rule->parts[p].least_rows_a_leg = (uint32_t)least;
        rule->parts[p].most_degree = degree;
    }
    number_list_free(&degrees);
    return status;
}

/* Moves the rows from `first` up to `end` to where the kept ones end. */
static void keep_rows(row_buffer *rows, size_t first, size_t end, size_t *kept) {
    const size_t piece = rows->shape.piece_bytes;
    if (first != *kept) {
        memmove(rows->keys + *kept, rows->keys + first, (end - first) * sizeof *rows->keys);
        for (size_t plane = 0; plane < rows->shape.planes; plane++) {
            unsigned char *start = rows->rows + plane * rows->plane_bytes;
            memmove(start + *kept * piece, start + first * piece, (end - first) * piece);
        }
    }
    *kept += end - first;
}

static bool are_too_many(const handover_rule *rule, const partition *part, const derivation *step,
                         uint32_t number, size_t rows, size_t most_derived) {
    return rows > (rule->is_fixed ? rule->fixed_rows
                                  : (size_t)rule->rows_a_leg[number] * step->width) ||
           (rows * rule->parts[part->number].most_degree > most_derived &&
            rows * source_of(rule, number).vertex_count > most_derived);
}

/* So many rows of one graph are never too many. */
static size_t spared_rows(const handover_rule *rule, const partition *part, const derivation *step,
                          size_t most_derived) {
    const size_t cheap = rule->is_fixed
                             ? rule->fixed_rows
                             : (size_t)rule->parts[part->number].least_rows_a_leg * step->width;
    const size_t fitting = most_derived / rule->parts[part->number].most_degree;
    return cheap < fitting ? cheap : fitting;
}

/* A run of more rows than are spared holds two neighbouring probes, so few keys are read. */
lode_status handover_take_out(const handover_rule *rule, const partition *part,
                              const derivation *step, size_t scratch_bytes, row_buffer *rows,
                              size_t first, number_list *graphs) {
    const row_span all = row_buffer_span(rows);
    const size_t most_derived = scratch_bytes / row_bytes(rows->shape);
    const size_t spared = spared_rows(rule, part, step, most_derived);
    const size_t stride = (spared + 1) / 2;
    size_t kept = first;
    for (size_t at = first; at + stride < all.count;) {
        if (all.keys[at] != all.keys[at + stride]) {
            at += stride;
            continue;
        }
        size_t start = at;
        while (start > first && all.keys[start - 1] == all.keys[at]) {
            start--;
        }
        at = row_span_graph_end(all, at + stride + 1);
        const uint32_t number = part->kernel->graph_of(part, all.keys[start]);
        if (at - start > spared &&
            are_too_many(rule, part, step, number, at - start, most_derived)) {
            LODE_TRY(number_list_add(graphs, &number, 1));
            keep_rows(rows, first, start, &kept);
            first = at;
        }
    }
    keep_rows(rows, first, all.count, &kept);
    rows->count = kept;
    return LODE_OK;
}

static int compare_numbers(const void *left, const void *right) {
    const uint32_t a = *(const uint32_t *)left;
    const uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

void handover_repeat(const partition *part, const number_list *graphs, row_buffer *rows) {
    const row_span all = row_buffer_span(rows);
    size_t kept = 0;
    for (size_t first = 0, end = 0; first < all.count; first = end) {
        end = row_span_graph_end(all, first + 1);
        const uint32_t number = part->kernel->graph_of(part, all.keys[first]);
        if (bsearch(&number, graphs->items, graphs->count, sizeof number, compare_numbers) ==
            NULL) {
            keep_rows(rows, first, end, &kept);
        }
    }
    rows->count = kept;
}

void handover_sort(number_list *graphs) {
    if (graphs->count > 1) {
        qsort(graphs->items, graphs->count, sizeof *graphs->items, compare_numbers);
    }
}

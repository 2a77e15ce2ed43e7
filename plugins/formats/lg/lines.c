#include "lines.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lg.h"

enum { LINE_ROOM = 24, TITLE_ROOM = 48, GROUP_DIGITS = 3 };

static lode_status tabulate_labels(line_maker *maker, const lode_database *database,
                                   lode_table table) {
    const uint32_t count = lode_database_table_size(database, table);
    maker->labels[table] = calloc((size_t)count + 1, sizeof(piece));
    if (maker->labels[table] == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    for (uint32_t i = 0; i < count; i++) {
        const char *text = lode_database_text(database, table, i);
        piece *label = &maker->labels[table][i];
        const int length = snprintf(label->bytes, PIECE, *text != '\0' ? " %s\n" : "%s\n", text);
        label->length = (unsigned char)(length < PIECE ? length : PIECE);
        maker->has_long_labels |= length >= PIECE;
        maker->has_labels_to_quote |= needs_quotes(text);
    }
    return LODE_OK;
}

lode_status line_maker_open(line_maker *maker, const lode_database *database) {
    for (unsigned i = 0; i < TABLED_NUMBERS; i++) {
        piece *number = &maker->numbers[i];
        number->length = (unsigned char)snprintf(number->bytes, PIECE, " %u", i);
    }
    LODE_TRY(tabulate_labels(maker, database, LODE_VERTEX_LABELS));
    return tabulate_labels(maker, database, LODE_EDGE_LABELS);
}

static void kept_lines_free(kept_lines *kept) {
    free(kept->items);
    free(kept->text);
    free(kept->starts);
}

void line_maker_free(line_maker *maker) {
    free(maker->labels[LODE_VERTEX_LABELS]);
    free(maker->labels[LODE_EDGE_LABELS]);
    kept_lines_free(&maker->vertices);
    kept_lines_free(&maker->edges);
}

static inline char *put(char *at, const piece *text) {
    const size_t length = text->length;
    memcpy(at, text, sizeof *text);
    return at + length;
}

/* A space, then the digits. */
static char *put_number(const line_maker *maker, char *at, uint64_t number) {
    if (number < TABLED_NUMBERS) {
        return put(at, &maker->numbers[number]);
    }
    at = put_number(maker, at, number / TABLED_NUMBERS);
    const unsigned group = (unsigned)(number % TABLED_NUMBERS);
    at[0] = (char)('0' + group / 100);
    at[1] = (char)('0' + group / 10 % 10);
    at[2] = (char)('0' + group % 10);
    return at + GROUP_DIGITS;
}

void add_pattern_title(const line_maker *maker, uint64_t number, uint32_t support, lode_text *out) {
    char *at = lode_text_room(out, TITLE_ROOM);
    if (at != NULL) {
        at = put_number(maker, put(at, &(piece){"t #", 3}), number);
        at = put_number(maker, put(at, &(piece){" *", 2}), support);
        *at = '\n';
        lode_text_commit(out, at + 1);
    }
}

static lode_status make_room(kept_lines *kept, size_t count, size_t item_bytes) {
    kept_lines_free(kept);
    const size_t capacity = count + count / 2 + 1;
    *kept = (kept_lines){malloc(capacity * item_bytes), malloc(capacity * LINE_ROOM),
                         calloc(capacity, sizeof *kept->starts), 0, 0};
    if (kept->items == NULL || kept->text == NULL || kept->starts == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    kept->capacity = capacity;
    return LODE_OK;
}

/* Leaves the lines that `items` starts with. A depth-first search changes only the last. */
static inline lode_status cut_to_shared(kept_lines *kept, const void *items, size_t count,
                                        size_t item_bytes) {
    if (count >= kept->capacity) {
        return make_room(kept, count, item_bytes);
    }
    const bool shares = count > 0 && count - 1 <= kept->count &&
                        memcmp(kept->items, items, (count - 1) * item_bytes) == 0;
    kept->count = shares ? count - 1 : 0;
    return LODE_OK;
}

static inline void end_line(kept_lines *kept, const void *item, size_t item_bytes,
                            const char *end) {
    memcpy(kept->items + kept->count * item_bytes, item, item_bytes);
    kept->starts[++kept->count] = (size_t)(end - kept->text);
}

static inline char *start_line(const kept_lines *kept, char letter) {
    char *at = kept->text + kept->starts[kept->count];
    *at = letter;
    return at + 1;
}

lode_status add_graph_lines(line_maker *maker, const lode_graph *graph, lode_text *out) {
    kept_lines *vertices = &maker->vertices;
    kept_lines *edges = &maker->edges;
    LODE_TRY(cut_to_shared(vertices, graph->labels, graph->vertex_count, sizeof(uint32_t)));
    LODE_TRY(cut_to_shared(edges, graph->edges, graph->edge_count, sizeof(lode_edge)));
    while (vertices->count < graph->vertex_count) {
        const uint32_t label = graph->labels[vertices->count];
        char *at = put(start_line(vertices, 'v'), &maker->numbers[vertices->count]);
        end_line(vertices, &label, sizeof label,
                 put(at, &maker->labels[LODE_VERTEX_LABELS][label]));
    }
    while (edges->count < graph->edge_count) {
        const lode_edge *edge = &graph->edges[edges->count];
        char *at = put(start_line(edges, 'e'), &maker->numbers[edge->from]);
        at = put(at, &maker->numbers[edge->to]);
        end_line(edges, edge, sizeof *edge, put(at, &maker->labels[LODE_EDGE_LABELS][edge->label]));
    }
    const size_t vertex_bytes = vertices->starts[vertices->count];
    const size_t edge_bytes = edges->starts[edges->count];
    char *at = lode_text_room(out, vertex_bytes + edge_bytes);
    if (at != NULL) {
        memcpy(at, vertices->text, vertex_bytes);
        memcpy(at + vertex_bytes, edges->text, edge_bytes);
        lode_text_commit(out, at + vertex_bytes + edge_bytes);
    }
    return LODE_OK;
}

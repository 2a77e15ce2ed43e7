#include "drawing.h"

#include <stdio.h>
#include <string.h>

#include "molecule.h"

enum { MARGIN = 55, NOTE_WIDTH = 1000, NOTE_HEIGHT = 200, NOTE_SIZE = 80 };

/* Saved fragments in a plain graph format are known by their labels. */
static bool labels_are_chemical(const lode_database *database) {
    const uint32_t bond_labels = lode_database_table_size(database, LODE_EDGE_LABELS);
    for (uint32_t i = 0; i < bond_labels; i++) {
        if (!is_bond_sign(lode_database_text(database, LODE_EDGE_LABELS, i))) {
            return false;
        }
    }
    for (uint32_t i = 0; i < lode_database_table_size(database, LODE_VERTEX_LABELS); i++) {
        if (!is_atom_symbol(lode_database_text(database, LODE_VERTEX_LABELS, i))) {
            return false;
        }
    }
    return bond_labels > 0;
}

lode_status painter_start(painter *artist, const lode_context *context,
                          const lode_database *database) {
    const char *style = lode_option_text(context, "draw");
    *artist = (painter){.database = database,
                        .molecules = strcmp(style, "molecules") == 0,
                        .directed = lode_database_is(database, LODE_DIRECTED)};
    if (artist->molecules && artist->directed) {
        return LODE_FAIL(LODE_BAD_USAGE,
                         "directed graphs cannot be drawn as molecules; leave out --draw");
    }
    if (strcmp(style, "auto") == 0 && !artist->directed) {
        artist->molecules =
            lode_database_is(database, LODE_MOLECULES) || labels_are_chemical(database);
    }
    return LODE_OK;
}

bool fits_in_drawing(const lode_graph *graph) {
    return graph->vertex_count <= MAX_DRAWN_VERTICES && graph->edge_count <= MAX_DRAWN_EDGES;
}

void frame_drawing(drawing *picture, uint32_t vertex_count) {
    point low = {INFINITY, INFINITY};
    point high = {-INFINITY, -INFINITY};
    for (uint32_t v = 0; v < vertex_count; v++) {
        const point at = picture->points[v];
        low = (point){fmin(low.x, at.x - picture->label_reach[v]), fmin(low.y, at.y)};
        high = (point){fmax(high.x, at.x + picture->label_reach[v]), fmax(high.y, at.y)};
    }
    for (uint32_t v = 0; v < vertex_count; v++) {
        picture->points[v] = moved(difference(picture->points[v], low), (point){1, 1}, MARGIN);
    }
    picture->width = lround(high.x - low.x + 2 * MARGIN);
    picture->height = lround(high.y - low.y + 2 * MARGIN);
}

static void draw_size_note(const lode_graph *graph, drawing *picture) {
    char note[NOTE_SIZE];
    (void)snprintf(note, sizeof note, "not drawn: %u vertices, %u edges", graph->vertex_count,
                   graph->edge_count);
    picture->width = NOTE_WIDTH;
    picture->height = NOTE_HEIGHT;
    add_caption(&picture->svg, (point){NOTE_WIDTH / 2.0, NOTE_HEIGHT / 2.0}, "note", note,
                NOTE_SIZE);
}

lode_status draw(painter *artist, const lode_graph *graph, drawing *picture) {
    picture->svg.length = 0;
    if (graph->vertex_count == 0 || !fits_in_drawing(graph)) {
        draw_size_note(graph, picture);
    } else {
        LODE_TRY((artist->molecules ? draw_molecule : draw_graph)(artist, graph, picture));
    }
    return picture->svg.failed ? LODE_OUT_OF_MEMORY() : LODE_OK;
}

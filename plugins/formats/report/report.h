/* What the html and svg writers share: they keep the best results, and draw them at the end. */
#ifndef LODE_REPORT_REPORT_H
#define LODE_REPORT_REPORT_H

#include "drawing.h"

typedef struct entry {
    lode_result *result;
    uint64_t number;
    lode_enrichment enrichment; /* NaN if there is nothing to compare */
    uint32_t enriched_class;    /* compared with all others; LODE_NONE if the focus is */
    double merit;               /* larger is better */
} entry;

typedef struct report {
    lode_context *context;
    const lode_output_info *info;
    painter artist;
    drawing picture;
    uint32_t class_count;
    uint32_t *class_sizes;
    entry *entries;
    size_t count, capacity, limit;
    uint64_t offered;
    bool trimmed; /* entries[limit - 1] is then the one to beat */
} report;

/* report.c: the stage's callbacks. */
lode_status report_create(lode_context *context, void **self);
void report_destroy(void *self);
lode_status report_begin(void *self, const lode_output_info *info, lode_text *out);
lode_status report_offer(void *self, uint64_t number, const lode_result *result, lode_text *out);
/* Leaves the best entries, in order, and tells the user if any were left out. */
void report_settle(report *sheet);
/* Appends a sentence that says which results are left out, if any are. */
void report_describe_limit(const report *sheet, lode_text *out);
/* Draws an entry into `picture`, unless the user has interrupted the drawing. */
lode_status report_draw(report *sheet, const entry *item);
bool report_has_focus(const report *sheet);

/* examples.c: input graphs that hold a pattern. */
typedef struct example_book example_book;

lode_status example_book_create(report *sheet, example_book **book);
void example_book_free(example_book *book);
/* Appends a JSON list of examples, each [graph, [vertex...], [edge...]]. */
lode_status example_book_add(example_book *book, const lode_result *result, lode_text *out);
/* The JSON objects of the graphs that the examples number, separated by commas. */
const char *example_book_graphs(const example_book *book);

/* page_data.c: the JSON that the page's scripts read. */
lode_status write_page_data(report *sheet, const lode_output_info *info, lode_text *out);
/* Appends the members `width`, `height` and `svg` for the latest drawing. */
void add_picture_members(const drawing *picture, lode_text *out);

#define TITLE_OPTION                                                                               \
    { "title", LODE_OPTION_TEXT, NULL, "TEXT", "the heading" }

/* The files in page/, embedded by the build. */
extern const char drawing_css[], page_css[], page_html[], elements_js[], details_js[], gallery_js[];

extern const lode_stage html_writer, svg_writer;

#endif

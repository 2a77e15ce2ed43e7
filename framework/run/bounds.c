/* Turns the focus, thresholds and limits of the pipeline into counts for this database. */
#include <stdlib.h>
#include <string.h>

#include "run/run.h"

enum { CLASSES_LISTED = 12 };

static lode_status find_class(const run *mining, const char *name, uint32_t *number) {
    if (mining->class_count == 0) {
        return LODE_FAIL(LODE_BAD_USAGE,
                         "the class '%s' is named, but the graphs have no classes; give them with "
                         "--classes FILE or --class-column NAME",
                         name);
    }
    *number = lode_database_find(mining->database, LODE_CLASSES, name);
    if (*number != LODE_NONE) {
        return LODE_OK;
    }
    lode_set_error("no graph has the class '%s'; choose from", name);
    for (uint32_t i = 0; i < mining->class_count && i < CLASSES_LISTED; i++) {
        lode_set_error("%s%s '%s'", lode_error(), i > 0 ? "," : "",
                       lode_database_text(mining->database, LODE_CLASSES, i));
    }
    return LODE_FAIL(LODE_BAD_USAGE, "%s%s", lode_error(),
                     mining->class_count > CLASSES_LISTED ? " and others" : "");
}

bool run_graph_in_focus(const run *mining, uint32_t graph) {
    if (mining->in_focus == NULL) {
        return true;
    }
    const uint32_t class_number = lode_database_class(mining->database, graph);
    return class_number != LODE_NONE && mining->in_focus[class_number];
}

lode_status run_set_focus(run *mining) {
    mining->class_count = lode_database_table_size(mining->database, LODE_CLASSES);
    const char *name = NULL;
    for (size_t i = 0; (name = pipeline_setting_at(mining->pipeline, "focus", i)) != NULL; i++) {
        uint32_t number = 0;
        LODE_TRY(find_class(mining, name, &number));
        if (mining->in_focus == NULL) {
            mining->in_focus = calloc(mining->class_count, sizeof *mining->in_focus);
        }
        if (mining->in_focus == NULL) {
            return LODE_OUT_OF_MEMORY();
        }
        mining->in_focus[number] = true;
    }
    for (uint32_t graph = 0; graph < lode_database_size(mining->database); graph++) {
        mining->focus_graphs += run_graph_in_focus(mining, graph);
    }
    return LODE_OK;
}

static uint32_t upper_count(const char *threshold, uint32_t total) {
    return threshold == NULL ? LODE_NONE : threshold_count(threshold, total, false);
}

static lode_status set_class_ranges(run *mining) {
    const class_limit *limit = NULL;
    for (size_t i = 0; (limit = pipeline_class_limit(mining->pipeline, i)) != NULL; i++) {
        uint32_t number = 0;
        LODE_TRY(find_class(mining, limit->class_name, &number));
        if (mining->reported.class_ranges == NULL) {
            mining->reported.class_ranges = calloc(mining->class_count, sizeof(count_range));
            if (mining->reported.class_ranges == NULL) {
                return LODE_OUT_OF_MEMORY();
            }
            for (uint32_t c = 0; c < mining->class_count; c++) {
                mining->reported.class_ranges[c].max = LODE_NONE;
            }
        }
        uint32_t members = 0;
        for (uint32_t graph = 0; graph < lode_database_size(mining->database); graph++) {
            members += lode_database_class(mining->database, graph) == number;
        }
        mining->reported.class_ranges[number] =
            (count_range){limit->min == NULL ? 0 : threshold_count(limit->min, members, true),
                          upper_count(limit->max, members)};
    }
    return LODE_OK;
}

static uint32_t size_setting(const run *mining, const char *flag, uint32_t fallback) {
    const uint64_t value = pipeline_number(mining->pipeline, flag, fallback);
    return value < LODE_NONE ? (uint32_t)value : LODE_NONE;
}

static lode_shape shape_setting(const run *mining) {
    const char *shape = pipeline_setting(mining->pipeline, "shape");
    if (shape != NULL && strcmp(shape, "paths") == 0) {
        return LODE_SHAPE_PATHS;
    }
    return shape != NULL && strcmp(shape, "trees") == 0 ? LODE_SHAPE_TREES : LODE_SHAPE_ANY;
}

lode_status run_set_bounds(run *mining) {
    const lode_pipeline *pipeline = mining->pipeline;
    LODE_TRY(run_set_focus(mining));
    const char *support = pipeline_setting(pipeline, "support");
    const uint32_t min_support =
        support == NULL ? 1 : threshold_count(support, mining->focus_graphs, true);
    mining->limits = (lode_limits){
        min_support > 0 ? min_support : 1, size_setting(mining, "max-edges", LODE_NONE),
        size_setting(mining, "max-vertices", LODE_NONE), shape_setting(mining)};
    if (mining->top_support > mining->limits.min_support) {
        mining->limits.min_support = mining->top_support;
    }
    mining->reported = (report_limits){
        .min_edges = size_setting(mining, "min-edges", 1),
        .min_vertices = size_setting(mining, "min-vertices", 0),
        .max_support = upper_count(pipeline_setting(pipeline, "max-support"), mining->focus_graphs),
        .max_complement = upper_count(pipeline_setting(pipeline, "max-complement"),
                                      lode_database_size(mining->database) - mining->focus_graphs)};
    return set_class_ranges(mining);
}

bool run_reports(const run *mining, const lode_result *result) {
    const report_limits *limits = &mining->reported;
    for (uint32_t c = 0; limits->class_ranges != NULL && c < result->class_count; c++) {
        if (result->class_support[c] < limits->class_ranges[c].min ||
            result->class_support[c] > limits->class_ranges[c].max) {
            return false;
        }
    }
    return result->graph.edge_count >= limits->min_edges &&
           result->graph.vertex_count >= limits->min_vertices &&
           result->support <= limits->max_support && result->complement <= limits->max_complement;
}

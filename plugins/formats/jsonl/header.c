/* The first line of a JSONL file: the kind of graphs, and the run that found the patterns. */
#include <stdlib.h>
#include <string.h>

#include "jsonl.h"
#include "reader.h"

/* The arrays that a lode_saved_run points to. */
typedef struct run_arrays {
    lode_saved_class *classes;
    const char **graph_names;
    uint32_t *graph_classes;
} run_arrays;

static const char *string_at(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

static lode_status read_count(const jsonl_reader *reader, const char *key, uint32_t *count) {
    const json_t *value = json_object_get(reader->header, key);
    *count = value == NULL ? 0 : count_of(value);
    return *count != LODE_NONE ? LODE_OK : wrong_value(reader, key, "a count");
}

static lode_status read_classes(const jsonl_reader *reader, lode_saved_run *run,
                                run_arrays *arrays) {
    const json_t *list = json_object_get(reader->header, "classes");
    run->class_count = (uint32_t)json_array_size(list);
    run->classes = arrays->classes = calloc((size_t)run->class_count + 1, sizeof *run->classes);
    if (arrays->classes == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    for (uint32_t i = 0; i < run->class_count; i++) {
        const json_t *item = json_array_get(list, i);
        arrays->classes[i] =
            (lode_saved_class){string_at(item, "name"), count_of(json_object_get(item, "graphs")),
                               !json_is_false(json_object_get(item, "focus"))};
        if (run->classes[i].name == NULL || run->classes[i].graphs == LODE_NONE) {
            return wrong_value(reader, "classes", "a list of objects with \"name\" and \"graphs\"");
        }
    }
    return LODE_OK;
}

static lode_status read_graph_table(const jsonl_reader *reader, lode_saved_run *run,
                                    run_arrays *arrays) {
    const json_t *names = json_object_get(reader->header, "graph_names");
    const json_t *classes = json_object_get(reader->header, "graph_classes");
    if (names == NULL) {
        return LODE_OK;
    }
    if (json_array_size(names) != run->graph_count) {
        return wrong_value(reader, "graph_names", "a list as long as \"graph_count\" says");
    }
    LODE_TRY(strings_of(reader, names, "graph_names", &arrays->graph_names));
    run->graph_names = arrays->graph_names;
    if (classes == NULL) {
        return LODE_OK;
    }
    run->graph_classes = arrays->graph_classes =
        calloc((size_t)run->graph_count + 1, sizeof *run->graph_classes);
    if (arrays->graph_classes == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    for (uint32_t graph = 0; graph < run->graph_count; graph++) {
        const json_t *item = json_array_get(classes, graph);
        arrays->graph_classes[graph] = count_of(item);
        if (!json_is_null(item) && count_of(item) >= run->class_count) {
            return wrong_value(reader, "graph_classes",
                               "a position in \"classes\", or null, for each graph");
        }
    }
    return LODE_OK;
}

static lode_status read_run(const jsonl_reader *reader, run_arrays *arrays) {
    const json_t *header = reader->header;
    lode_saved_run run = {.size = sizeof run,
                          .lower_bounds = json_is_true(json_object_get(header, "lower_bounds")),
                          .count = string_at(header, "count"),
                          .pipeline = string_at(header, "pipeline"),
                          .occurrences = string_at(header, "occurrences")};
    LODE_TRY(read_count(reader, "graph_count", &run.graph_count));
    LODE_TRY(read_count(reader, "min_support", &run.min_support));
    LODE_TRY(read_count(reader, "focus_graphs", &run.focus_graphs));
    LODE_TRY(read_count(reader, "complement_graphs", &run.complement_graphs));
    LODE_TRY(read_classes(reader, &run, arrays));
    LODE_TRY(read_graph_table(reader, &run, arrays));
    return lode_input_saved_run(reader->input, &run);
}

lode_status read_header(const jsonl_reader *reader) {
    const json_t *header = reader->header;
    const uint64_t line = lode_input_line_number(reader->input);
    const uint32_t version = count_of(json_object_get(header, "version"));
    if (version == LODE_NONE || version == 0) {
        return wrong_value(reader, "version", "a number from 1");
    }
    if (version > JSONL_VERSION) {
        return lode_input_fail(reader->input, line,
                               "the file has version %u of the format, and this Lode reads up to "
                               "version %d; use a newer Lode",
                               version, JSONL_VERSION);
    }
    lode_builder_direction(reader->builder, line,
                           json_is_true(json_object_get(header, "directed"))
                               ? LODE_DIRECTION_ARCS
                               : LODE_DIRECTION_EDGES);
    if (json_is_true(json_object_get(header, "molecules"))) {
        lode_database_set_trait(reader->database, LODE_MOLECULES);
    }
    const char *content = string_at(header, "content");
    if (content == NULL || strcmp(content, "patterns") != 0) {
        return LODE_OK;
    }
    run_arrays arrays = {0};
    const lode_status status = read_run(reader, &arrays);
    free(arrays.classes);
    free(arrays.graph_names);
    free(arrays.graph_classes);
    return status;
}

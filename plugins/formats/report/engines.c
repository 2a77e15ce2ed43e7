/* Loads the layout modules, which lie in a folder beside this plugin. */
#include <dlfcn.h>
#include <string.h>

#include "drawing.h"

static const char *const module_names[ENGINE_COUNT] = {"coordgen", "graphviz"};

static lode_status load_engine(layout_engine engine, layout_function *function) {
    Dl_info plugin;
    if (dladdr(module_names, &plugin) == 0 || strrchr(plugin.dli_fname, '/') == NULL) {
        return LODE_FAIL(LODE_FAILED, "cannot find the folder of the report plugin");
    }
    lode_text path = {0};
    lode_text_add_bytes(&path, plugin.dli_fname,
                        (size_t)(strrchr(plugin.dli_fname, '/') - plugin.dli_fname));
    lode_text_format(&path, "/layout/%s.so", module_names[engine]);
    if (path.failed) {
        lode_text_free(&path);
        return LODE_OUT_OF_MEMORY();
    }
    /* Never closed: both libraries keep global state. */
    void *module = dlopen(path.data, RTLD_NOW | RTLD_LOCAL);
    lode_text_free(&path);
    void *symbol = module == NULL ? NULL : dlsym(module, "lode_layout");
    if (symbol == NULL) {
        return LODE_FAIL(LODE_FAILED, "cannot draw: %s; install %s, or choose another format",
                         dlerror(), module_names[engine]);
    }
    memcpy(function, &symbol, sizeof *function);
    return LODE_OK;
}

lode_status lay_out(painter *artist, layout_engine engine, const lode_graph *graph, point *points) {
    if (graph->vertex_count == 1) {
        points[0] = (point){0, 0};
        return LODE_OK;
    }
    if (artist->engines[engine] == NULL) {
        LODE_TRY(load_engine(engine, &artist->engines[engine]));
    }
    bool placed = artist->engines[engine](graph, points);
    for (uint32_t v = 0; placed && v < graph->vertex_count; v++) {
        placed = isfinite(points[v].x) && isfinite(points[v].y);
    }
    return placed ? LODE_OK
                  : LODE_FAIL(LODE_FAILED,
                              "%s cannot lay out a graph of %u vertices; choose another format",
                              module_names[engine], graph->vertex_count);
}

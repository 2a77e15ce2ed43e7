#include "io/output.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "io/formats.h"
#include "io/sink.h"
#include "pipeline/context.h"

enum { FULL_BUFFER = 256 * 1024 };

static const char DEFAULT_FORMAT[] = "lg";

struct output {
    lode_context writer;
    const lode_write_ops *ops;
    lode_output_info info;
    sink *file;
    lode_text buffer;
    uint64_t written;
};

static const char *output_path(const lode_pipeline *pipeline) {
    const char *path = pipeline_setting(pipeline, "output");
    return path != NULL && strcmp(path, "-") != 0 ? path : NULL;
}

static lode_status choose_writer(const lode_pipeline *pipeline, const stage_choice **format) {
    const char *name = pipeline_setting(pipeline, "output-format");
    const char *path = output_path(pipeline);
    *format = name == NULL && path != NULL ? format_to_write(pipeline, path) : NULL;
    return *format != NULL ? LODE_OK
                           : format_named(pipeline, LODE_SLOT_WRITE,
                                          name != NULL ? name : DEFAULT_FORMAT, format);
}

bool output_provides(const lode_pipeline *pipeline, const char *capability) {
    const stage_choice *format = NULL;
    return choose_writer(pipeline, &format) == LODE_OK &&
           stage_provides(stage_choice_stage(format), capability);
}

static lode_status spare_input(const char *input, const char *path, const struct stat *target) {
    struct stat source;
    const int found = strcmp(input, "-") == 0 ? fstat(0, &source) : stat(input, &source);
    if (found == 0 && source.st_dev == target->st_dev && source.st_ino == target->st_ino) {
        return LODE_FAIL(LODE_BAD_USAGE,
                         "%s: this is an input, and would be lost; write to another file", path);
    }
    return LODE_OK;
}

lode_status output_spare(const lode_pipeline *pipeline, const char *input) {
    const char *path = output_path(pipeline);
    struct stat target;
    return path != NULL && stat(path, &target) == 0 && S_ISREG(target.st_mode)
               ? spare_input(input, path, &target)
               : LODE_OK;
}

static lode_status spare_inputs(const lode_pipeline *pipeline, const char *path,
                                const struct stat *target) {
    static const char *const read_flags[] = {"input", "classes", "seed"};
    for (size_t flag = 0; flag < sizeof read_flags / sizeof *read_flags; flag++) {
        const char *input = NULL;
        for (size_t i = 0; (input = pipeline_setting_at(pipeline, read_flags[flag], i)); i++) {
            LODE_TRY(spare_input(input, path, target));
        }
    }
    return LODE_OK;
}

static lode_status check_destination(const lode_pipeline *pipeline, const char *path) {
    struct stat target;
    if (path == NULL || strcmp(path, "-") == 0) {
        return LODE_OK;
    }
    if (stat(path, &target) == 0) {
        if (!S_ISREG(target.st_mode) && !S_ISDIR(target.st_mode)) {
            return LODE_OK; /* a pipe must be opened once only */
        }
        LODE_TRY(spare_inputs(pipeline, path, &target));
    }
    sink *trial = NULL;
    const lode_status status = sink_open(path, false, &trial);
    sink_free(trial);
    return status;
}

lode_status output_check(const lode_pipeline *pipeline) {
    const stage_choice *format = NULL;
    LODE_TRY(choose_writer(pipeline, &format));
    const char *path = output_path(pipeline);
    const char *statistics = pipeline_setting(pipeline, "stats");
    if (path != NULL && statistics != NULL && strcmp(path, statistics) == 0 &&
        strcmp(path, "/dev/null") != 0) {
        return LODE_FAIL(LODE_BAD_USAGE, "%s: named for results and statistics; give two files",
                         path);
    }
    LODE_TRY(check_destination(pipeline, path));
    LODE_TRY(check_destination(pipeline, statistics));
    const char *dot = path != NULL ? strrchr(path, '.') : NULL;
    if (dot != NULL && strchr(dot, '/') == NULL && !is_gzip_name(path) &&
        pipeline_setting(pipeline, "output-format") == NULL &&
        format_to_write(pipeline, path) == NULL) {
        pipeline_note(pipeline,
                      "%s: no installed format has this extension, so it is written as %s; "
                      "--output-format chooses another",
                      path, DEFAULT_FORMAT);
    }
    return LODE_OK;
}

static lode_status drain(output *out, lode_text *text) {
    if (text->failed) {
        return LODE_OUT_OF_MEMORY();
    }
    const size_t length = text->length;
    if (length == 0) {
        return LODE_OK;
    }
    const lode_status status = sink_write(out->file, text->data, length);
    lode_text_commit(text, text->data);
    return status;
}

lode_status lode_context_flush(lode_context *context, lode_text *out) {
    return context->output != NULL ? drain(context->output, out) : LODE_OK;
}

static lode_status begin(output *out) {
    LODE_TRY(choose_writer(out->writer.pipeline, &out->writer.choice));
    out->ops = stage_choice_stage(out->writer.choice)->ops;
    const char *path = out->info.path;
    LODE_TRY(context_open(&out->writer));
    LODE_TRY(sink_open(path, path != NULL && is_gzip_name(path), &out->file));
    return out->ops->begin == NULL ? LODE_OK
                                   : out->ops->begin(out->writer.self, &out->info, &out->buffer);
}

lode_status output_open(const lode_pipeline *pipeline, const lode_output_info *info, output **out) {
    output *made = calloc(1, sizeof *made);
    *out = NULL;
    if (made == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    made->writer = (lode_context){.pipeline = pipeline, .database = info->database, .output = made};
    made->info = *info;
    made->info.path = output_path(pipeline);
    const lode_status status = begin(made);
    if (status != LODE_OK) {
        output_free(made);
        return status;
    }
    *out = made;
    return LODE_OK;
}

bool output_wants_graphs(const output *out) {
    return stage_provides(out->writer.stage, "graph-lists");
}

lode_status output_write(output *out, const lode_result *result) {
    LODE_TRY(out->ops->write(out->writer.self, out->written++, result, &out->buffer));
    return out->buffer.length >= FULL_BUFFER || out->buffer.failed ? drain(out, &out->buffer)
                                                                   : LODE_OK;
}

lode_status output_commit(output *out, const char *partial) {
    out->info.partial = partial;
    if (out->ops->end != NULL) {
        LODE_TRY(out->ops->end(out->writer.self, &out->info, &out->buffer));
    }
    LODE_TRY(drain(out, &out->buffer));
    return sink_commit(out->file, false);
}

void output_free(output *out) {
    if (out != NULL) {
        context_close(&out->writer);
        sink_free(out->file);
        lode_text_free(&out->buffer);
        free(out);
    }
}

#include "output.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/base.h"
#include "destination.h"
#include "formats.h"
#include "pipeline/pipeline.h"
#include "saved.h"

enum { FULL_BUFFER = 256 * 1024, GRACE_NANOSECONDS = NANOSECONDS_PER_SECOND / 2 };

static const char DEFAULT_FORMAT[] = "lg";

/* A further file of the output; without a sink, one that is to be removed. */
typedef struct companion {
    char *path;
    sink *file;
} companion;

struct output {
    lode_context writer;
    const lode_write_ops *ops;
    lode_output_info info;
    sink *file;
    lode_text *text;    /* takes the place of the file, unless NULL */
    uint64_t stop_seen; /* when it was first noticed that the call is to end; or 0 */
    lode_status cut;    /* why something was left out after that */
    lode_text buffer;
    uint64_t written;
    lode_text main_path; /* if the output is a folder, the main file in it */
    bool made_folder;
    companion *companions;
    size_t companion_count, companion_capacity;
};

static const char *output_path(const lode_pipeline *pipeline) {
    const char *path = pipeline_setting(pipeline, "output");
    return path != NULL && strcmp(path, "-") != 0 ? path : NULL;
}

/* `name` may be NULL. */
static lode_status choose_writer(const lode_pipeline *pipeline, const char *name,
                                 const stage_choice **format) {
    name = name != NULL ? name : pipeline_setting(pipeline, "output-format");
    const char *path = output_path(pipeline);
    *format = name == NULL && path != NULL ? format_to_write(pipeline, path) : NULL;
    return *format != NULL ? LODE_OK
                           : format_named(pipeline, LODE_SLOT_WRITE,
                                          name != NULL ? name : DEFAULT_FORMAT, format);
}

bool output_provides(const lode_pipeline *pipeline, const char *capability) {
    const stage_choice *format = NULL;
    return (strcmp(capability, "graph-lists") == 0 &&
            pipeline_switch(pipeline, "count-occurrences")) ||
           (choose_writer(pipeline, NULL, &format) == LODE_OK &&
            stage_provides(stage_choice_stage(format), capability));
}

lode_status output_spare(const lode_pipeline *pipeline, const char *input) {
    return spare_input(pipeline, input, output_path(pipeline));
}

static bool names_folder(const stage_choice *format, const char *path) {
    return path != NULL && format_main_suffix(format) != NULL && !format_fits_path(format, path);
}

lode_status output_check(const lode_pipeline *pipeline) { return output_check_as(pipeline, NULL); }

lode_status output_check_as(const lode_pipeline *pipeline, const char *name) {
    const stage_choice *format = NULL;
    LODE_TRY(choose_writer(pipeline, name, &format));
    const char *path = output_path(pipeline);
    const char *statistics = pipeline_setting(pipeline, "stats");
    if (path != NULL && statistics != NULL && same_destination(path, statistics)) {
        return LODE_FAIL(LODE_BAD_USAGE, "%s: named for results and statistics; give two files",
                         path);
    }
    LODE_TRY(names_folder(format, path) ? LODE_OK : check_destination(pipeline, path));
    LODE_TRY(check_destination(pipeline, statistics));
    const char *dot = path != NULL ? strrchr(path, '.') : NULL;
    if (dot != NULL && strchr(dot, '/') == NULL && !is_gzip_name(path) && name == NULL &&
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
    lode_status status = LODE_OK;
    if (out->text != NULL) {
        lode_text_add_bytes(out->text, text->data, length);
        status = out->text->failed ? LODE_OUT_OF_MEMORY() : LODE_OK;
    } else {
        status = sink_write(out->file, text->data, length);
    }
    lode_text_commit(text, text->data);
    return status;
}

/* The system caches a file in larger pieces if writes start at round places. A stream gets whole
 * results instead. */
static lode_status drain_whole_buffers(output *out) {
    lode_text *text = &out->buffer;
    if (text->failed || out->file == NULL || !sink_is_draft(out->file)) {
        return drain(out, text);
    }
    const size_t rest = text->length % FULL_BUFFER;
    const lode_status status = sink_write(out->file, text->data, text->length - rest);
    memmove(text->data, text->data + text->length - rest, rest);
    lode_text_commit(text, text->data + rest);
    return status;
}

lode_status lode_context_flush(lode_context *context, lode_text *out) {
    return context->output != NULL ? drain(context->output, out) : LODE_OK;
}

const lode_output_info *lode_context_output(const lode_context *context) { return context->info; }

lode_status lode_context_add_file(lode_context *context, const char *path,
                                  const lode_text *content) {
    output *out = context->output;
    if (out == NULL || out->text != NULL) {
        return LODE_FAIL(LODE_BAD_USAGE, "%s: only the writer of the output can add a file", path);
    }
    LODE_TRY(check_destination(context->pipeline, path));
    LODE_TRY(LODE_RESERVE(out->companions, out->companion_capacity, out->companion_count + 1));
    companion *added = &out->companions[out->companion_count++];
    *added = (companion){.path = strdup(path)};
    if (added->path == NULL || (content != NULL && content->failed)) {
        return LODE_OUT_OF_MEMORY();
    }
    if (content == NULL) {
        return LODE_OK;
    }
    LODE_TRY(sink_open(added->path, is_gzip_name(path), &added->file));
    return sink_write(added->file, content->data, content->length);
}

lode_status writer_suits(const stage_choice *format, const lode_database *database) {
    const lode_stage *stage = stage_choice_stage(format);
    return !lode_database_is(database, LODE_MULTIGRAPH) ||
                   (stage->traits & LODE_STAGE_MULTIGRAPH) != 0
               ? LODE_OK
               : LODE_FAIL(LODE_BAD_USAGE,
                           "the format '%s' cannot hold self-loops or parallel edges; leave them "
                           "out with --drop-loops and --drop-parallel, or write another format",
                           stage->name);
}

static lode_status begin(output *out, const char *format) {
    const lode_pipeline *pipeline = out->writer.pipeline;
    LODE_TRY(choose_writer(pipeline, format, &out->writer.choice));
    LODE_TRY(writer_suits(out->writer.choice, out->info.database));
    if (pipeline_switch(pipeline, "count-occurrences") &&
        !stage_provides(stage_choice_stage(out->writer.choice), "occurrence-counts")) {
        pipeline_note(
            pipeline,
            "--count-occurrences does nothing here, as the format '%s' has no place for counts",
            stage_choice_stage(out->writer.choice)->name);
    }
    out->ops = stage_choice_stage(out->writer.choice)->ops;
    if (names_folder(out->writer.choice, out->info.path)) {
        LODE_TRY(prepare_folder(out->info.path, format_main_suffix(out->writer.choice),
                                &out->main_path, &out->made_folder));
        out->info.path = out->main_path.data;
        LODE_TRY(check_destination(out->writer.pipeline, out->info.path));
    }
    const char *path = out->info.path;
    LODE_TRY(context_open(&out->writer));
    if (out->text == NULL) {
        LODE_TRY(sink_open(path, path != NULL && is_gzip_name(path), &out->file));
    }
    return out->ops->begin == NULL ? LODE_OK
                                   : out->ops->begin(out->writer.self, &out->info, &out->buffer);
}

lode_status output_open(const lode_pipeline *pipeline, const lode_output_info *info, output **out) {
    return output_open_as(pipeline, info, NULL, NULL, out);
}

lode_status output_open_as(const lode_pipeline *pipeline, const lode_output_info *info,
                           const char *format, lode_text *text, output **out) {
    output *made = calloc(1, sizeof *made);
    *out = NULL;
    if (made == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    made->info = *info;
    made->writer = writer_context(pipeline, &made->info);
    made->writer.output = made;
    made->text = text;
    made->info.path = text == NULL ? output_path(pipeline) : NULL;
    made->info.partial = NULL;
    const lode_status status = begin(made, format);
    if (status != LODE_OK) {
        output_free(made);
        return status;
    }
    *out = made;
    return LODE_OK;
}

lode_output_info output_about_patterns(const lode_pipeline *pipeline, const class_focus *focus) {
    const char *count = pipeline_setting(pipeline, "count");
    return (lode_output_info){.database = focus->database,
                              .patterns = true,
                              .count = count == NULL ? "graphs" : count,
                              .focus_graphs = focus->focus_graphs,
                              .complement_graphs = focus->complement_graphs};
}

bool output_wants_graphs(const output *out) {
    return stage_provides(out->writer.stage, "graph-lists") ||
           pipeline_switch(out->writer.pipeline, "count-occurrences");
}

/* What waits to be written when a stop comes gets a moment, since the search has paid for it. */
bool output_is_cut(output *out) {
    const control *call = pipeline_control(out->writer.pipeline);
    const bool stopped = atomic_load_explicit(&call->stop, memory_order_relaxed);
    if (out->cut != LODE_OK || (!stopped && call->deadline == 0)) {
        return out->cut != LODE_OK;
    }
    const uint64_t now = clock_coarse_nanoseconds();
    if (out->stop_seen == 0 && (stopped || now >= call->deadline)) {
        out->stop_seen = now;
    }
    if (out->stop_seen != 0 && now - out->stop_seen > GRACE_NANOSECONDS) {
        out->cut = stopped ? LODE_STOPPED : LODE_TIMED_OUT;
    }
    return out->cut != LODE_OK;
}

void output_cut(output *out, lode_status stop) { out->cut = stop; }

static lode_status explain_failure(const output *out, lode_status status) {
    if (status != LODE_NO_MEMORY || strcmp(lode_error(), "out of memory") != 0) {
        return status;
    }
    return LODE_FAIL(status,
                     "out of memory while the format '%s' held %llu results; ask for "
                     "fewer with --support, --closed or --top, or write .lg or JSONL",
                     out->writer.stage->name, (unsigned long long)out->written);
}

lode_status output_write(output *out, const lode_result *result) {
    if (output_is_cut(out)) {
        return LODE_OK;
    }
    lode_status status = out->ops->write(out->writer.self, out->written++, result, &out->buffer);
    if (status == LODE_OK && (out->buffer.length >= FULL_BUFFER || out->buffer.failed)) {
        status = drain_whole_buffers(out);
    }
    return explain_failure(out, status);
}

static lode_status commit(output *out) {
    if (out->ops->end != NULL) {
        LODE_TRY(out->ops->end(out->writer.self, &out->info, &out->buffer));
    }
    LODE_TRY(drain(out, &out->buffer));
    for (size_t i = 0; i < out->companion_count; i++) {
        if (out->companions[i].file != NULL) {
            LODE_TRY(sink_commit(out->companions[i].file));
        } else {
            (void)unlink(out->companions[i].path);
        }
    }
    return out->file != NULL ? sink_commit(out->file) : LODE_OK;
}

lode_status output_commit(output *out, const char *partial) {
    out->info.partial = partial != NULL ? partial : stop_reason(out->cut);
    LODE_TRY(explain_failure(out, commit(out)));
    return partial != NULL || out->cut == LODE_OK
               ? LODE_OK
               : LODE_FAIL(out->cut, "%s, so the result is partial", out->info.partial);
}

void output_free(output *out) {
    if (out != NULL) {
        context_close(&out->writer);
        sink_free(out->file);
        for (size_t i = 0; i < out->companion_count; i++) {
            sink_free(out->companions[i].file);
            free(out->companions[i].path);
        }
        if (out->made_folder) {
            (void)rmdir(output_path(out->writer.pipeline)); /* fails unless nothing was written */
        }
        free(out->companions);
        lode_text_free(&out->main_path);
        lode_text_free(&out->buffer);
        free(out);
    }
}

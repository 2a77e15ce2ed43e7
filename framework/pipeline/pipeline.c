/* A pipeline's life, and its links to the caller. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "pipeline/context.h"
#include "pipeline/state.h"

enum { NOTE_SIZE = 2048 };

static void note_plugin_problem(void *pipeline, const char *problem) {
    pipeline_note(pipeline, "%s", problem);
}

lode_status lode_pipeline_create(lode_pipeline **pipeline) {
    lode_pipeline *made = calloc(1, sizeof *made);
    *pipeline = NULL;
    if (made != NULL) {
        made->note_lock = arena_zeroed(&made->memory, 1, sizeof(pthread_mutex_t));
    }
    if (made == NULL || made->note_lock == NULL) {
        free(made);
        return LODE_OUT_OF_MEMORY();
    }
    (void)pthread_mutex_init(made->note_lock, NULL);
    made->plugins.report = note_plugin_problem;
    made->plugins.user = made;
    *pipeline = made;
    return LODE_OK;
}

void lode_pipeline_free(lode_pipeline *pipeline) {
    if (pipeline != NULL) {
        (void)pthread_mutex_destroy(pipeline->note_lock);
        catalogue_free(&pipeline->plugins);
        free(pipeline->settings);
        free(pipeline->files);
        arena_free(&pipeline->memory);
        free(pipeline);
    }
}

void lode_pipeline_on_note(lode_pipeline *pipeline, void (*callback)(void *user, const char *note),
                           void *user) {
    pipeline->on_note = callback;
    pipeline->note_user = user;
}

void lode_pipeline_on_progress(lode_pipeline *pipeline,
                               void (*callback)(void *user, const lode_progress *progress),
                               void *user) {
    pipeline->on_progress = callback;
    pipeline->progress_user = user;
}

static LODE_PRINTF(2, 0) void send_note(const lode_pipeline *pipeline, const char *format,
                                        va_list arguments) {
    if (pipeline->on_note != NULL) {
        char note[NOTE_SIZE];
        (void)vsnprintf(note, sizeof note, format, arguments);
        (void)pthread_mutex_lock(pipeline->note_lock);
        pipeline->on_note(pipeline->note_user, note);
        (void)pthread_mutex_unlock(pipeline->note_lock);
    }
}

void pipeline_note(const lode_pipeline *pipeline, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send_note(pipeline, format, arguments);
    va_end(arguments);
}

void lode_context_note(const lode_context *context, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send_note(context->pipeline, format, arguments);
    va_end(arguments);
}

void pipeline_report_progress(const lode_pipeline *pipeline, const lode_progress *progress) {
    if (pipeline->on_progress != NULL) {
        (void)pthread_mutex_lock(pipeline->note_lock);
        pipeline->on_progress(pipeline->progress_user, progress);
        (void)pthread_mutex_unlock(pipeline->note_lock);
    }
}

void lode_pipeline_stop(lode_pipeline *pipeline) { atomic_store(&pipeline->stop, true); }

void pipeline_forget_stop(lode_pipeline *pipeline) { atomic_store(&pipeline->stop, false); }

bool pipeline_stop_requested(const lode_pipeline *pipeline) {
    return atomic_load_explicit(&pipeline->stop, memory_order_relaxed);
}

/* The mpi scheduler as the host sees it. MPI's libraries are slow to load, so the transport that
 * links them is loaded only when the stage is used. */
#include <dlfcn.h>
#include <lode/search.h>
#include <stdlib.h>
#include <string.h>

typedef struct front {
    const lode_stage *transport;
    const lode_scheduler_ops *ops;
    void *state;
} front;

static const lode_stage mpi;

static lode_status load_transport(front *self) {
    Dl_info plugin;
    const char *slash = dladdr(&mpi, &plugin) != 0 ? strrchr(plugin.dli_fname, '/') : NULL;
    if (slash == NULL) {
        return LODE_FAIL(LODE_FAILED, "cannot find the folder of the mpi plugin");
    }
    lode_text path = {0};
    lode_text_format(&path, "%.*s/transport/open-mpi.so", (int)(slash - plugin.dli_fname),
                     plugin.dli_fname);
    if (path.failed) {
        lode_text_free(&path);
        return LODE_OUT_OF_MEMORY();
    }
    void *module = dlopen(path.data, RTLD_NOW | RTLD_LOCAL); /* MPI cannot be unloaded */
    lode_text_free(&path);
    const lode_plugin *entry = module == NULL ? NULL : dlsym(module, "lode_plugin_entry");
    if (entry == NULL) {
        return LODE_FAIL(LODE_FAILED,
                         "cannot load MPI: %s; install Open MPI, or leave out --scheduler mpi",
                         dlerror());
    }
    self->transport = entry->stages[0];
    self->ops = self->transport->ops;
    return LODE_OK;
}

static lode_status create(lode_context *context, void **state) {
    front *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    lode_status status = load_transport(self);
    if (status == LODE_OK) {
        status = self->transport->create(context, &self->state);
    }
    if (status != LODE_OK) {
        free(self);
        return status;
    }
    *state = self;
    return LODE_OK;
}

static void destroy(void *state) {
    front *self = state;
    self->transport->destroy(self->state);
    free(self);
}

static void locate(void *state, uint32_t *rank, uint32_t *rank_count) {
    const front *self = state;
    self->ops->locate(self->state, rank, rank_count);
}

static lode_status send_message(void *state, uint32_t rank, const void *bytes, size_t length) {
    const front *self = state;
    return self->ops->send(self->state, rank, bytes, length);
}

static lode_status receive_message(void *state, uint32_t *rank, lode_text *message) {
    const front *self = state;
    return self->ops->receive(self->state, rank, message);
}

static void leave(void *state) {
    const front *self = state;
    self->ops->leave(self->state);
}

static const lode_scheduler_ops ops = {sizeof ops, locate, send_message, receive_message, leave};

static const lode_stage mpi = {.size = sizeof(lode_stage),
                               .slot = LODE_SLOT_SCHEDULER,
                               .name = "mpi",
                               .summary = "Shares the search among the ranks that mpirun starts",
                               .create = create,
                               .destroy = destroy,
                               .ops = &ops};

LODE_PLUGIN(&mpi);

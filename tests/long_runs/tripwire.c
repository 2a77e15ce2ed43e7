/* A check that signals its own process at a chosen point of the search, so that tests need no
 * clock. It takes its orders from the environment, as options would be part of a checkpoint:
 *
 *   TRIP_AT, TRIP_SIGNAL   send this signal at the process's so-manieth pattern
 *   TRIP_RANK              in this MPI rank only
 *   DAWDLE_AT              wait at this pattern, until a periodic save is due
 *   NAP                    wait so many microseconds at each pattern */
#include <lode/search.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

enum { DAWDLE_MICROSECONDS = 250000 };

static _Atomic long patterns_seen;

static long order(const char *name) {
    const char *value = getenv(name);
    return value == NULL ? 0 : strtol(value, NULL, 10);
}

static lode_status screen(void *context, lode_node *node) {
    (void)node;
    const long seen = ++patterns_seen;
    const long wait = seen == order("DAWDLE_AT") ? DAWDLE_MICROSECONDS : order("NAP");
    if (wait > 0) {
        (void)usleep((useconds_t)wait);
    }
    if (seen != order("TRIP_AT") || order("TRIP_RANK") != order("OMPI_COMM_WORLD_RANK")) {
        return LODE_OK;
    }
    (void)raise((int)order("TRIP_SIGNAL"));
    return lode_context_poll(context);
}

static const lode_check_ops ops = {.size = sizeof ops, .screen = screen};

static const lode_stage tripwire = {.size = sizeof tripwire,
                                    .slot = LODE_SLOT_CHECK,
                                    .name = "tripwire",
                                    .summary = "Sends a signal during the search",
                                    .traits = LODE_STAGE_DIRECTED | LODE_STAGE_STATELESS,
                                    .ops = &ops};

LODE_PLUGIN(&tripwire);

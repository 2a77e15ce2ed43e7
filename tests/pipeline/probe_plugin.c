/* A check that prunes nothing, declares no traits, and says which options reached it. */
#include <lode/search.h>

static lode_status create(lode_context *context, void **self) {
    const char *file = lode_option_text(context, "file");
    lode_context_note(context, "probe: depth=%lld loud=%d side=%s file=%s",
                      (long long)lode_option_integer(context, "depth"),
                      lode_option_switch(context, "loud"), lode_option_text(context, "side"),
                      file != NULL ? file : "none");
    *self = context;
    return LODE_OK;
}

static const lode_option options[] = {{"depth", LODE_OPTION_INTEGER, "3", "1..9", "a number"},
                                      {"loud", LODE_OPTION_SWITCH, "false", NULL, "a switch"},
                                      {"side", LODE_OPTION_CHOICE, "left", "left|right", "a word"},
                                      {"file", LODE_OPTION_PATH, NULL, NULL, "a path"},
                                      {0}};

static const lode_check_ops ops = {.size = sizeof ops};

static const lode_stage probe = {.size = sizeof probe,
                                 .slot = LODE_SLOT_CHECK,
                                 .name = "probe",
                                 .options = options,
                                 .excludes = "wants-maximal",
                                 .create = create,
                                 .ops = &ops};

static const lode_stage namesake = {.size = sizeof namesake,
                                    .slot = LODE_SLOT_CHECK,
                                    .name = "first-edge",
                                    .summary = "hides the shipped stage",
                                    .ops = &ops};

LODE_PLUGIN(&probe, &namesake);

/* Runs the built `lode` command in a scratch folder of the current test. */
#ifndef LODE_TESTS_COMMAND_H
#define LODE_TESTS_COMMAND_H

#include <lode/base.h>

/* The test's own folder, made on first use and removed when the test ends. */
const char *scratch_folder(void);
/* The path of a file in it. This and the other strings here last until the test ends. */
const char *scratch_path(const char *name);
const char *scratch_write(const char *name, const char *content);
const char *scratch_write_bytes(const char *name, const void *bytes, size_t length);
/* NULL if there is no such file. */
const char *scratch_read(const char *name);

typedef struct command_result {
    int status; /* the exit status, or 128 plus the signal */
    const char *out, *err;
} command_result;

/* Runs a shell line in the scratch folder, with the built `lode` first on the PATH. */
command_result shell(const char *format, ...) LODE_PRINTF(1, 2);

/* The path of a real data set beside the checkout; skips the test if it is not there. */
const char *real_data(const char *name);

#endif

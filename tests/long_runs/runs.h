/* What the tests of long runs share. */
#ifndef LODE_TESTS_RUNS_H
#define LODE_TESTS_RUNS_H

#include "support/command.h"

/* A run of some thousand patterns, with the tripwire among its checks. */
#define SHORT_RUN "lode mine drugs.csv --pipeline tripwire.yaml --support 8"
/* A run that would not end in years. */
#define ENDLESS_RUN "lode mine cliques.lg --pipeline tripwire.yaml --support 2"

/* Puts the files of both runs into the scratch folder. */
void prepare_runs(void);
/* Runs a shell line, and fails the test on any other exit status. */
command_result expect_exit(int status, const char *format, ...) LODE_PRINTF(2, 3);
void expect_text(const char *text, const char *part);
/* Both .lg files have the same patterns, at least one, and as often. */
void expect_same_patterns(const char *file, const char *reference);
/* The .lg file says that it is partial, and Lode reads it. */
void expect_partial(const char *file);

#endif

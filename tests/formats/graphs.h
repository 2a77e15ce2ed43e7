/* Reads files of the scratch folder through the library, and spells what they hold. */
#ifndef LODE_TESTS_FORMATS_GRAPHS_H
#define LODE_TESTS_FORMATS_GRAPHS_H

#include <criterion/criterion.h>
#include <lode/lode.h>
#include <string.h>

#include "support/command.h"

/* A line for each graph, as in "NAME/CLASS: ID=LABEL ID=LABEL | ID-ID=LABEL", with '>' for '-' in
 * an arc, and edges sorted. A failure gives "error: MESSAGE". `settings` is "name=value name", and
 * may be empty. The text lasts until the next call. */
const char *graphs_of(const char *file, const char *settings);
/* The same for a file that is first given this content. */
const char *graphs_in(const char *file, const char *content, const char *settings);
/* The notes of the latest of these calls. */
const char *latest_notes(void);
void convert(const char *from, const char *to);

void expect_text(const char *text, const char *expected);
/* Expects each of `parts`, which '|' divides. */
void expect_parts(const char *text, const char *parts);
void expect_error(const char *text, const char *parts);
/* Expects an exit status, and parts of what went to stderr. */
void expect_exit(command_result result, int status, const char *parts);

#endif

/* Short ways to write small databases, mine them, and compare a pipeline with brute force. */
#ifndef TESTS_CLOSED_HELPERS_H
#define TESTS_CLOSED_HELPERS_H

#include <criterion/criterion.h>
#include <string.h>

#include "support/command.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Writes a `.lg` file. Graphs are separated by '|'. Each is one letter for each vertex, then its
 * edges as digit, label, digit: "CCO 0-1 1=2". */
void write_graphs(const char *name, const char *graphs);

/* Mines in.lg with `stages`, a YAML mapping, or by the flags alone if that is NULL. Returns the
 * results in the notation above, each followed by " *SUPPORT\n". Statistics go to stats.json. */
const char *mine(const char *stages, const char *flags);
/* The same, but only each result's sorted letters, edge count and support: "CCO 2 *1". Sorted. */
const char *mine_formulas(const char *stages, const char *flags);

/* The number after `key` in the latest statistics, from the first mention of `section` on. */
unsigned long statistic(const char *section, const char *key);

command_result verify(const char *stages, const char *flags);
void expect_brute_force(const char *stages, const char *flags);

#endif

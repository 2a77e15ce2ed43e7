/* Assertions on what the command says. */
#ifndef LODE_TESTS_EXPECT_H
#define LODE_TESTS_EXPECT_H

#include <criterion/criterion.h>

#include "support/command.h"

/* Writes g.lg: a triangle A-B-C, the same with a tail at C, and a path A-B-C. Seven patterns occur
 * at least twice; A-B, B-C and A-B-C occur three times. */
void write_small_graphs(void);

/* Runs a shell line. It must end with `status`, and have said each of `parts`, which are separated
 * by " ... ", in that order on standard output and then standard error. */
command_result expect_run(const char *line, int status, const char *parts);

#endif

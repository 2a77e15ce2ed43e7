/* What the tests of the algorithms share. */
#ifndef LODE_TESTS_ALGORITHMS_CASES_H
#define LODE_TESTS_ALGORITHMS_CASES_H

#include "support/command.h"

/* Compares a pipeline in configs/ with brute force. */
void expect_config_verified(const char *name, const char *flags, unsigned trials);
/* The same for an extend and a check stage, with each label order and traversal. */
void expect_verified_in_all_orders(const char *extend, const char *check);
/* Compares with gSpan on patterns that are too large for brute force. */
void expect_agreement_on_large_patterns(const char *algorithm);
void expect_refused_with_repository(const char *extend, const char *check);
/* Compares the supports and graph lists of an occurrence stage with those of the default. */
void expect_same_occurrences(const char *stage);

/* Writes pipeline.yaml. */
void write_pipeline(const char *order, const char *traverse, const char *extend,
                    const char *checks);
/* Writes graphs.lg: seeded random graphs with six vertices, and three labels of each kind. */
void write_dense_graphs(unsigned count);

/* Mines a complete graph of one label, and gives the statistics. */
const char *mine_complete_graph(unsigned vertex_count, bool directed, const char *flags);
/* The first number of that name in the statistics. */
unsigned long statistic(const char *statistics, const char *name);
unsigned long stage_statistic(const char *statistics, const char *stage, const char *name);

#endif

#ifndef LODE_TESTS_SUITE_FILES_H
#define LODE_TESTS_SUITE_FILES_H

#include "support/expect.h"

#define ONCE "warm-up: 0\nrepeats: 1\n"
/* The small graphs have 7 patterns at this support. */
#define SMALL "datasets: {small: {path: g.lg, supports: 2}}\n"
/* Prints the given columns of the CSV, a line for each row. */
#define COLUMNS(list)                                                                              \
    "lode bench s.yaml --print csv >r.csv; s=$?; cut -d, -f" list " r.csv; exit $s"

static inline void write_suite(const char *yaml) {
    write_small_graphs();
    scratch_write("s.yaml", yaml);
}

#endif

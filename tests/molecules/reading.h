/* Reads molecule files through the library, and describes what came of them. */
#ifndef TESTS_MOLECULES_READING_H
#define TESTS_MOLECULES_READING_H

#include <criterion/criterion.h>
#include <lode/lode.h>

#include "support/command.h"

/* Reads a file of the scratch folder with flags such as "match-charges=true
 * aromaticity=as-written". NULL if that fails. */
lode_database *read_molecules(const char *name, const char *flags);
/* For each graph "NAME/CLASS: C C O 0-1 1=2\n", or "error: " and the message. Names are left out
 * unless `named`. The text lasts until the next call. */
const char *describe(const char *name, const char *content, const char *flags, bool named);
/* Fails unless the two files hold the same connected graphs, in any atom order. */
void expect_same_graphs(const char *one, const char *other, const char *flags);

#define expect_text(found, part)                                                                   \
    do {                                                                                           \
        const char *whole_text = (found);                                                          \
        cr_expect(strstr(whole_text, part) != NULL, "'%s' is not in: %s", part, whole_text);       \
    } while (0)

#endif

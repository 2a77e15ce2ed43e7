/* The periodic table, as far as valences and aromaticity need it. */
#ifndef MOLECULES_ELEMENT_H
#define MOLECULES_ELEMENT_H

#include <lode/base.h>

enum {
    DUMMY = 0,
    HYDROGEN = 1,
    BORON = 5,
    CARBON = 6,
    NITROGEN = 7,
    OXYGEN = 8,
    FLUORINE = 9,
    SILICON = 14,
    PHOSPHORUS = 15,
    SULFUR = 16,
    CHLORINE = 17,
    ARGON = 18,
    ARSENIC = 33,
    SELENIUM = 34,
    BROMINE = 35,
    TELLURIUM = 52,
    IODINE = 53,
    ELEMENT_COUNT = 119
};

/* "*" for the dummy. */
const char *element_symbol(uint32_t element);
/* The atomic number, or LODE_NONE. */
uint32_t element_find(const char *symbol, size_t length);
int element_outer_electrons(uint32_t element);
/* Whether SMILES may write it without brackets. */
bool element_is_organic(uint32_t element);
/* Whether SMILES may write it in lower case. */
bool element_has_aromatic_symbol(uint32_t element);
/* The least usual valence from `at_least` on, or -1: metals and dummies have none. */
int element_valence(uint32_t element, int charge, int at_least);

#endif

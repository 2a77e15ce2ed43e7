#include "model/element.h"

static const char symbols[ELEMENT_COUNT][3] = {
    "*",  "H",  "He", "Li", "Be", "B",  "C",  "N",  "O",  "F",  "Ne", "Na", "Mg", "Al", "Si",
    "P",  "S",  "Cl", "Ar", "K",  "Ca", "Sc", "Ti", "V",  "Cr", "Mn", "Fe", "Co", "Ni", "Cu",
    "Zn", "Ga", "Ge", "As", "Se", "Br", "Kr", "Rb", "Sr", "Y",  "Zr", "Nb", "Mo", "Tc", "Ru",
    "Rh", "Pd", "Ag", "Cd", "In", "Sn", "Sb", "Te", "I",  "Xe", "Cs", "Ba", "La", "Ce", "Pr",
    "Nd", "Pm", "Sm", "Eu", "Gd", "Tb", "Dy", "Ho", "Er", "Tm", "Yb", "Lu", "Hf", "Ta", "W",
    "Re", "Os", "Ir", "Pt", "Au", "Hg", "Tl", "Pb", "Bi", "Po", "At", "Rn", "Fr", "Ra", "Ac",
    "Th", "Pa", "U",  "Np", "Pu", "Am", "Cm", "Bk", "Cf", "Es", "Fm", "Md", "No", "Lr", "Rf",
    "Db", "Sg", "Bh", "Hs", "Mt", "Ds", "Rg", "Cn", "Nh", "Fl", "Mc", "Lv", "Ts", "Og"};

const char *element_symbol(uint32_t element) { return symbols[element]; }

uint32_t element_find(const char *symbol, size_t length) {
    if (length != 1 && length != 2) {
        return LODE_NONE;
    }
    const int second = length == 2 ? symbol[1] : 0;
    for (uint32_t element = 0; element < ELEMENT_COUNT; element++) {
        if (symbols[element][0] == symbol[0] && symbols[element][1] == second) {
            return element;
        }
    }
    return LODE_NONE;
}

int element_outer_electrons(uint32_t element) {
    static const int noble_gases[] = {0, 2, 10, 18, 36, 54, 86, 118};
    const int number = (int)element;
    int period = 1;
    while (number > noble_gases[period]) {
        period++;
    }
    const int from_start = number - noble_gases[period - 1];
    const int to_end = noble_gases[period] - number;
    if (from_start <= 2 || period <= 3) {
        return from_start;
    }
    if (to_end <= 6) {
        return 8 - to_end;
    }
    return to_end <= 15 ? 18 - to_end : 3; /* the d block by its group, the f block as group 3 */
}

bool element_is_organic(uint32_t element) {
    return element == DUMMY || (element >= BORON && element <= FLUORINE) ||
           (element >= PHOSPHORUS && element <= CHLORINE) || element == BROMINE ||
           element == IODINE;
}

static bool is_metalloid(uint32_t element) {
    return element == SILICON || element == ARSENIC || element == SELENIUM || element == TELLURIUM;
}

bool element_has_aromatic_symbol(uint32_t element) {
    return (element >= BORON && element <= OXYGEN) || element == PHOSPHORUS || element == SULFUR ||
           is_metalloid(element);
}

int element_valence(uint32_t element, int charge, int at_least) {
    /* The usual case, without a branch on the element. */
    static const int8_t lowest[ELEMENT_COUNT] = {[CARBON] = 4, [NITROGEN] = 3, [OXYGEN] = 2};
    if (charge == 0 && lowest[element] > 0 && lowest[element] >= at_least) {
        return lowest[element];
    }
    if (element == DUMMY || !(element_is_organic(element) || is_metalloid(element))) {
        return -1;
    }
    /* An ion bonds like the element with as many electrons. */
    const int electrons = element_outer_electrons(element) - charge;
    int valence = electrons <= 4 ? electrons : 8 - electrons;
    const bool expands =
        element > FLUORINE ? electrons == 5 || electrons == 6 : element == NITROGEN && charge == 0;
    while (expands && valence < at_least && valence + 2 <= electrons) {
        valence += 2;
    }
    return valence >= at_least ? valence : -1;
}

#include "model/valence.h"

/* The valence left for hydrogens once a double bond, if one is wanted, is set aside. */
static int free_valence(const molecule *mol, uint32_t index, int hydrogens, bool *wants_double) {
    const atom *self = &mol->atoms[index];
    const int used = hydrogens + self->radicals + self->sums.orders;
    const int valence = self->valence != UNSTATED
                            ? self->valence + self->radicals
                            : element_valence(self->element, self->charge, used);
    const int left = valence > used ? valence - used : 0;
    *wants_double = (self->sums.aromatic > 0) & (left > 0) &
                    ((self->sums.multiple == 0) | (self->element != CARBON));
    return left - *wants_double;
}

int implied_hydrogens(const molecule *mol, uint32_t index) {
    bool wants_double = false;
    return free_valence(mol, index, 0, &wants_double);
}

void fill_valences(molecule *mol) {
    for (uint32_t index = 0; index < mol->atom_count; index++) {
        atom *self = &mol->atoms[index];
        if (self->hydrogens == UNSTATED) {
            self->hydrogens = free_valence(mol, index, 0, &self->wants_double);
        } else {
            free_valence(mol, index, self->hydrogens, &self->wants_double);
        }
    }
}

static const neighbour *find_neutral(const molecule *mol, uint32_t index, bond_kind kind,
                                     uint32_t element) {
    EACH_NEIGHBOUR(next, mol, index) {
        const atom *other = &mol->atoms[next->atom];
        if (mol->bonds[next->bond].kind == kind && other->element == element &&
            other->charge == 0) {
            return next;
        }
    }
    return NULL;
}

/* Moves one electron pair of such a bond, if there is one, to the neighbour. */
static bool polarise(molecule *mol, uint32_t index, bond_kind kind, uint32_t element) {
    const neighbour *next = find_neutral(mol, index, kind, element);
    if (next != NULL) {
        mol->bonds[next->bond].kind = kind - 1;
        mol->atoms[next->atom].charge--;
        mol->atoms[index].charge++;
        molecule_sum_bonds(mol);
    }
    return next != NULL;
}

static bool is_ylide(const molecule *mol, uint32_t index) {
    const neighbour *next = find_neutral(mol, index, BOND_DOUBLE, CARBON);
    next = next != NULL ? next : find_neutral(mol, index, BOND_DOUBLE, NITROGEN);
    return next != NULL && molecule_degree(mol, index) == 3 &&
           molecule_degree(mol, next->atom) >= 2;
}

static bool has_only_oxygens(const molecule *mol, uint32_t index) {
    EACH_NEIGHBOUR(next, mol, index) {
        if (mol->atoms[next->atom].element != OXYGEN) {
            return false;
        }
    }
    return true;
}

void separate_charges(molecule *mol) {
    for (uint32_t index = 0; index < mol->atom_count; index++) {
        const uint32_t element = mol->atoms[index].element;
        const int orders = mol->atoms[index].sums.orders;
        if (((orders < 3) | (element == CARBON)) || mol->atoms[index].charge != 0) {
            continue;
        }
        const bool halogen = element == CHLORINE || element == BROMINE || element == IODINE;
        if (element == NITROGEN && orders == 5) {
            if (!polarise(mol, index, BOND_DOUBLE, OXYGEN)) {
                polarise(mol, index, BOND_TRIPLE, NITROGEN);
            }
        } else if (element == PHOSPHORUS && orders == 5 && is_ylide(mol, index)) {
            polarise(mol, index, BOND_DOUBLE, OXYGEN);
        } else if (halogen && orders <= 7 && orders % 2 == 1 && has_only_oxygens(mol, index)) {
            while (polarise(mol, index, BOND_DOUBLE, OXYGEN)) {
            }
        }
    }
}

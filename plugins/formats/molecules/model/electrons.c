/* The atom types of the aromaticity model that the RDKit Book describes. */
#include "model/electrons.h"

static bool is_more_electronegative(uint32_t one, uint32_t other) {
    const int lead = element_outer_electrons(one) - element_outer_electrons(other);
    return lead > 0 || (lead == 0 && one < other);
}

/* Whether a multiple bond outside the rings takes the atom's electron away, as in a pyridone. */
static bool is_drawn_out(const molecule *mol, uint32_t index) {
    EACH_NEIGHBOUR(next, mol, index) {
        if (bond_order(mol->bonds[next->bond].kind) > 1) {
            return is_more_electronegative(mol->atoms[next->atom].element,
                                           mol->atoms[index].element);
        }
    }
    return false;
}

int pi_electrons(const molecule *mol, uint32_t index) {
    const atom *self = &mol->atoms[index];
    const bond_sums sums = self->sums;
    if (self->unresolved) {
        return NOT_AROMATIC;
    }
    if (self->element == DUMMY) {
        return sums.multiple > sums.chain_multiple ? 1 : ANY_ELECTRONS;
    }
    if (sums.connections + self->hydrogens > 3 || sums.multiple > 1 || self->element == ARSENIC ||
        !element_has_aromatic_symbol(self->element)) {
        return NOT_AROMATIC;
    }
    /* Of all radicals, only neutral carbon may be aromatic; an expanded valence never is. */
    const int valence = element_valence(self->element, self->charge, 0);
    const int radicals = valence - sums.orders - self->hydrogens;
    if (radicals < 0 || (radicals > 0 && (self->element != CARBON || self->charge != 0))) {
        return NOT_AROMATIC;
    }
    if (sums.multiple > 0) {
        return sums.chain_multiple > 0 && is_drawn_out(mol, index) ? 0 : 1;
    }
    if (element_outer_electrons(self->element) - self->charge - valence >= 2) {
        return 2;
    }
    return self->charge == 1 ? 0 : NOT_AROMATIC;
}

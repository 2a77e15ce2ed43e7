/* The atom types of the aromaticity model that the RDKit Book describes. */
#include "model/electrons.h"

typedef struct surroundings {
    int connections, valence, multiple_bonds;
    uint32_t exocyclic; /* the element across a multiple bond outside rings, or LODE_NONE */
} surroundings;

static surroundings survey(const molecule *mol, uint32_t index) {
    const int hydrogens = mol->atoms[index].hydrogens;
    surroundings around = {hydrogens, hydrogens, 0, LODE_NONE};
    EACH_NEIGHBOUR(next, mol, index) {
        const bond *each = &mol->bonds[next->bond];
        const int order = bond_order(each->kind);
        around.connections += order > 0;
        around.valence += order;
        around.multiple_bonds += order > 1;
        if (order > 1 && !each->in_ring) {
            around.exocyclic = mol->atoms[next->atom].element;
        }
    }
    return around;
}

static bool is_more_electronegative(uint32_t one, uint32_t other) {
    const int lead = element_outer_electrons(one) - element_outer_electrons(other);
    return lead > 0 || (lead == 0 && one < other);
}

int pi_electrons(const molecule *mol, uint32_t index) {
    const atom *self = &mol->atoms[index];
    if (self->unresolved) {
        return NOT_AROMATIC;
    }
    const surroundings around = survey(mol, index);
    if (self->element == DUMMY) {
        return around.multiple_bonds > 0 && around.exocyclic == LODE_NONE ? 1 : ANY_ELECTRONS;
    }
    if (around.connections > 3 || around.multiple_bonds > 1 || self->element == ARSENIC ||
        !element_has_aromatic_symbol(self->element)) {
        return NOT_AROMATIC;
    }
    /* Of all radicals, only neutral carbon may be aromatic; an expanded valence never is. */
    const int radicals = element_valence(self->element, self->charge, 0) - around.valence;
    if (radicals < 0 || (radicals > 0 && (self->element != CARBON || self->charge != 0))) {
        return NOT_AROMATIC;
    }
    if (around.multiple_bonds > 0) {
        const bool drawn_out = around.exocyclic != LODE_NONE &&
                               is_more_electronegative(around.exocyclic, self->element);
        return drawn_out ? 0 : 1;
    }
    const int unbonded =
        element_outer_electrons(self->element) - self->charge - around.valence - radicals;
    if (unbonded >= 2) {
        return 2;
    }
    return self->charge == 1 ? 0 : NOT_AROMATIC;
}

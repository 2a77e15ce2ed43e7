#include "model/molecule.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const char bond_symbols[] = " -=#$:~-";

char bond_symbol(bond_kind kind) { return bond_symbols[kind]; }

bond_kind bond_from_symbol(char symbol) {
    for (bond_kind kind = BOND_SINGLE; kind <= BOND_ANY; kind++) {
        if (bond_symbols[kind] == symbol) {
            return kind;
        }
    }
    return 0;
}

void molecule_set_problem(molecule *mol, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(mol->problem, sizeof mol->problem, format, arguments);
    va_end(arguments);
}

atom *molecule_add_atom(molecule *mol, uint32_t element) {
    if (mol->atom_count == MAX_ATOMS) {
        molecule_set_problem(mol, "the molecule is over the limit of %d atoms", MAX_ATOMS);
        return NULL;
    }
    atom *added = &mol->atoms[mol->atom_count++];
    *added = (atom){.element = element, .hydrogens = UNSTATED, .valence = UNSTATED};
    return added;
}

bool molecule_add_bond(molecule *mol, uint32_t from, uint32_t to, bond_kind kind) {
    if (mol->bond_count == MAX_BONDS) {
        return MOLECULE_FAIL(mol, "the molecule is over the limit of %d bonds", MAX_BONDS);
    }
    mol->bonds[mol->bond_count++] = (bond){.from = from, .to = to, .kind = kind};
    return true;
}

static void list_neighbours(molecule *mol) {
    uint32_t *first = mol->first;
    memset(first, 0, (mol->atom_count + 2) * sizeof *first);
    for (uint32_t index = 0; index < mol->bond_count; index++) {
        first[mol->bonds[index].from + 2]++;
        first[mol->bonds[index].to + 2]++;
    }
    for (uint32_t index = 2; index < mol->atom_count + 2; index++) {
        first[index] += first[index - 1];
    }
    for (uint32_t index = 0; index < mol->bond_count; index++) {
        bond *each = &mol->bonds[index];
        mol->neighbours[first[each->from + 1]++] = (neighbour){each->to, index};
        mol->neighbours[first[each->to + 1]++] = (neighbour){each->from, index};
        each->chord = each->in_ring = true;
    }
}

static void grow_tree(molecule *mol, uint32_t root) {
    uint32_t count = 0;
    mol->depth[root] = 0;
    mol->queue[count++] = root;
    for (uint32_t head = 0; head < count; head++) {
        const uint32_t current = mol->queue[head];
        EACH_NEIGHBOUR(next, mol, current) {
            if (mol->depth[next->atom] == LODE_NONE) {
                mol->depth[next->atom] = mol->depth[current] + 1;
                mol->parent[next->atom] = (neighbour){current, next->bond};
                mol->bonds[next->bond].chord = mol->bonds[next->bond].in_ring = false;
                mol->queue[count++] = next->atom;
            }
        }
    }
}

/* Marks the ring that a chord closes with the forest. */
static bool close_ring(molecule *mol, const bond *chord) {
    uint32_t ends[2] = {chord->from, chord->to};
    if (ends[0] == ends[1]) {
        return MOLECULE_FAIL(mol, "atom %u is bonded to itself", ends[0] + 1);
    }
    uint32_t bonds_between = 0;
    EACH_NEIGHBOUR(next, mol, ends[0]) { bonds_between += next->atom == ends[1]; }
    if (bonds_between > 1) {
        return MOLECULE_FAIL(mol, "atoms %u and %u are bonded twice", ends[0] + 1, ends[1] + 1);
    }
    while (ends[0] != ends[1]) {
        uint32_t *deeper = &ends[mol->depth[ends[1]] > mol->depth[ends[0]]];
        mol->atoms[*deeper].in_ring = true;
        mol->bonds[mol->parent[*deeper].bond].in_ring = true;
        *deeper = mol->parent[*deeper].atom;
    }
    mol->atoms[ends[0]].in_ring = true;
    return true;
}

/* The link in biphenyl is single; a bond of an open fragment such as `ccn` is aromatic. */
static bond_kind implied_kind(const molecule *mol, const bond *implied) {
    const atom *from = &mol->atoms[implied->from];
    const atom *to = &mol->atoms[implied->to];
    const bool open = from->lower_case && to->lower_case && !(from->in_ring && to->in_ring);
    return implied->in_ring || open ? BOND_AROMATIC : BOND_SINGLE;
}

bool molecule_link(molecule *mol) {
    list_neighbours(mol);
    memset(mol->depth, 0xFF, mol->atom_count * sizeof *mol->depth);
    for (uint32_t index = 0; index < mol->atom_count; index++) {
        if (mol->depth[index] == LODE_NONE) {
            grow_tree(mol, index);
        }
    }
    for (uint32_t index = 0; index < mol->bond_count; index++) {
        if (mol->bonds[index].chord && !close_ring(mol, &mol->bonds[index])) {
            return false;
        }
    }
    for (bond *each = mol->bonds; each < mol->bonds + mol->bond_count; each++) {
        if (each->kind == BOND_IMPLIED) {
            each->kind = implied_kind(mol, each);
        }
    }
    return true;
}

int molecule_bond_orders(const molecule *mol, uint32_t index) {
    int sum = 0;
    EACH_NEIGHBOUR(next, mol, index) { sum += bond_order(mol->bonds[next->bond].kind); }
    return sum;
}

bool molecule_is_open_at(const molecule *mol, uint32_t index) {
    int aromatic = 0;
    bool multiple = false;
    EACH_NEIGHBOUR(next, mol, index) {
        const bond *each = &mol->bonds[next->bond];
        if (each->kind == BOND_AROMATIC && !each->in_ring) {
            return true;
        }
        aromatic += each->kind == BOND_AROMATIC;
        multiple |= each->in_ring && bond_order(each->kind) > 1;
    }
    return aromatic == 1 && !multiple;
}

uint32_t molecule_aromatic_part(const molecule *mol, uint32_t start, bool *seen,
                                uint32_t *members) {
    uint32_t count = 0;
    seen[start] = true;
    members[count++] = start;
    for (uint32_t head = 0; head < count; head++) {
        EACH_NEIGHBOUR(next, mol, members[head]) {
            if (mol->bonds[next->bond].kind == BOND_AROMATIC && !seen[next->atom]) {
                seen[next->atom] = true;
                members[count++] = next->atom;
            }
        }
    }
    return count;
}

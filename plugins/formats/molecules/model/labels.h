/* Atoms and bonds as the labels of graphs: `C`, `N+`, `Fe+2`; `-`, `:`, and `-@` in a marked ring.
 */
#ifndef MOLECULES_LABELS_H
#define MOLECULES_LABELS_H

#include <lode/graph.h>

#include "model/molecule.h"

/* Appends "", "+", "-2" and so on. */
void add_charge(lode_text *text, int charge);

typedef struct atom_label {
    uint32_t element;
    int charge;
} atom_label;

typedef struct bond_label {
    bond_kind kind;
    bool marked;
} bond_label;

/* What the labels of a database mean. */
typedef struct label_table {
    atom_label *atoms;
    bond_label *bonds;
    bool has_charges, has_hydrogens, has_marks;
} label_table;

/* LODE_BAD_USAGE unless the database is undirected and all its labels are atoms and bonds. The
 * table must be freed either way. */
lode_status label_table_fill(label_table *table, const lode_database *database);
void label_table_free(label_table *table);
/* Makes the linked molecule of a graph, with its hydrogens unstated. */
lode_status molecule_from_graph(molecule *mol, const lode_graph *graph, const label_table *table);

#endif

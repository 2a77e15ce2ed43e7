/* What all molecule readers share: their options, and the way from a parsed molecule to a graph. */
#ifndef MOLECULES_LOADER_H
#define MOLECULES_LOADER_H

#include <lode/format.h>

#include "model/aromaticity.h"
#include "model/ring_marks.h"

/* The options of the table formats; SDF has all but the first. */
extern const lode_option reader_options[];

typedef struct loader {
    lode_context *context;
    lode_input *input;
    lode_database *database;
    bool perceive, keep_hydrogens, adds_hydrogens, match_charges, ignore_bond_types;
    ring_sizes marked_sizes;
    perception *perception;
    uint64_t unresolved_count, first_unresolved_line;
    lode_text label, ids;
    /* Numbers of labels plus one; 0 until first used. */
    uint32_t atom_labels[ELEMENT_COUNT][2 * MAX_CHARGE + 1], bond_labels[BOND_IMPLIED][2];
    uint32_t vertex_of[MAX_ATOMS], labels[MAX_ATOMS];
    lode_edge edges[MAX_BONDS];
    const char *vertex_ids[MAX_ATOMS];
    molecule mol; /* the reader parses into this */
} loader;

typedef lode_status (*file_reader)(loader *load, const void *format);

/* Reads one file by calling `read` with a loader. */
lode_status with_loader(lode_context *context, lode_input *input, lode_database *database,
                        file_reader read, const void *format);
/* Adds the parsed molecule under the record's name, class and line, or reports it as broken.
 * `atom_ids`, unless NULL, are the numbers that the file gives the atoms. */
lode_status loader_add(loader *load, lode_record record, const uint32_t *atom_ids);

#endif

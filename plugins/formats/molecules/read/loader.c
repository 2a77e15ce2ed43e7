#include "read/loader.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "model/labels.h"
#include "model/valence.h"

const lode_option reader_options[] = {
    {"structure-column", LODE_OPTION_TEXT, NULL, "NAME",
     "the column of the structures, by name or number from 1"},
    {"name-column", LODE_OPTION_TEXT, NULL, "NAME",
     "the column or SDF field that names the molecules"},
    {"aromaticity", LODE_OPTION_CHOICE, "perceive", "perceive|as-written",
     "find the aromatic bonds, or keep the file's bonds"},
    {"keep-hydrogens", LODE_OPTION_SWITCH, "false", NULL,
     "make every hydrogen a vertex, implicit ones too"},
    {"match-charges", LODE_OPTION_SWITCH, "false", NULL, "tell atoms apart by their charge"},
    {"ignore-bond-types", LODE_OPTION_SWITCH, "false", NULL, "give all bonds the label ~"},
    {"mark-rings", LODE_OPTION_TEXT, NULL, "SIZES",
     "tell the bonds in rings of these sizes (5-6, all) from others"},
    {"whole-rings", LODE_OPTION_TEXT, NULL, "SIZES",
     "mark these rings, and report only fragments that hold them whole"},
    {0},
};

static lode_status read_options(loader *load) {
    const lode_context *context = load->context;
    load->perceive = strcmp(lode_option_text(context, "aromaticity"), "perceive") == 0;
    load->keep_hydrogens = lode_option_switch(context, "keep-hydrogens");
    /* A fragment's free valences are open, not hydrogens. */
    load->adds_hydrogens = load->keep_hydrogens && !lode_input_holds_patterns(load->input);
    load->match_charges = lode_option_switch(context, "match-charges");
    load->ignore_bond_types = lode_option_switch(context, "ignore-bond-types");
    const char *whole = lode_option_text(context, "whole-rings");
    const char *marked = lode_option_text(context, "mark-rings");
    if (whole != NULL && marked != NULL && strcmp(whole, marked) != 0) {
        return LODE_FAIL(LODE_BAD_USAGE, "--whole-rings marks its rings too; drop --mark-rings");
    }
    return parse_ring_sizes(whole != NULL ? whole : marked, &load->marked_sizes);
}

static lode_status run(loader *load, file_reader read, const void *format) {
    LODE_TRY(read_options(load));
    load->perception = perception_create();
    if (load->perception == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    lode_database_set_trait(load->database, LODE_MOLECULES);
    LODE_TRY(read(load, format));
    if (load->unresolved_count > 0) {
        lode_context_note(load->context,
                          "%s:%" PRIu64 ": aromatic rings that fit no Kekulé structure are kept as "
                          "written (molecules with such rings: %" PRIu64 ")",
                          lode_input_path(load->input), load->first_unresolved_line,
                          load->unresolved_count);
    }
    return LODE_OK;
}

lode_status with_loader(lode_context *context, lode_input *input, lode_database *database,
                        file_reader read, const void *format) {
    loader *load = calloc(1, sizeof *load);
    if (load == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    load->context = context;
    load->input = input;
    load->database = database;
    const lode_status status = run(load, read, format);
    lode_text_free(&load->label);
    lode_text_free(&load->ids);
    free(load->perception);
    free(load);
    return status;
}

static bool add_hydrogen_atoms(molecule *mol) {
    const uint32_t written = mol->atom_count;
    for (uint32_t index = 0; index < written; index++) {
        for (int count = 0; count < mol->atoms[index].hydrogens; count++) {
            if (molecule_add_atom(mol, HYDROGEN) == NULL ||
                !molecule_add_bond(mol, index, mol->atom_count - 1, BOND_SINGLE)) {
                return false;
            }
        }
    }
    return true;
}

static bool standardise(loader *load) {
    molecule *mol = &load->mol;
    if (!molecule_link(mol)) {
        return false;
    }
    fill_valences(mol);
    return (!load->perceive || perceive_aromaticity(mol, load->perception)) &&
           (load->marked_sizes.largest == 0 || mark_rings(mol, load->marked_sizes)) &&
           (!load->adds_hydrogens || add_hydrogen_atoms(mol));
}

/* Open aromatic chains are fragments, and need no remark. */
static bool has_unresolved_ring(const molecule *mol) {
    bool found = false;
    for (uint32_t index = 0; index < mol->atom_count; index++) {
        if (mol->atoms[index].unresolved && atom_is_open(&mol->atoms[index])) {
            return false;
        }
        found |= mol->atoms[index].unresolved;
    }
    return found;
}

static lode_status label_atom(loader *load, const atom *each, uint32_t *label) {
    const int charge = load->match_charges ? each->charge : 0;
    uint32_t *known = &load->atom_labels[each->element][charge + MAX_CHARGE];
    if (*known == 0) {
        load->label.length = 0;
        lode_text_add(&load->label, element_symbol(each->element));
        add_charge(&load->label, charge);
        if (load->label.failed) {
            return LODE_OUT_OF_MEMORY();
        }
        LODE_TRY(lode_database_intern(load->database, LODE_VERTEX_LABELS, load->label.data,
                                      load->label.length, label));
        *known = *label + 1;
    }
    *label = *known - 1;
    return LODE_OK;
}

static lode_status label_bond(loader *load, const bond *each, uint32_t *label) {
    const bond_kind kind = load->ignore_bond_types ? BOND_ANY : each->kind;
    uint32_t *known = &load->bond_labels[kind][each->marked];
    if (*known == 0) {
        const char text[] = {bond_symbol(kind), RING_MARK};
        LODE_TRY(lode_database_intern(load->database, LODE_EDGE_LABELS, text, each->marked ? 2 : 1,
                                      label));
        *known = *label + 1;
    }
    *label = *known - 1;
    return LODE_OK;
}

static lode_status make_graph(loader *load, lode_graph *graph) {
    const molecule *mol = &load->mol;
    *graph = (lode_graph){.labels = load->labels, .edges = load->edges};
    for (uint32_t index = 0; index < mol->atom_count; index++) {
        load->vertex_of[index] = LODE_NONE;
        if (mol->atoms[index].element != HYDROGEN || load->keep_hydrogens) {
            load->vertex_of[index] = graph->vertex_count;
            LODE_TRY(label_atom(load, &mol->atoms[index], &load->labels[graph->vertex_count++]));
        }
    }
    for (const bond *each = mol->bonds; each < mol->bonds + mol->bond_count; each++) {
        lode_edge edge = {load->vertex_of[each->from], load->vertex_of[each->to], 0};
        if (edge.from != LODE_NONE && edge.to != LODE_NONE) {
            LODE_TRY(label_bond(load, each, &edge.label));
            load->edges[graph->edge_count++] = edge;
        }
    }
    return LODE_OK;
}

/* Hydrogens that the file leaves implicit are numbered on from its highest atom. */
static lode_status name_vertices(loader *load, const uint32_t *atom_ids, uint32_t written) {
    enum { ID_SIZE = 12 };
    load->ids.length = 0;
    if (lode_text_room(&load->ids, (size_t)ID_SIZE * load->mol.atom_count + 32) == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    uint32_t highest = 0;
    for (uint32_t index = 0; index < load->mol.atom_count; index++) {
        const uint32_t id = index < written ? atom_ids[index] : highest + 1;
        highest = id > highest ? id : highest;
        if (load->vertex_of[index] != LODE_NONE) {
            load->vertex_ids[load->vertex_of[index]] = load->ids.data + load->ids.length;
            lode_text_add_number(&load->ids, id);
            lode_text_add_bytes(&load->ids, "", 1);
        }
    }
    return LODE_OK;
}

lode_status loader_add(loader *load, lode_record record, const uint32_t *atom_ids) {
    const uint32_t written = load->mol.atom_count;
    if (!standardise(load)) {
        return lode_input_broken(load->input, record.line, "%s", load->mol.problem);
    }
    if (has_unresolved_ring(&load->mol) && load->unresolved_count++ == 0) {
        load->first_unresolved_line = record.line;
    }
    record.size = sizeof record;
    LODE_TRY(make_graph(load, &record.graph));
    if (atom_ids != NULL) {
        LODE_TRY(name_vertices(load, atom_ids, written));
        record.vertex_ids = load->vertex_ids;
    }
    return lode_input_add(load->input, load->database, &record);
}

#include "write/speller.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

lode_status speller_create(lode_context *context, void **self) {
    speller *spell = calloc(1, sizeof *spell);
    perception *space = perception_create();
    if (spell == NULL || space == NULL) {
        free(spell);
        free(space);
        return LODE_OUT_OF_MEMORY();
    }
    spell->context = context;
    spell->perception = space;
    *self = spell;
    return LODE_OK;
}

void speller_destroy(void *self) {
    speller *spell = self;
    label_table_free(&spell->labels);
    free(spell->perception);
    free(spell);
}

static bool is_set(const speller *spell, const char *flag, const char *value) {
    const char *setting = lode_context_setting(spell->context, flag);
    if (setting != NULL && strcmp(setting, value) == 0) {
        return true;
    }
    /* A saved result was mined with flags of its own. */
    char line[64];
    (void)snprintf(line, sizeof line, "\n  %s: %s\n", flag, value);
    const lode_output_info *info = spell->info;
    return info->saved != NULL && info->pipeline != NULL && strstr(info->pipeline, line) != NULL;
}

lode_status speller_begin(speller *spell, const lode_output_info *info) {
    spell->info = info;
    spell->as_written = is_set(spell, "aromaticity", "as-written");
    spell->lists_graphs =
        is_set(spell, "occurrences", "graphs") || is_set(spell, "occurrences", "embeddings");
    LODE_TRY(label_table_fill(&spell->labels, info->database));
    spell->labels.has_charges |= is_set(spell, "match-charges", "true");
    spell->labels.has_hydrogens |= is_set(spell, "keep-hydrogens", "true");
    spell->labels.has_hydrogens &= !info->patterns; /* a fragment may lack some of its own */
    return LODE_OK;
}

lode_status begin_molecules(void *self, const lode_output_info *info, lode_text *out) {
    (void)out;
    return speller_begin(self, info);
}

lode_status speller_begin_smarts(speller *spell) {
    if (!spell->labels.has_marks) {
        return LODE_OK;
    }
    const lode_database *database = spell->info->database;
    /* A saved result comes without its molecules. */
    bool chains = spell->info->saved == NULL || is_set(spell, "mark-rings", "all") ||
                  is_set(spell, "whole-rings", "all");
    for (uint32_t number = 0; number < lode_database_size(database) && chains; number++) {
        const lode_graph graph = lode_database_graph(database, number);
        LODE_TRY(molecule_from_graph(&spell->mol, &graph, &spell->labels));
        for (uint32_t index = 0; index < graph.edge_count; index++) {
            chains &= spell->mol.bonds[index].marked || !spell->mol.bonds[index].in_ring;
        }
    }
    spell->unmarked_are_chains = chains;
    if (!chains) {
        lode_context_note(spell->context,
                          "SMARTS cannot state the ring size of a bond, so these may match more "
                          "molecules than reported; with the ring sizes 'all' they are exact");
    }
    return LODE_OK;
}

void add_on_one_line(lode_text *out, const char *text) {
    for (; *text != '\0'; text++) {
        lode_text_add_bytes(out, (unsigned char)*text < ' ' ? " " : text, 1);
    }
}

const char *source_class(const lode_output_info *info, const lode_result *result) {
    const uint32_t number = result->source == LODE_NONE
                                ? LODE_NONE
                                : lode_database_class(info->database, result->source);
    return number == LODE_NONE ? NULL : lode_database_text(info->database, LODE_CLASSES, number);
}

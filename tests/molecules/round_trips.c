/* Seeded random molecules give one graph in any spelling, and survive every writer. */
#include <stdlib.h>
#include <string.h>

#include "reading.h"

enum { MOLECULES = 300, MOST_ATOMS = 24 };

typedef struct species {
    const char *symbol;
    int charge, valence;
} species;

typedef struct structure {
    int count;
    const species *atoms[MOST_ATOMS];
    int free[MOST_ATOMS], orders[MOST_ATOMS][MOST_ATOMS];
} structure;

static int below(int bound) {
    static unsigned short seed[3] = {2026, 12, 20};
    return (int)(nrand48(seed) % bound);
}

static void raise_bond(structure *made, int one, int other) {
    if (one != other && made->free[one] > 0 && made->free[other] > 0) {
        made->orders[other][one] = ++made->orders[one][other];
        made->free[one]--;
        made->free[other]--;
    }
}

/* A chain with short cuts that make rings of 5 to 7 atoms, and as many double bonds as fit. */
static structure random_structure(void) {
    static const species kinds[] = {{"N", 0, 3}, {"N", 0, 3},  {"N", 1, 4},
                                    {"O", 0, 2}, {"Se", 0, 2}, {"S", 0, 2}};
    static const species carbon = {"C", 0, 4};
    structure made = {.count = 2 + below(MOST_ATOMS - 1)};
    for (int index = 0; index < made.count; index++) {
        made.atoms[index] = below(4) > 0 ? &carbon : &kinds[below(6)];
        made.free[index] = made.atoms[index]->valence;
        raise_bond(&made, index, index > 0 ? index - 1 : 0);
    }
    for (int index = 6; index < made.count; index += 3 + below(4)) {
        raise_bond(&made, index, index - 4 - below(3));
    }
    for (int index = 1; index < made.count; index++) {
        if (below(8) > 0) {
            raise_bond(&made, index - 1, index);
            index += made.orders[index - 1][index] > 1;
        }
    }
    return made;
}

static void shuffle(int *order, int count) {
    for (int index = 0; index < count; index++) {
        const int other = below(index + 1);
        order[index] = index;
        order[index] = order[other];
        order[other] = index;
    }
}

/* Lone bracket atoms in any order, with every bond as a ring closure. */
static void add_smiles(lode_text *text, const structure *made) {
    int order[MOST_ATOMS] = {0};
    shuffle(order, made->count);
    for (int index = 0; index < made->count; index++) {
        const int self = order[index];
        lode_text_format(text, "%s[%sH%d%s]", index > 0 ? "." : "", made->atoms[self]->symbol,
                         made->free[self], made->atoms[self]->charge ? "+" : "");
        for (int other = 0; other < made->count; other++) {
            if (made->orders[self][other] > 0) {
                lode_text_format(text, "%c%%(%d)", " -=#"[made->orders[self][other]],
                                 self < other ? self * MOST_ATOMS + other
                                              : other * MOST_ATOMS + self);
            }
        }
    }
    lode_text_add(text, "\n");
}

/* Another order, with implicit hydrogens. */
static void add_molfile(lode_text *text, const structure *made) {
    int order[MOST_ATOMS] = {0};
    int bond_count = 0;
    lode_text lines = {0};
    shuffle(order, made->count);
    for (int index = 0; index < made->count; index++) {
        lode_text_format(&lines, "%30s %-3s 0%3d\n", "0.0", made->atoms[order[index]]->symbol,
                         made->atoms[order[index]]->charge ? 3 : 0);
    }
    for (int one = 0; one < made->count; one++) {
        for (int other = 0; other < one; other++) {
            if (made->orders[order[one]][order[other]] > 0) {
                lode_text_format(&lines, "%3d%3d%3d\n", one + 1, other + 1,
                                 made->orders[order[one]][order[other]]);
                bond_count++;
            }
        }
    }
    lode_text_format(text, "\n\n\n%3d%3d\n%sM  END\n$$$$\n", made->count, bond_count, lines.data);
    lode_text_free(&lines);
}

static void write_random_files(void) {
    lode_text smiles = {0};
    lode_text molfiles = {0};
    for (int count = 0; count < MOLECULES; count++) {
        const structure made = random_structure();
        add_smiles(&smiles, &made);
        add_molfile(&molfiles, &made);
    }
    scratch_write("random.smi", smiles.data);
    scratch_write("random.sdf", molfiles.data);
    lode_text_free(&smiles);
    lode_text_free(&molfiles);
}

static const char *const flag_sets[] = {"",
                                        "match-charges=true",
                                        "keep-hydrogens=true",
                                        "match-charges=true keep-hydrogens=true",
                                        "aromaticity=as-written",
                                        "ignore-bond-types=true mark-rings=5-6"};

Test(round_trips, any_spelling_gives_one_graph, .init = write_random_files) {
    expect_text(describe("random.smi", NULL, "", false), ":");
    for (size_t index = 0; index < sizeof flag_sets / sizeof *flag_sets; index++) {
        expect_same_graphs("random.smi", "random.sdf", flag_sets[index]);
    }
}

Test(round_trips, every_writer_gives_the_graph_back, .init = write_random_files) {
    static const char *const outputs[] = {"out.smi", "out.csv", "out.sln", "out.sdf.gz"};
    for (size_t index = 0; index < sizeof flag_sets / sizeof *flag_sets; index++) {
        for (size_t output = 0; output < sizeof outputs / sizeof *outputs; output++) {
            const command_result run = shell(
                "lode convert random.smi -o %s $(echo '%s' | sed 's/=true//g; s/[^ ]\\+/--&/g')",
                outputs[output], flag_sets[index]);
            cr_assert_eq(run.status, 0, "%s", run.err);
            expect_same_graphs("random.smi", outputs[output], flag_sets[index]);
        }
    }
}

Test(round_trips, a_large_molecule_goes_through_v3000) {
    shell("for i in $(seq 200); do printf 'c1cc[nH]c1C'; done > large.smi");
    cr_assert_eq(shell("lode convert large.smi -o large.sdf").status, 0);
    expect_text(scratch_read("large.sdf"), "V3000");
    char *before = strdup(describe("large.smi", NULL, "", false));
    cr_expect_str_eq(describe("large.sdf", NULL, "", false), before);
    free(before);
}

Test(round_trips, the_smiles_of_a_fragment_reads_as_that_fragment) {
    const command_result run =
        shell("for format in lg smi; do lode mine " LODE_SOURCE_DIR "/examples/drugs.csv "
              "--support 6 --max-edges 11 --threads 1 -o found.$format || exit; done");
    cr_assert_eq(run.status, 0, "%s", run.err);
    expect_same_graphs("found.lg", "found.smi", "");
}

/* The grammars of SMILES and SLN, and the options that shape the graph. */
#include <string.h>

#include "reading.h"

typedef struct example {
    const char *text, *expected;
} example;

static void expect_examples(const char *name, const char *flags, const example *examples) {
    for (; examples->text != NULL; examples++) {
        const char *found = describe(name, examples->text, flags, false);
        cr_expect(strncmp(found, examples->expected, strlen(examples->expected)) == 0 &&
                      strcmp(found + strlen(examples->expected), "\n") == 0,
                  "%s gave %s", examples->text, found);
    }
}

static void expect_errors(const char *name, const example *examples) {
    for (; examples->text != NULL; examples++) {
        lode_text content = {0};
        lode_text_format(&content, "CC a\n\n%s b\n", examples->text);
        const char *found = describe(name, content.data, "", false);
        expect_text(found, ":3: ");
        expect_text(found, examples->expected);
        expect_text(found, "--skip-broken");
        lode_text_free(&content);
    }
}

Test(smiles, reads_the_whole_grammar) {
    expect_examples("a.smi", "",
                    (const example[]){{"CC(=O)Cl", "C C O Cl 0-1 1=2 1-3"},
                                      {"[13CH3:7][C@@H](Br)C#N", "C C Br C N 0-1 1-2 1-3 3#4"},
                                      {"F/C=C\\F", "F C C F 0-1 1=2 2-3"},
                                      {"[Na+].[Cl-]", "Na Cl"},
                                      {"C%12CC=%12", "C C C 0-1 1-2 0=2"},
                                      {"C=0CC0", "C C C 0-1 1-2 0=2"},
                                      {"C%(123)CC%(123)", "C C C 0-1 1-2 0-2"},
                                      {"C1.O1", "C O 0-1"},
                                      {"C(.O)N", "C O N 0-2"},
                                      {"[Rh]$[Rh@OH12]*", "Rh Rh * 0$1 1-2"},
                                      {"[2H]O[H]", "O"},
                                      {"N->[Pt]<-N", "N Pt N 0-1 1-2"},
                                      {"CO |$a;b$| name", "C O 0-1"},
                                      {"FC(F)(F)(F)F", "F C F F F F 0-1 1-2 1-3 1-4 1-5"},
                                      {"ccn", "C C N 0:1 1:2"},
                                      {0}});
}

Test(smiles, names_the_line_and_cause_of_a_broken_record) {
    expect_errors("a.smi", (const example[]){{"C1CC", "ring 1 is never closed"},
                                             {"C(C", "')' is missing"},
                                             {"CC)", "closes no branch"},
                                             {"C()C", "an atom is missing at character 3"},
                                             {"C=", "an atom is missing"},
                                             {"C==C", "an atom is missing"},
                                             {"C..C", "an atom is missing"},
                                             {"[Xx]", "unknown element"},
                                             {"[C", "']' is missing"},
                                             {"[C+16]", "charge"},
                                             {"CXC", "unexpected 'X' at character 2"},
                                             {"C11", "bonded to itself"},
                                             {"C1C1", "bonded twice"},
                                             {"C=1CC#1", "different bonds"},
                                             {"C%1C", "two digits"},
                                             {0}});
}

Test(smiles, refuses_what_is_past_its_limits) {
    lode_text text = {0};
    for (int count = 0; count < 10000; count++) {
        lode_text_add(&text, "C");
    }
    expect_text(describe("a.smi", text.data, "", false), " 9998-9999\n");
    lode_text_add(&text, "C");
    expect_text(describe("a.smi", text.data, "", false), "limit of 10000 atoms");
    lode_text_free(&text);
    lode_text_add(&text, "c1ccc2c(c1)");
    for (int count = 0; count < 128; count++) {
        lode_text_add(&text, "cc1c(c2)cc2c(c1)");
    }
    lode_text_add(&text, "cccc2");
    expect_text(describe("a.smi", text.data, "", false), "limit of 256 rings");
    expect_text(describe("a.smi", NULL, "aromaticity=as-written", false), "0:1 1:2");
    lode_text_free(&text);
}

Test(sln, reads_structures) {
    expect_examples("a.sln", "match-charges=true",
                    (const example[]){{"CH3C(=O)O[-1]", "C C O O- 0-1 1=2 1-3"},
                                      {"CH3HgCl", "C Hg Cl 0-1 1-2"},
                                      {"C[7]H2CH2N[charge=+1]H2@7", "C C N+ 0-1 1-2 0-2"},
                                      {"C[1:I=13;s=R]H2CH2O(@1)", "C C O 0-1 1-2 0-2"},
                                      {"CH2=[s=I]O<name=\"x>\">", "C O 0=1"},
                                      {"O[1]CH=CHCH=CH@1", "O C C C C 0:1 1:2 2:3 3:4 0:4"},
                                      {0}});
    expect_errors("a.sln", (const example[]){{"CH3@4", "names no earlier atom"},
                                             {"C[1]C[1]", "used twice"},
                                             {"CH3Het", "unknown element"},
                                             {"C[1", "']' is missing"},
                                             {0}});
}

Test(options, shape_the_labels) {
    expect_examples("a.smi", "match-charges=true",
                    (const example[]){
                        {"CN(=O)=O", "C N+ O- O 0-1 1-2 1=3"}, {"[Fe++].[O-2]", "Fe+2 O-2"}, {0}});
    expect_examples(
        "a.smi", "keep-hydrogens=true",
        (const example[]){{"C=O", "C O H H 0=1 0-2 0-3"}, {"[H]C=O", "H C O H 0-1 1=2 1-3"}, {0}});
    expect_examples("a.smi", "ignore-bond-types=true",
                    (const example[]){{"CC#N", "C C N 0~1 1~2"}, {0}});
    expect_examples("a.smi", "aromaticity=as-written",
                    (const example[]){{"O1C=CC=C1", "O C C C C 0-1 1=2 2-3 3=4 0-4"},
                                      {"c1ccc1", "C C C C 0:1 1:2 2:3 0:3"},
                                      {0}});
    expect_examples("a.smi", "mark-rings=4-5",
                    (const example[]){{"C1CC1C", "C C C C 0-1 1-2 0-2 2-3"},
                                      {"C12CC1C2O", "C C C C O 0-@1 1-@2 0-2 2-@3 0-@3 3-4"},
                                      {0}});
    expect_text(describe("a.smi", "CC", "mark-rings=6-5", false), "no range of ring sizes");
}

Test(aromaticity, follows_the_model) {
    static const struct {
        const char *smiles;
        int aromatic_bonds;
    } cases[] = {{"C1=CC=CC=C1", 6},
                 {"C1=CNC=C1", 5},
                 {"C1=CCC=C1", 0},
                 {"[CH-]1C=CC=C1", 5},
                 {"[CH+]1C=C1", 3},
                 {"c1ccccccc1", 0},
                 {"O=C1C=CC=CN1", 6},
                 {"O=C1C=CC(=O)C=C1", 0},
                 {"O=S1C=CC=C1", 0},
                 {"C1=C[Se]C=C1", 5},
                 {"C1=CC2=CC=CC=CC2=C1", 10},
                 {"c1ccccc1c1ccccc1", 12},
                 {"O=n1ccccc1", 6},
                 {"c1cccc1", 5},
                 {"C1=CC2=C3C(=C1)C=CC1=CC=CC(=C31)C=C2", 19}};
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        int count = 0;
        for (const char *at = describe("a.smi", cases[index].smiles, "", false); *at; at++) {
            count += *at == ':';
        }
        cr_expect_eq(count, cases[index].aromatic_bonds, "%s has %d", cases[index].smiles, count);
    }
}

Test(aromaticity, does_not_show_which_kekule_structure_was_found) {
    scratch_write("a.smi", "c1ccc2c(c1)c1ccccc12\nc12c(cccc3)c3c1cccc2\nc12c3ccccc3c1cccc2\n");
    shell("for i in 1 2 3; do echo 'C1=CC=C2C(=C1)C1=CC=CC=C12'; done > b.smi");
    expect_same_graphs("a.smi", "b.smi", "");
}

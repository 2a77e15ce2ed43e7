/* MoFa (Borgelt and Berthold, 2002) with its canonical form (Borgelt, 2005), and its search from a
 * seed, where no canonical form applies because the seed fixes how every word starts. */
#include <lode/plugin.h>

extern const lode_stage bfs_code_stage;

static const lode_recipe_ops mofa_ops = {
    .size = sizeof mofa_ops,
    .preference = 50,
    .yaml = "extend: max-source\n"
            "check: [first-edge, bfs-code]\n"
            "when-closed: {check: [first-edge, perfect-extension, bfs-code]}\n"};

static const lode_stage mofa = {
    .size = sizeof(lode_stage),
    .slot = LODE_SLOT_RECIPE,
    .name = "mofa",
    .summary = "Minimum breadth-first code words over maximum source extension",
    .ops = &mofa_ops};

static const lode_recipe_ops seeded_ops = {
    .size = sizeof seeded_ops,
    .preference = 100,
    .yaml = "extend: from-seed\n"
            "check: [repository]\n"
            "when-closed: {check: [full-perfect-extension, repository]}\n"};

static const lode_stage seeded = {.size = sizeof(lode_stage),
                                  .slot = LODE_SLOT_RECIPE,
                                  .name = "mofa-seeded",
                                  .summary = "Grows the seed's occurrences, with a repository",
                                  .needs = "seed",
                                  .ops = &seeded_ops};

LODE_PLUGIN(&mofa, &seeded, &bfs_code_stage);

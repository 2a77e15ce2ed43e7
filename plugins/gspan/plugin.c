/* gSpan (Yan and Han, 2002): minimum DFS codes over rightmost path extension. */
#include <lode/plugin.h>

extern const lode_stage appearance_lists_stage, dfs_code_stage, first_edge_stage;

static const lode_recipe_ops recipe_ops = {
    .size = sizeof recipe_ops,
    .preference = 40,
    .yaml = "extend: rightmost\n"
            "check: [first-edge, non-minimality, dfs-code]\n"
            "when-closed:\n"
            "  check: [first-edge, non-minimality, perfect-extension, dfs-code]\n"};

static const lode_stage recipe = {.size = sizeof(lode_stage),
                                  .slot = LODE_SLOT_RECIPE,
                                  .name = "gspan",
                                  .summary = "Minimum DFS codes over rightmost path extension",
                                  .ops = &recipe_ops};

LODE_PLUGIN(&recipe, &dfs_code_stage, &first_edge_stage, &appearance_lists_stage);

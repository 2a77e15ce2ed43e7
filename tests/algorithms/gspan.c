#include <criterion/criterion.h>

#include "algorithms/cases.h"

Test(gspan, takes_any_order) { expect_verified_in_all_orders("rightmost", "dfs-code"); }

Test(gspan, appearance_lists_equal_brute_force) {
    expect_config_verified("gspan", "", 100);
    expect_config_verified("gspan", "--directed --min-edges 0 --threads 3", 40);
    expect_config_verified("gspan", "--closed --max-edges 4", 40);
}

Test(gspan, appearance_lists_give_the_graphs_and_classes) {
    expect_same_occurrences("appearance-lists");
}

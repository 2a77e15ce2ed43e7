/* Graphs beyond every fast path, with answers that follow from their construction. */
#include <criterion/criterion.h>

#include "engine/digest.h"
#include "engine/samples.h"

enum { MANY = 100000 };

static uint32_t labels[MANY];
static lode_edge edges[MANY];

static void expect_twice_over(lode_database *database, uint32_t edge_count, const char *settings,
                              uint64_t patterns) {
    const lode_graph graph = {MANY, edge_count, labels, edges};
    cr_assert_eq(lode_database_add(database, &graph, NULL), LODE_OK);
    cr_assert_eq(lode_database_add(database, &graph, NULL), LODE_OK);
    const digest found = mine_digest(database, "{support: 2, %s}", settings);
    cr_expect_eq(found.patterns, patterns, "%llu patterns", (unsigned long long)found.patterns);
    cr_expect_eq(found.support_sum, 2 * patterns);
    lode_database_free(database);
}

Test(large, a_ring_of_100000_vertices_has_one_path_of_each_length) {
    for (uint32_t v = 0; v < MANY; v++) {
        edges[v] = (lode_edge){v, (v + 1) % MANY, 0};
    }
    expect_twice_over(database_with_labels(1, 1), MANY, "max-edges: 6", 6);
}

Test(large, a_path_of_100000_labels_has_each_of_its_parts) {
    for (uint32_t v = 0; v < MANY; v++) {
        labels[v] = v;
        edges[v] = (lode_edge){v, v + 1, v};
    }
    expect_twice_over(database_with_labels(MANY, MANY), MANY - 1, "max-edges: 2",
                      (MANY - 1) + (MANY - 2));
}

Test(large, a_hub_of_99999_leaves_has_every_mix_of_two_labels) {
    for (uint32_t v = 1; v < MANY; v++) {
        labels[v] = 1 + v % 2;
        edges[v - 1] = (lode_edge){0, v, 0};
    }
    expect_twice_over(database_with_labels(3, 1), MANY - 1, "max-edges: 4", 2 + 3 + 4 + 5);
}

Test(large, a_hub_among_leaves_of_its_own_label_has_one_star_of_each_size) {
    for (uint32_t v = 1; v < MANY; v++) {
        edges[v - 1] = (lode_edge){0, v, 0};
    }
    expect_twice_over(database_with_labels(1, 1), MANY - 1, "max-edges: 4", 4);
}

#include <criterion/criterion.h>
#include <lode/format.h>
#include <math.h>

static lode_enrichment of(uint32_t hits, uint32_t focus, uint32_t other_hits, uint32_t others) {
    return lode_result_enrichment(
        &(lode_result){.support = hits, .complement = other_hits},
        &(lode_output_info){.focus_graphs = focus, .complement_graphs = others});
}

static uint64_t choose(uint32_t total, uint32_t chosen) {
    uint64_t ways = chosen <= total;
    for (uint32_t i = 0; i < chosen && ways > 0; i++) {
        ways = ways * (total - i) / (i + 1);
    }
    return ways;
}

/* Fisher's test by its definition, in integers. */
static double exact_p(uint32_t hits, uint32_t focus, uint32_t other_hits, uint32_t others) {
    const uint64_t seen = choose(focus, hits) * choose(others, other_hits);
    uint64_t as_rare = 0;
    for (uint32_t i = 0; i <= hits + other_hits; i++) {
        const uint64_t ways = choose(focus, i) * choose(others, hits + other_hits - i);
        as_rare += ways <= seen ? ways : 0;
    }
    return (double)as_rare / (double)choose(focus + others, hits + other_hits);
}

Test(enrichment, every_small_table_has_the_exact_p_value) {
    double worst = 0;
    for (uint32_t focus = 0; focus <= 14; focus++) {
        for (uint32_t others = 0; others <= 14; others++) {
            for (uint32_t table = 0; table < (focus + 1) * (others + 1); table++) {
                const uint32_t hits = table % (focus + 1);
                const uint32_t other_hits = table / (focus + 1);
                const double error = fabs(of(hits, focus, other_hits, others).p_value /
                                              exact_p(hits, focus, other_hits, others) -
                                          1);
                worst = error <= worst ? worst : isnan(error) ? 1 : error;
            }
        }
    }
    cr_expect_lt(worst, 1e-9);
}

Test(enrichment, odds_ratios_are_padded_only_for_an_empty_cell) {
    cr_expect_float_eq(of(8, 10, 1, 6).odds_ratio, 20, 1e-12);
    cr_expect_float_eq(of(3, 3, 0, 4).odds_ratio, 63, 1e-12);
}

Test(enrichment, a_support_above_the_graphs_has_none) { cr_expect(isnan(of(9, 3, 0, 4).p_value)); }

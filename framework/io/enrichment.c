/* How much more often a pattern occurs in the focus than in the complement. */
#include <lode/format.h>
#include <math.h>
#include <string.h>

/* Tables whose probabilities differ by rounding alone count as equally likely. */
static const double TIE = 1e-7;
static const double NEGLIGIBLE = 1e-18;

/* With these margins fixed, a table is given by its number of hits in the focus. */
typedef struct margins {
    int64_t focus, complement, hits;
} margins;

static double log_factorial(int64_t number) {
    int sign = 0;
    return lgamma_r((double)number + 1, &sign);
}

static double log_choose(int64_t total, int64_t chosen) {
    return log_factorial(total) - log_factorial(chosen) - log_factorial(total - chosen);
}

static double log_probability(margins table, int64_t in_focus) {
    return log_choose(table.focus, in_focus) + log_choose(table.complement, table.hits - in_focus) -
           log_choose(table.focus + table.complement, table.hits);
}

/* The total probability of the tables from `first` upwards that are no likelier than `log_limit`.
 * Probabilities must fall from `first` on. */
static double upper_tail(margins table, int64_t first, double log_limit) {
    const int64_t last = table.hits < table.focus ? table.hits : table.focus;
    for (int64_t end = last + 1; first < end;) {
        const int64_t middle = first + (end - first) / 2;
        if (log_probability(table, middle) <= log_limit) {
            end = middle;
        } else {
            first = middle + 1;
        }
    }
    if (first > last) {
        return 0;
    }
    double sum = 0;
    double term = 1;
    for (int64_t at = first; at <= last && term > sum * NEGLIGIBLE; at++) {
        sum += term;
        term *= (double)(table.focus - at) * (double)(table.hits - at) /
                ((double)(at + 1) * (double)(table.complement - table.hits + at + 1));
    }
    return exp(log_probability(table, first) + log(sum));
}

static double fisher_two_sided(margins table, int64_t in_focus) {
    const double limit = log_probability(table, in_focus) + TIE;
    const int64_t mode = (int64_t)((uint64_t)(table.hits + 1) * (uint64_t)(table.focus + 1) /
                                   (uint64_t)(table.focus + table.complement + 2));
    if (log_probability(table, mode) <= limit) {
        return 1;
    }
    /* The lower tail is the upper tail of the table with its columns swapped. */
    const margins swapped = {table.complement, table.focus, table.hits};
    return fmin(1, upper_tail(table, mode + 1, limit) +
                       upper_tail(swapped, table.hits - mode + 1, limit));
}

lode_enrichment lode_result_enrichment(const lode_result *result, const lode_output_info *info) {
    const margins table = {info->focus_graphs, info->complement_graphs,
                           (int64_t)result->support + result->complement};
    const bool counts_graphs = info->count == NULL || strcmp(info->count, "graphs") == 0;
    if (!counts_graphs || result->support > table.focus || result->complement > table.complement ||
        table.focus + table.complement >= UINT32_MAX) {
        return (lode_enrichment){NAN, NAN};
    }
    const double hits = result->support;
    const double misses = info->focus_graphs - result->support;
    const double other_hits = result->complement;
    const double other_misses = info->complement_graphs - result->complement;
    const double pad = hits * misses * other_hits * other_misses > 0 ? 0 : 0.5;
    return (lode_enrichment){(hits + pad) * (other_misses + pad) /
                                 ((misses + pad) * (other_hits + pad)),
                             fisher_two_sided(table, result->support)};
}

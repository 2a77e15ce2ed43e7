#include "bench/report.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench/counters.h"
#include "bench/table.h"

enum { LINE_WIDTH = 100 };

typedef void (*row_filler)(const grid *bench, const row *run, table *sheet);

static const char *const noise_names[] = {
    [NOISE_BEYOND] = "beyond", [NOISE_WITHIN] = "within", [NOISE_UNKNOWN] = "unknown"};

static const char *status_of(const row *run) {
    static const char *const outcomes[] = {"",           "ok",           "failed",
                                           "time limit", "memory limit", "skipped"};
    return run->agreement > AGREEMENT_SAME ? "differs" : outcomes[run->outcome];
}

static void put_series(const row *run, table *sheet) {
    table_put_text(sheet, "pipeline", "", run->miner->entry->key);
    table_put_number(sheet, "threads", "", 0, strtod(run->threads, NULL));
}

static void start_row(const row *run, table *sheet) {
    table_add_row(sheet);
    table_put_text(sheet, "dataset", "", run->data->entry->key);
    table_put_text(sheet, "support", "", run->support);
    put_series(run, sheet);
}

/* An empty cell keeps the column's place. */
static void put_if(bool known, table *sheet, const char *heading, const char *suffix, int decimals,
                   double value) {
    if (known) {
        table_put_number(sheet, heading, suffix, decimals, value);
    } else {
        table_put_text(sheet, heading, suffix, "");
    }
}

static void put_ratios(const grid *bench, const row *run, const char *speed, const char *memory,
                       table *sheet) {
    for (size_t i = 0; i < bench->plan->baseline_count; i++) {
        const row *base = baseline_row(bench, run, i);
        const row *other = base != NULL ? base : run;
        const char *name = bench->plan->baselines[i]->entry->key;
        put_if(base != NULL, sheet, speed, name, 2, other->seconds.median / run->seconds.median);
        put_if(base != NULL, sheet, memory, name, 3,
               run->peak_bytes.median / other->peak_bytes.median);
    }
}

static void put_noise(const grid *bench, const row *run, const char *heading, table *sheet) {
    for (size_t i = 0; i < bench->plan->baseline_count; i++) {
        const row *base = baseline_row(bench, run, i);
        table_put_text(sheet, heading, bench->plan->baselines[i]->entry->key,
                       base != NULL && base != run ? noise_names[noise_between(run, base)] : "");
    }
}

static void fill_brief(const grid *bench, const row *run, table *sheet) {
    const spread time = run->seconds;
    start_row(run, sheet);
    put_if(run->has_print, sheet, "patterns", "", 0, (double)run->print.count);
    put_if(run->runs > 0, sheet, "seconds", "", 3, time.median);
    put_if(run->runs > 1, sheet, "spread %", "", 1, 100 * (time.most - time.least) / time.median);
    put_if(run->runs > 0, sheet, "MiB", "", 1, run->peak_bytes.median / MEBIBYTE);
    put_ratios(bench, run, "speed/", "memory/", sheet);
    put_noise(bench, run, "noise/", sheet);
    table_put_text(sheet, "status", "", status_of(run));
}

static void fill_sums(const grid *bench, const row *run, table *sheet) {
    const node_list sums = bench->plan->counters;
    if (sums.count > 0 && run->stats.count > 0) {
        start_row(run, sheet);
        for (size_t i = 0; i < sums.count; i++) {
            double sum = 0;
            const bool known = sum_counters(run, sums.items[i].text, &sum);
            put_if(known, sheet, sums.items[i].key, "", sum == floor(sum) ? 0 : 6, sum);
        }
    }
}

static void put_counter(void *sheet, const char *name, const char *value) {
    const char *point = strchr(value, '.');
    table_put_number(sheet, name, "", point != NULL ? (int)strlen(point + 1) : 0,
                     strtod(value, NULL));
}

static void put_spread(const row *run, const char *heading, int decimals, spread value,
                       table *sheet) {
    put_if(run->runs > 0, sheet, heading, "", decimals, value.median);
    put_if(run->runs > 0, sheet, heading, "_min", decimals, value.least);
    put_if(run->runs > 0, sheet, heading, "_max", decimals, value.most);
}

static void fill_full(const grid *bench, const row *run, table *sheet) {
    char digest[sizeof "0123456789abcdef"] = "";
    if (run->has_print) {
        (void)snprintf(digest, sizeof digest, "%016llx", (unsigned long long)run->print.supports);
    }
    start_row(run, sheet);
    table_put_text(sheet, "status", "", status_of(run));
    table_put_number(sheet, "graphs", "", 0, run->graphs);
    table_put_number(sheet, "min_support", "", 0, run->count);
    put_if(run->has_print, sheet, "patterns", "", 0, (double)run->print.count);
    table_put_text(sheet, "digest", "", digest);
    table_put_number(sheet, "runs", "", 0, run->runs);
    put_spread(run, "seconds", 6, run->seconds, sheet);
    put_if(run->runs > 0, sheet, "cpu_seconds", "", 6, run->cpu_seconds.median);
    put_spread(run, "peak_bytes", 0, run->peak_bytes, sheet);
    put_ratios(bench, run, "speed_vs_", "memory_vs_", sheet);
    table_put_text(sheet, "note", "", run->note);
    put_noise(bench, run, "noise_vs_", sheet);
    visit_counters(run, put_counter, sheet);
}

static void put_summary(const grid *bench, const row *series, size_t baseline, table *sheet) {
    double speed_logs = 0;
    double memory_logs = 0;
    double least_speed = INFINITY;
    double most_memory = 0;
    double rows = 0;
    double left_out = 0;
    double unsure = 0;
    for (const row *run = series; run < bench->rows + bench->count; run++) {
        const row *base = baseline_row(bench, run, baseline);
        if (same_series(run, series) && base != run) {
            left_out += base == NULL;
        }
        if (same_series(run, series) && base != run && base != NULL) {
            const double speed = base->seconds.median / run->seconds.median;
            const double memory = run->peak_bytes.median / base->peak_bytes.median;
            speed_logs += log(speed);
            memory_logs += log(memory);
            least_speed = fmin(least_speed, speed);
            most_memory = fmax(most_memory, memory);
            unsure += noise_between(run, base) != NOISE_BEYOND;
            rows++;
        }
    }
    if (rows > 0) {
        table_add_row(sheet);
        put_series(series, sheet);
        table_put_text(sheet, "baseline", "", bench->plan->baselines[baseline]->entry->key);
        table_put_number(sheet, "rows", "", 0, rows);
        table_put_number(sheet, "left_out", "", 0, left_out);
        table_put_number(sheet, "speed", "", 2, exp(speed_logs / rows));
        table_put_number(sheet, "least_speed", "", 2, least_speed);
        table_put_number(sheet, "memory", "", 3, exp(memory_logs / rows));
        table_put_number(sheet, "most_memory", "", 3, most_memory);
        table_put_number(sheet, "unsure", "", 0, unsure);
    }
}

static void fill_summary(const grid *bench, const row *run, table *sheet) {
    for (size_t i = 0; starts_series(bench, run) && i < bench->plan->baseline_count; i++) {
        put_summary(bench, run, i, sheet);
    }
}

static void fill_threads(const grid *bench, const row *run, table *sheet) {
    (void)bench;
    const row *first = first_threads_row(run);
    if (first != NULL && first != run) {
        start_row(run, sheet);
        table_put_number(sheet, "against", "", 0, strtod(first->threads, NULL));
        table_put_number(sheet, "speed", "", 2, first->seconds.median / run->seconds.median);
        table_put_number(sheet, "memory", "", 2, run->peak_bytes.median / first->peak_bytes.median);
        table_put_text(sheet, "noise", "", noise_names[noise_between(run, first)]);
    }
}

static void fill_growth(const grid *bench, const row *run, table *sheet) {
    const row *smaller = smaller_row(bench, run);
    if (smaller != NULL) {
        start_row(run, sheet);
        table_put_text(sheet, "relative_to", "", smaller->data->entry->key);
        table_put_number(sheet, "time", "", 2, run->seconds.median / smaller->seconds.median);
        table_put_number(sheet, "memory", "", 2,
                         run->peak_bytes.median / smaller->peak_bytes.median);
        table_put_text(sheet, "noise", "", noise_names[noise_between(run, smaller)]);
    }
}

static void fill_notes(const grid *bench, const row *run, table *sheet) {
    (void)bench;
    if (run->note[0] != '\0') {
        start_row(run, sheet);
        table_put_text(sheet, "note", "", run->note);
    }
}

static table tabulate(const grid *bench, row_filler fill) {
    table sheet = {0};
    for (const row *run = bench->rows; run < bench->rows + bench->count; run++) {
        if (run->outcome != OUTCOME_PENDING) {
            fill(bench, run, &sheet);
        }
    }
    return sheet;
}

static void add_plain(const grid *bench, row_filler fill, const char *title, lode_text *out) {
    table sheet = tabulate(bench, fill);
    table_spell_plain(&sheet, title, out);
    table_free(&sheet);
}

/* Pipelines have different stages, so a column for each counter would be mostly blank. */
static void add_counter(void *user, const char *name, const char *value) {
    lode_text *out = user;
    const char *line = out->failed ? NULL : memrchr(out->data, '\n', out->length);
    if (line != NULL && strlen(line) + strlen(name) + strlen(value) + 2 > LINE_WIDTH) {
        lode_text_add(out, "\n  ");
    }
    lode_text_format(out, "  %s %s", name, value);
}

void report_counters(const grid *bench, lode_text *out) {
    const char *title = "All counters\n";
    for (const row *run = bench->rows; run < bench->rows + bench->count; run++) {
        if (run->stats.count > 0) {
            lode_text_format(out, "%s  %s at %s, %s, threads %s\n  ", title, run->data->entry->key,
                             run->support, run->miner->entry->key, run->threads);
            visit_counters(run, add_counter, out);
            lode_text_add(out, "\n");
            title = "";
        }
    }
    lode_text_add(out, *title == '\0' ? "\n" : "");
}

static void add_noise_warning(const grid *bench, lode_text *out) {
    size_t counts[NOISE_KINDS] = {0};
    for (const row *run = bench->rows; run < bench->rows + bench->count; run++) {
        for (size_t i = 0; i < bench->plan->baseline_count; i++) {
            const row *base = baseline_row(bench, run, i);
            if (base != NULL && base != run) {
                counts[noise_between(run, base)]++;
            }
        }
    }
    const size_t all = counts[NOISE_BEYOND] + counts[NOISE_WITHIN] + counts[NOISE_UNKNOWN];
    if (counts[NOISE_WITHIN] > 0) {
        lode_text_format(
            out, "Within the noise: %zu of %zu speeds. They do not show which side is faster.\n\n",
            counts[NOISE_WITHIN], all);
    }
    if (counts[NOISE_UNKNOWN] > 0) {
        lode_text_format(
            out, "Noise unknown: %zu of %zu speeds. It takes %d repeats of both sides to tell.\n\n",
            counts[NOISE_UNKNOWN], all, RUNS_TO_TELL_NOISE);
    }
}

void report_plain(const grid *bench, lode_text *out) {
    add_plain(bench, fill_brief, "Medians of whole processes", out);
    add_noise_warning(bench, out);
    add_plain(bench, fill_summary, "Geometric means against the baseline", out);
    add_plain(bench, fill_threads, "Threads", out);
    add_plain(bench, fill_growth, "Growth", out);
    add_plain(bench, fill_sums, "Counters", out);
    add_plain(bench, fill_notes, "Problems", out);
}

void report_csv(const grid *bench, lode_text *out) {
    table sheet = tabulate(bench, fill_full);
    table_spell_csv(&sheet, out);
    table_free(&sheet);
}

void report_json(const grid *bench, lode_text *out) {
    static const struct {
        const char *key;
        row_filler fill;
    } parts[] = {{"rows", fill_full},
                 {"summary", fill_summary},
                 {"threads", fill_threads},
                 {"growth", fill_growth},
                 {"counters", fill_sums}};
    lode_text_add(out, "{\n  \"version\": 1,\n  \"lode\": ");
    lode_text_add_json(out, lode_version());
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        table sheet = tabulate(bench, parts[i].fill);
        lode_text_format(out, ",\n  \"%s\": ", parts[i].key);
        table_spell_json(&sheet, out);
        table_free(&sheet);
    }
    lode_text_add(out, "\n}\n");
}

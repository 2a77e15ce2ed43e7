/* Time or memory on a logarithmic axis, with a line for each pipeline and thread count. */
#include <math.h>
#include <string.h>

#include "bench/report.h"

enum { LEFT = 70, TOP = 40, WIDTH = 520, HEIGHT = 300, BOTTOM = 64, INSET = 44 };
enum { LEGEND_GAP = 24, LEGEND_STEP = 20, LETTER_WIDTH = 7, LABEL_GAP = 36 };

typedef struct plot {
    const grid *bench;
    const dataset *data;
    quantity shown;
    double low, high;    /* logarithms at the ends of the vertical axis */
    double fewest, most; /* supports */
    size_t workloads, series;
    size_t longest_name;
    lode_text *out;
} plot;

static bool in_plot(const plot *chart, const row *run) {
    return chart->data == NULL || run->data == chart->data;
}

static bool is_point(const plot *chart, const row *run) {
    return in_plot(chart, run) && run->outcome == OUTCOME_FINISHED;
}

static bool starts_workload(const plot *chart, const row *run) {
    return in_plot(chart, run) && (run == chart->bench->rows || !same_workload(run, run - 1));
}

static spread value_of(const plot *chart, const row *run) {
    const spread bytes = run->peak_bytes;
    return chart->shown == QUANTITY_TIME
               ? run->seconds
               : (spread){bytes.median / MEBIBYTE, bytes.least / MEBIBYTE, bytes.most / MEBIBYTE};
}

static double y_of(const plot *chart, double value) {
    return TOP + HEIGHT * (chart->high - log10(value)) / (chart->high - chart->low);
}

static double x_of(const plot *chart, const row *run) {
    if (chart->data != NULL) {
        const double range = chart->most - chart->fewest;
        return LEFT + INSET +
               (WIDTH - 2 * INSET) * (range > 0 ? (run->count - chart->fewest) / range : 0.5);
    }
    double place = -0.5;
    for (const row *other = chart->bench->rows; other <= run; other++) {
        place += starts_workload(chart, other);
    }
    return LEFT + WIDTH * place / (double)chart->workloads;
}

static void survey(plot *chart) {
    const grid *bench = chart->bench;
    for (const row *run = bench->rows; run < bench->rows + bench->count; run++) {
        const size_t name = strlen(run->miner->entry->key);
        chart->longest_name = name > chart->longest_name ? name : chart->longest_name;
        chart->series += starts_series(bench, run);
        if (starts_workload(chart, run)) {
            chart->workloads++;
            chart->fewest = fmin(chart->fewest, run->count);
            chart->most = fmax(chart->most, run->count);
        }
        if (is_point(chart, run)) {
            chart->low = fmin(chart->low, floor(log10(value_of(chart, run).least)));
            chart->high = fmax(chart->high, floor(log10(value_of(chart, run).most)) + 1);
        }
    }
}

static void add_label(const plot *chart, double x, double y, const char *attributes,
                      const char *text) {
    lode_text_format(chart->out, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
    lode_text_add_xml(chart->out, text);
    lode_text_add(chart->out, "</text>\n");
}

static void add_value_axis(const plot *chart) {
    static const int steps[] = {1, 2, 5};
    for (int power = (int)chart->low; power <= (int)chart->high; power++) {
        for (size_t i = 0; i < (power < (int)chart->high ? sizeof steps / sizeof *steps : 1); i++) {
            const double value = steps[i] * pow(10, power);
            lode_text_format(chart->out,
                             "<path d=\"M%d %.1fh%d\" stroke=\"%s\"/>"
                             "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%g</text>\n",
                             LEFT, y_of(chart, value), WIDTH, i == 0 ? "#ccc" : "#eee", LEFT - 6,
                             y_of(chart, value) + 4, value);
        }
    }
    add_label(chart, -TOP - HEIGHT / 2.0, 18, "text-anchor=\"middle\" transform=\"rotate(-90)\"",
              chart->shown == QUANTITY_TIME ? "seconds" : "peak memory, MiB");
}

static void add_support_axis(const plot *chart) {
    static const char middle[] = "text-anchor=\"middle\"";
    const grid *bench = chart->bench;
    double labelled = -INFINITY;
    for (const row *run = bench->rows; run < bench->rows + bench->count; run++) {
        if (!starts_workload(chart, run)) {
            continue;
        }
        const double x = x_of(chart, run);
        lode_text_format(chart->out, "<path d=\"M%.1f %dv5\" stroke=\"#444\"/>\n", x, TOP + HEIGHT);
        if (fabs(x - labelled) >= LABEL_GAP) {
            labelled = x;
            add_label(chart, x, TOP + HEIGHT + 18, middle, run->support);
            add_label(chart, x, TOP + HEIGHT + 33, middle,
                      chart->data ? "" : run->data->entry->key);
        }
    }
    add_label(chart, LEFT + WIDTH / 2.0, TOP + HEIGHT + BOTTOM - 12, middle, "minimum support");
    lode_text_format(chart->out, "<path d=\"M%d %dv%dh%d\" fill=\"none\" stroke=\"#444\"/>\n", LEFT,
                     TOP, HEIGHT, WIDTH);
}

/* Shapes differ as well as colours, for print and for colour-blind readers. */
static void add_marker(const plot *chart, size_t style, double x, double y) {
    static const char *const shapes[] = {"m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
                                         "m-3-3h6v6h-6z", "m0-4l4 7h-8z", "m0-4l4 4l-4 4l-4-4z",
                                         "m0 4l4-7h-8z"};
    lode_text_format(chart->out, "<path d=\"M%.1f %.1f%s\"/>\n", x, y,
                     shapes[style % (sizeof shapes / sizeof *shapes)]);
}

/* The point of the series with the next higher support, or NULL. */
static const row *next_point(const plot *chart, const row *from) {
    const row *next = NULL;
    for (const row *run = chart->bench->rows; run < chart->bench->rows + chart->bench->count;
         run++) {
        if (is_point(chart, run) && same_series(run, from) && run->count > from->count &&
            (next == NULL || run->count < next->count)) {
            next = run;
        }
    }
    return next;
}

static void add_point(const plot *chart, const row *run, size_t style) {
    const spread value = value_of(chart, run);
    /* Side by side, the series of one workload are set apart a little. */
    const double shift = (((double)style + 0.5) / (double)chart->series - 0.5) * WIDTH * 0.6;
    const double x = x_of(chart, run) + (chart->data ? 0 : shift / (double)chart->workloads);
    const row *next = chart->data != NULL ? next_point(chart, run) : NULL;
    lode_text_format(chart->out, "<path d=\"M%.1f %.1fV%.1f", x, y_of(chart, value.least),
                     y_of(chart, value.most));
    if (next != NULL) {
        lode_text_format(chart->out, "M%.1f %.1fL%.1f %.1f", x, y_of(chart, value.median),
                         x_of(chart, next), y_of(chart, value_of(chart, next).median));
    }
    lode_text_add(chart->out, "\" fill=\"none\"/>\n");
    add_marker(chart, style, x, y_of(chart, value.median));
}

static bool add_series(const plot *chart, const row *first, size_t style, size_t legend_line) {
    static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                          "#e69f00", "#56b4e9", "#000000", "#888888"};
    const char *colour = colours[style % (sizeof colours / sizeof *colours)];
    lode_text_format(chart->out, "<g fill=\"%s\" stroke=\"%s\" stroke-width=\"1.5\">\n", colour,
                     colour);
    bool drawn = false;
    for (const row *run = first; run < chart->bench->rows + chart->bench->count; run++) {
        if (is_point(chart, run) && same_series(run, first)) {
            add_point(chart, run, style);
            drawn = true;
        }
    }
    if (drawn) {
        const double y = TOP + LEGEND_STEP * ((double)legend_line + 0.5);
        add_marker(chart, style, LEFT + WIDTH + LEGEND_GAP, y);
        lode_text_format(chart->out, "<text x=\"%d\" y=\"%.1f\" fill=\"#222\" stroke=\"none\">",
                         LEFT + WIDTH + LEGEND_GAP + 12, y + 4);
        lode_text_add_xml(chart->out, first->miner->entry->key);
        if (strcmp(first->threads, "1") != 0) {
            lode_text_format(chart->out, ", %s threads", first->threads);
        }
        lode_text_add(chart->out, "</text>\n");
    }
    lode_text_add(chart->out, "</g>\n");
    return drawn;
}

bool report_plot(const grid *bench, const dataset *data, quantity shown, lode_text *out) {
    plot chart = {bench, data, shown, INFINITY, -INFINITY, INFINITY, .out = out};
    survey(&chart);
    if (!(chart.low < chart.high) || !isfinite(chart.low)) {
        return false;
    }
    const size_t width =
        LEFT + WIDTH + 2 * LEGEND_GAP + LETTER_WIDTH * (chart.longest_name + sizeof ", 16 threads");
    const size_t legend = LEGEND_STEP * chart.series;
    const size_t height = TOP + BOTTOM + (legend > HEIGHT ? legend : HEIGHT);
    lode_text_format(out,
                     "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%zu\" height=\"%zu\" "
                     "viewBox=\"0 0 %zu %zu\" font-family=\"sans-serif\" font-size=\"12\" "
                     "fill=\"#222\">\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
                     width, height, width, height);
    add_label(&chart, LEFT, TOP - 16, "font-size=\"15\" font-weight=\"bold\"",
              data != NULL ? data->entry->key : "All workloads");
    add_value_axis(&chart);
    add_support_axis(&chart);
    size_t style = 0;
    size_t legend_line = 0;
    for (const row *run = bench->rows; run < bench->rows + bench->count; run++) {
        if (starts_series(bench, run)) {
            legend_line += add_series(&chart, run, style++, legend_line);
        }
    }
    lode_text_add(out, "</svg>\n");
    return true;
}

#include "algorithms/reference.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "algorithms/cases.h"

void write_reference_graphs(void) {
    write_dense_graphs(REFERENCE_GRAPHS);
    char classes[2 * REFERENCE_GRAPHS + 1] = {0};
    for (size_t i = 0; i < REFERENCE_GRAPHS; i++) {
        classes[2 * i] = "abc"[i % 3];
        classes[2 * i + 1] = '\n';
    }
    scratch_write("graphs.classes", classes);
}

static void read_line(pattern *current, const char *line) {
    char *rest = (char *)line + 1;
    if (line[0] == 't') {
        *current = (pattern){.support = (unsigned)strtoul(strchr(line, '*') + 1, NULL, 10)};
    } else if (line[0] == 'v') {
        cr_assert_eq(strtoul(rest, &rest, 10), current->vertex_count);
        current->labels[current->vertex_count++] = rest[1];
    } else if (line[0] == 'e') {
        const unsigned long from = strtoul(rest, &rest, 10);
        const unsigned long to = strtoul(rest, &rest, 10);
        current->arcs[from][to] = rest[1];
        current->edge_count++;
    }
    while (line[0] == 'x' && *rest == ' ') {
        current->graphs |= 1U << strtoul(rest, &rest, 10);
    }
}

pattern_list mine_patterns(const char *flags) {
    const command_result run = shell("lode mine graphs.lg --sort --occurrences graphs %s", flags);
    cr_assert_eq(run.status, 0, "%s: %s", flags, run.err);
    pattern_list list = {0};
    for (const char *line = run.out; *line != '\0'; line = strchr(line, '\n') + 1) {
        list.count += line[0] == 't';
        if (list.count > 0 && LODE_RESERVE(list.items, list.capacity, list.count) == LODE_OK) {
            read_line(&list.items[list.count - 1], line);
        }
    }
    return list;
}

static int compare_patterns(const void *left, const void *right) {
    const pattern *a = left;
    const pattern *b = right;
    if (a->support != b->support || a->graphs != b->graphs) {
        return (a->support != b->support ? a->support < b->support : a->graphs < b->graphs) ? -1
                                                                                            : 1;
    }
    const int order = strcmp(a->labels, b->labels);
    return order != 0 ? order : memcmp(a->arcs, b->arcs, sizeof a->arcs);
}

static void expect_same_set(const pattern_list *expected, const char *flags) {
    const pattern_list found = mine_patterns(flags);
    cr_assert_eq(found.count, expected->count, "%s: %zu patterns, not %zu", flags, found.count,
                 expected->count);
    if (found.count > 0) {
        qsort(found.items, found.count, sizeof(pattern), compare_patterns);
    }
    size_t differences = 0;
    for (size_t i = 0; i < found.count && i < expected->count; i++) {
        differences += compare_patterns(&found.items[i], &expected->items[i]) != 0;
    }
    cr_expect_eq(differences, 0, "%s", flags);
    free(found.items);
}

void expect_selection(const char *base_flags, const char *flags, selector select, size_t limit) {
    static const char *const algorithms[] = {"gspan", "gdfil", "mofa", "ffsm", "gaston"};
    write_reference_graphs();
    pattern_list list = mine_patterns(base_flags);
    size_t kept = 0;
    for (size_t i = 0; i < list.count && kept < limit; i++) {
        list.items[kept] = list.items[i];
        list.items[kept].support = select(&list.items[i]);
        kept += list.items[kept].support > 0;
    }
    cr_assert(kept > 0 && kept < list.count, "%s selects %zu of %zu", flags, kept, list.count);
    list.count = kept;
    if (kept > 0) {
        qsort(list.items, kept, sizeof(pattern), compare_patterns);
    }
    for (size_t i = 0; i < sizeof algorithms / sizeof *algorithms; i++) {
        char all[300];
        (void)snprintf(all, sizeof all, "%s %s --algorithm %s --threads %zu", base_flags, flags,
                       algorithms[i], 1 + i % 3);
        expect_same_set(&list, all);
    }
    free(list.items);
}

/* A family of sets, of which as many as possible are to be chosen without overlap. The sets are the
 * vertices of the overlap graph, and each element stands for one of its cliques, so the edges of
 * that graph are never listed. */
#ifndef LODE_MEASURES_FAMILY_H
#define LODE_MEASURES_FAMILY_H

#include <lode/plugin.h>

/* Row r has items[first[r]] up to items[first[r + 1]], ascending. */
typedef struct incidence {
    uint32_t count;
    uint32_t *first, *items;
    bool *gone; /* rows that were struck out; their numbers stay in the other side's rows */
} incidence;

/* One block, to be released with free(). No set is part of another. */
typedef struct family {
    incidence sets, elements;
    double *price;  /* by element: see prices.c */
    uint32_t *copy; /* by element: scratch for family_extract */
} family;

#define FOR_EACH_ITEM(item, rows, row)                                                             \
    for (const uint32_t *(item) = (rows).items + (rows).first[row];                                \
         (item) < (rows).items + (rows).first[(row) + 1]; (item)++)

/* family.c; both give NULL if memory ran out. */
/* `items` has `set_count` different sets of `size` elements each. */
family *family_create(const uint32_t *items, uint32_t set_count, uint32_t size,
                      uint32_t element_count);
/* What is left of the listed sets, renumbered; of all sets if `sets` is NULL. */
family *family_extract(family *whole, const uint32_t *sets, uint32_t count);
/* Strikes out a set and all that overlap it. */
void family_take(family *sets, uint32_t set);

/* reduce.c: strikes out what some best choice can do without, and counts the sets that it takes. */
lode_status family_reduce(family *sets, const lode_context *context, int64_t *taken);

/* prices.c */
typedef struct packing_bounds {
    int64_t lower, upper;
    uint32_t favourite; /* a set to branch on */
    bool struck;        /* sets went that are in no choice of more than `floor` and `lower` sets */
} packing_bounds;

/* Nothing of the family is struck out yet. Stops trying at an upper bound of `floor`. */
lode_status family_bound(family *sets, const lode_context *context, int64_t floor,
                         packing_bounds *bounds);

/* packing.c: raises `*best` to the most sets that do not overlap, or to `enough` or more. Takes
 * the family over, and fails if it is NULL. */
lode_status family_pack(family *sets, const lode_context *context, int64_t enough, int64_t *best);

#endif

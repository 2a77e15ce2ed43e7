/* The exact maximum independent set of the overlap graph: reduce, solve each component on its own,
 * bound, and branch on whether one set is chosen. */
#include <stdlib.h>

#include "family.h"

typedef struct packer {
    const lode_context *context;
    family *rest;  /* what is still to be decided */
    int64_t taken; /* the sets that were chosen outside it */
    int64_t best, enough;
} packer;

/* Appends the component of a set to `members`. Striking out marks the sets as seen. */
static uint32_t flood(family *sets, uint32_t start, bool *element_seen, uint32_t *members) {
    uint32_t count = 0;
    members[count++] = start;
    sets->sets.gone[start] = true;
    for (uint32_t i = 0; i < count; i++) {
        FOR_EACH_ITEM (element, sets->sets, members[i]) {
            if (sets->elements.gone[*element] || element_seen[*element]) {
                continue;
            }
            element_seen[*element] = true;
            FOR_EACH_ITEM (other, sets->elements, *element) {
                if (!sets->sets.gone[*other]) {
                    sets->sets.gone[*other] = true;
                    members[count++] = *other;
                }
            }
        }
    }
    return count;
}

static family *extract_component(family *sets, const uint32_t *members, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        sets->sets.gone[members[i]] = false;
    }
    family *component = family_extract(sets, members, count);
    for (uint32_t i = 0; i < count; i++) {
        sets->sets.gone[members[i]] = true;
    }
    return component;
}

/* Solves all components but the largest, which it leaves in `*largest`; NULL if there is none. */
static lode_status solve_small_components(packer *self, uint32_t *members, family **largest) {
    family *sets = self->rest;
    bool *element_seen = (bool *)(members + sets->sets.count);
    for (uint32_t set = 0; set < sets->sets.count; set++) {
        if (sets->sets.gone[set]) {
            continue;
        }
        const uint32_t count = flood(sets, set, element_seen, members);
        family *component = extract_component(sets, members, count);
        if (component != NULL && (*largest == NULL || count > (*largest)->sets.count)) {
            family *smaller = *largest;
            *largest = component;
            component = smaller;
            if (smaller == NULL) {
                continue;
            }
        }
        int64_t chosen = 0;
        LODE_TRY(family_pack(component, self->context, self->enough - self->taken, &chosen));
        self->taken += chosen;
    }
    return LODE_OK;
}

static lode_status simplify(packer *self) {
    LODE_TRY(family_reduce(self->rest, self->context, &self->taken));
    uint32_t *scratch = calloc(1, (size_t)self->rest->sets.count * sizeof(uint32_t) +
                                      self->rest->elements.count * sizeof(bool) + 1);
    if (scratch == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    family *largest = NULL;
    const lode_status status = solve_small_components(self, scratch, &largest);
    free(scratch);
    free(self->rest);
    self->rest = largest;
    return status;
}

static void record(packer *self, int64_t chosen) {
    self->best = self->taken + chosen > self->best ? self->taken + chosen : self->best;
}

/* Tries the choices that have the set, and leaves those without it. */
static lode_status branch(packer *self, uint32_t set) {
    family *sets = self->rest;
    family_take(sets, set);
    family *without_overlap = family_extract(sets, NULL, sets->sets.count);
    for (uint32_t other = 0; other < sets->sets.count; other++) {
        sets->sets.gone[other] = other == set;
    }
    int64_t chosen = self->best - self->taken - 1;
    LODE_TRY(family_pack(without_overlap, self->context, self->enough - self->taken - 1, &chosen));
    record(self, chosen + 1);
    return LODE_OK;
}

static lode_status search(packer *self) {
    while (self->best < self->enough) {
        LODE_TRY(simplify(self));
        record(self, 0);
        if (self->rest == NULL) {
            break;
        }
        packing_bounds bounds;
        LODE_TRY(family_bound(self->rest, self->context, self->best - self->taken, &bounds));
        record(self, bounds.lower);
        const int64_t reach = self->taken + bounds.upper;
        self->enough = reach < self->enough ? reach : self->enough;
        if (!bounds.struck && self->best < self->enough) {
            LODE_TRY(branch(self, bounds.favourite));
        }
    }
    return LODE_OK;
}

lode_status family_pack(family *sets, const lode_context *context, int64_t enough, int64_t *best) {
    if (sets == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    packer self = {context, sets, 0, *best, enough};
    const lode_status status = search(&self);
    free(self.rest);
    *best = self.best;
    return status;
}

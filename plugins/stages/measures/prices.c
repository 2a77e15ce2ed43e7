/* Bounds from a Lagrangian relaxation. Give each element a price of zero or more, and call one less
 * the prices of its elements the gain of a set. Sets without overlap pay for no element twice, so
 * their number is at most the sum of all prices and all positive gains. That holds for any prices;
 * subgradient steps only make it tighter. The sets that often gain are then tried greedily. */
#include <stdlib.h>
#include <string.h>

#include "family.h"

enum { ROUNDS = 8, STEPS_PER_ROUND = 16, MERIT_CLASSES = 256 };
static const double ROUNDING_SLACK = 1e-4; /* far above the error of the sums */
static const double MEMORY = 0.85;         /* the weight of earlier steps in the averages */

typedef struct market {
    family *family;
    double *share;             /* by set: how often it gained of late */
    double *slope, *direction; /* by element */
    double *best_price, best_bound;
    uint32_t *order;
    bool *sold;
} market;

static double gain_of(const family *sets, uint32_t set) {
    double gain = 1;
    FOR_EACH_ITEM (element, sets->sets, set) {
        gain -= sets->price[*element];
    }
    return gain;
}

static double evaluate(market *self) {
    const family *sets = self->family;
    double bound = 0;
    for (uint32_t element = 0; element < sets->elements.count; element++) {
        bound += sets->price[element];
        self->slope[element] = 1;
    }
    for (uint32_t set = 0; set < sets->sets.count; set++) {
        const double gain = gain_of(sets, set);
        self->share[set] *= MEMORY;
        if (gain > 0) {
            bound += gain;
            self->share[set] += 1 - MEMORY;
            FOR_EACH_ITEM (element, sets->sets, set) {
                self->slope[*element]--;
            }
        }
    }
    if (bound < self->best_bound) {
        self->best_bound = bound;
        memcpy(self->best_price, sets->price, sets->elements.count * sizeof *sets->price);
    }
    return bound;
}

/* Moves the prices so far that the bound would fall by `fall` if it were linear. */
static void step(market *self, double fall) {
    family *sets = self->family;
    double length = 1;
    for (uint32_t element = 0; element < sets->elements.count; element++) {
        double *direction = &self->direction[element];
        *direction = MEMORY * *direction + self->slope[element];
        length += sets->price[element] > 0 || *direction < 0 ? *direction * *direction : 0;
    }
    for (uint32_t element = 0; element < sets->elements.count; element++) {
        const double price = sets->price[element] - fall / length * self->direction[element];
        sets->price[element] = price < 0 ? 0 : price > 1 ? 1 : price;
    }
}

static uint32_t merit_class(const market *self, uint32_t set) {
    const double gain = gain_of(self->family, set);
    const double merit = self->share[set] + (gain < -1 ? -1 : gain); /* from -1 to 2 */
    return (uint32_t)((2 - merit) / 3 * (MERIT_CLASSES - 1));
}

static int64_t choose_greedily(market *self) {
    const family *sets = self->family;
    uint32_t next[MERIT_CLASSES + 1] = {0};
    for (uint32_t set = 0; set < sets->sets.count; set++) {
        next[merit_class(self, set) + 1]++;
    }
    for (uint32_t c = 0; c < MERIT_CLASSES; c++) {
        next[c + 1] += next[c];
    }
    for (uint32_t set = 0; set < sets->sets.count; set++) {
        self->order[next[merit_class(self, set)]++] = set;
    }
    memset(self->sold, 0, sets->elements.count * sizeof *self->sold);
    int64_t chosen = 0;
    for (uint32_t i = 0; i < sets->sets.count; i++) {
        bool overlaps = false;
        FOR_EACH_ITEM (element, sets->sets, self->order[i]) {
            overlaps |= self->sold[*element];
        }
        if (!overlaps) {
            chosen++;
            FOR_EACH_ITEM (element, sets->sets, self->order[i]) {
                self->sold[*element] = true;
            }
        }
    }
    return chosen;
}

/* The most promising set at an element with the fewest sets: with or without it, the reductions
 * soon apply again. */
static uint32_t choose_branch(const market *self) {
    const family *sets = self->family;
    uint32_t best = 0;
    uint32_t fewest = LODE_NONE;
    for (uint32_t i = 0; i < sets->sets.count; i++) {
        FOR_EACH_ITEM (element, sets->sets, self->order[i]) {
            const uint32_t *row = &sets->elements.first[*element];
            if (row[1] - row[0] < fewest) {
                fewest = row[1] - row[0];
                best = self->order[i];
            }
        }
    }
    return best;
}

static lode_status tighten(market *self, const lode_context *context, int64_t floor,
                           packing_bounds *bounds) {
    double boldness = 1;
    double bound = evaluate(self);
    for (uint32_t round = 0; round < ROUNDS; round++) {
        const int64_t chosen = choose_greedily(self);
        bounds->lower = chosen > bounds->lower ? chosen : bounds->lower;
        floor = chosen > floor ? chosen : floor;
        const double before = self->best_bound;
        for (uint32_t i = 0; i < STEPS_PER_ROUND; i++) {
            bounds->upper = (int64_t)(self->best_bound + ROUNDING_SLACK);
            if (bounds->upper <= floor) {
                return LODE_OK;
            }
            LODE_TRY(lode_context_poll(context));
            step(self, boldness * (bound - (double)floor));
            bound = evaluate(self);
        }
        boldness /= self->best_bound < before ? 1.25 : 2;
    }
    /* A choice that has a set with a loss is smaller than the bound by that loss. */
    family *sets = self->family;
    memcpy(sets->price, self->best_price, sets->elements.count * sizeof *sets->price);
    for (uint32_t set = 0; set < sets->sets.count; set++) {
        const double gain = gain_of(sets, set);
        sets->sets.gone[set] = self->best_bound + gain + ROUNDING_SLACK < (double)(floor + 1);
        bounds->struck |= sets->sets.gone[set];
    }
    bounds->favourite = choose_branch(self);
    return LODE_OK;
}

lode_status family_bound(family *sets, const lode_context *context, int64_t floor,
                         packing_bounds *bounds) {
    const size_t count = sets->sets.count;
    const size_t elements = sets->elements.count;
    double *block = calloc(1, (count + 3 * elements) * sizeof(double) + count * sizeof(uint32_t) +
                                  elements * sizeof(bool));
    if (block == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    market self = {.family = sets, .share = block, .best_bound = (double)(count + elements + 1)};
    self.slope = self.share + count;
    self.direction = self.slope + elements;
    self.best_price = self.direction + elements;
    self.order = (uint32_t *)(self.best_price + elements);
    self.sold = (bool *)(self.order + count);
    *bounds = (packing_bounds){0};
    const lode_status status = tighten(&self, context, floor, bounds);
    free(block);
    return status;
}

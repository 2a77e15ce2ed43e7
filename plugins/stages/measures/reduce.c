/* Three rules that keep the size of the best choice:
 *   - an element goes if all of its sets share another, as it forbids nothing more;
 *   - a set goes if it holds all that is left of another, which can stand in for it;
 *   - a set with no element left overlaps nothing, and is taken. */
#include <stdlib.h>

#include "family.h"

typedef struct reducer {
    family *family;
    uint32_t *degree; /* by element: the sets that are left */
    uint32_t *waiting, waiting_count;
    bool *waits;
    int64_t taken;
} reducer;

static void look_again(reducer *self, uint32_t element) {
    if (!self->waits[element] && !self->family->elements.gone[element]) {
        self->waits[element] = true;
        self->waiting[self->waiting_count++] = element;
    }
}

static bool set_holds(const family *sets, uint32_t set, uint32_t element) {
    FOR_EACH_ITEM (item, sets->sets, set) {
        if (*item >= element) {
            return *item == element;
        }
    }
    return false;
}

static bool always_comes_with(const family *sets, uint32_t element, uint32_t other) {
    FOR_EACH_ITEM (set, sets->elements, element) {
        if (!sets->sets.gone[*set] && !set_holds(sets, *set, other)) {
            return false;
        }
    }
    return true;
}

static bool is_needless(const reducer *self, uint32_t element) {
    family *sets = self->family;
    if (self->degree[element] <= 1) {
        return true;
    }
    const uint32_t *set = sets->elements.items + sets->elements.first[element];
    while (sets->sets.gone[*set]) {
        set++;
    }
    FOR_EACH_ITEM (other, sets->sets, *set) {
        if (*other != element && !sets->elements.gone[*other] &&
            self->degree[*other] >= self->degree[element] &&
            always_comes_with(sets, element, *other)) {
            sets->price[*other] += sets->price[element];
            return true;
        }
    }
    return false;
}

static bool is_part_of(const family *sets, uint32_t part, uint32_t whole) {
    FOR_EACH_ITEM (element, sets->sets, part) {
        if (!sets->elements.gone[*element] && !set_holds(sets, whole, *element)) {
            return false;
        }
    }
    return true;
}

static void strike_set(reducer *self, uint32_t set) {
    self->family->sets.gone[set] = true;
    FOR_EACH_ITEM (element, self->family->sets, set) {
        self->degree[*element]--;
        look_again(self, *element);
    }
}

/* The set has just lost an element. */
static void strike_supersets(reducer *self, uint32_t set) {
    const family *sets = self->family;
    uint32_t rarest = LODE_NONE;
    FOR_EACH_ITEM (element, sets->sets, set) {
        if (!sets->elements.gone[*element] &&
            (rarest == LODE_NONE || self->degree[*element] < self->degree[rarest])) {
            rarest = *element;
        }
    }
    if (rarest == LODE_NONE) {
        self->taken++;
        strike_set(self, set);
        return;
    }
    FOR_EACH_ITEM (other, sets->elements, rarest) {
        if (*other != set && !sets->sets.gone[*other] && is_part_of(sets, set, *other)) {
            strike_set(self, *other);
        }
    }
}

static lode_status apply_rules(reducer *self, const lode_context *context) {
    family *sets = self->family;
    for (uint32_t element = 0; element < sets->elements.count; element++) {
        FOR_EACH_ITEM (set, sets->elements, element) {
            self->degree[element] += !sets->sets.gone[*set];
        }
        look_again(self, element);
    }
    while (self->waiting_count > 0) {
        const uint32_t element = self->waiting[--self->waiting_count];
        self->waits[element] = false;
        sets->elements.gone[element] = is_needless(self, element);
        if (!sets->elements.gone[element]) {
            continue;
        }
        FOR_EACH_ITEM (set, sets->elements, element) {
            if (!sets->sets.gone[*set]) {
                LODE_TRY(lode_context_poll(context));
                strike_supersets(self, *set);
            }
        }
    }
    return LODE_OK;
}

lode_status family_reduce(family *sets, const lode_context *context, int64_t *taken) {
    const size_t count = sets->elements.count;
    uint32_t *block = calloc(count + 1, 2 * sizeof(uint32_t) + sizeof(bool));
    if (block == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    reducer self = {sets, block, block + count, 0, (bool *)(block + 2 * count), 0};
    const lode_status status = apply_rules(&self, context);
    *taken += self.taken;
    free(block);
    return status;
}

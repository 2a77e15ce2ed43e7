#include "family.h"

#include <stdlib.h>

static family *allocate(size_t sets, size_t elements, size_t items) {
    const size_t numbers = sets + 1 + 2 * elements + 2 + 2 * items;
    family *made = calloc(1, sizeof *made + elements * sizeof(double) + numbers * sizeof(uint32_t) +
                                 (sets + elements) * sizeof(bool));
    if (made == NULL) {
        return NULL;
    }
    made->price = (double *)(made + 1);
    made->copy = (uint32_t *)(made->price + elements);
    made->sets.first = made->copy + elements;
    made->sets.items = made->sets.first + sets + 1;
    made->elements.first = made->sets.items + items;
    made->elements.items = made->elements.first + elements + 2;
    made->sets.gone = (bool *)(made->elements.items + items);
    made->elements.gone = made->sets.gone + sets;
    return made;
}

static void transpose(const incidence *from, incidence *to) {
    uint32_t *next = to->first + 1; /* ends as the start of the next row */
    for (uint32_t i = 0; i < from->first[from->count]; i++) {
        next[from->items[i] + 1]++;
    }
    for (uint32_t row = 0; row < to->count; row++) {
        next[row + 1] += next[row];
    }
    for (uint32_t row = 0; row < from->count; row++) {
        FOR_EACH_ITEM (item, *from, row) {
            to->items[next[*item]++] = row;
        }
    }
}

family *family_create(const uint32_t *items, uint32_t set_count, uint32_t size,
                      uint32_t element_count) {
    family *made = allocate(set_count, element_count, (size_t)set_count * size);
    if (made == NULL) {
        return NULL;
    }
    made->sets.count = set_count;
    made->elements.count = element_count;
    for (uint32_t i = 0; i < set_count * size; i++) {
        made->sets.items[i] = items[i];
    }
    for (uint32_t set = 0; set <= set_count; set++) {
        made->sets.first[set] = set * size;
    }
    for (uint32_t element = 0; element < element_count; element++) {
        made->price[element] = 1.0 / size;
    }
    transpose(&made->sets, &made->elements);
    return made;
}

/* `whole->copy` holds an element's new number plus one. */
static void copy_set(family *whole, uint32_t set, family *part) {
    uint32_t *row = part->sets.items + part->sets.first[part->sets.count];
    uint32_t size = 0;
    FOR_EACH_ITEM (element, whole->sets, set) {
        if (whole->elements.gone[*element]) {
            continue;
        }
        if (whole->copy[*element] == 0) {
            part->price[part->elements.count] = whole->price[*element];
            whole->copy[*element] = ++part->elements.count;
        }
        uint32_t at = size++;
        for (; at > 0 && row[at - 1] >= whole->copy[*element]; at--) {
            row[at] = row[at - 1];
        }
        row[at] = whole->copy[*element] - 1;
    }
    part->sets.first[part->sets.count + 1] = part->sets.first[part->sets.count] + size;
    part->sets.count++;
}

family *family_extract(family *whole, const uint32_t *sets, uint32_t count) {
    size_t items = 0;
    size_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t set = sets == NULL ? i : sets[i];
        if (!whole->sets.gone[set]) {
            kept++;
            items += whole->sets.first[set + 1] - whole->sets.first[set];
            FOR_EACH_ITEM (element, whole->sets, set) {
                whole->copy[*element] = 0;
            }
        }
    }
    family *part =
        allocate(kept, items < whole->elements.count ? items : whole->elements.count, items);
    if (part == NULL) {
        return NULL;
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t set = sets == NULL ? i : sets[i];
        if (!whole->sets.gone[set]) {
            copy_set(whole, set, part);
        }
    }
    transpose(&part->sets, &part->elements);
    return part;
}

void family_take(family *sets, uint32_t set) {
    FOR_EACH_ITEM (element, sets->sets, set) {
        FOR_EACH_ITEM (other, sets->elements, *element) {
            sets->sets.gone[*other] = true;
        }
    }
}

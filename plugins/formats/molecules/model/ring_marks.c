#include "model/ring_marks.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_SEARCH_STEPS = 1 << 24 };

lode_status parse_ring_sizes(const char *text, ring_sizes *sizes) {
    *sizes = (ring_sizes){3, text == NULL ? 0 : LODE_NONE};
    if (text == NULL || strcmp(text, "all") == 0) {
        return LODE_OK;
    }
    char *end = NULL;
    const long smallest = strtol(text, &end, 10);
    const long largest = *end == '-' || *end == ':' ? strtol(end + 1, &end, 10) : smallest;
    if (*end != '\0' || smallest < 3 || largest < smallest || largest > MAX_MARKED_SIZE) {
        return LODE_FAIL(LODE_BAD_USAGE,
                         "'%s' is no range of ring sizes; give one within 3-%d, such as 5-6, or "
                         "'all'",
                         text, MAX_MARKED_SIZE);
    }
    *sizes = (ring_sizes){(uint32_t)smallest, (uint32_t)largest};
    return LODE_OK;
}

typedef struct ring_search {
    molecule *mol;
    ring_sizes sizes;
    uint32_t steps;
    uint32_t path[MAX_MARKED_SIZE];
} ring_search;

static bool is_on_path(const ring_search *search, uint32_t length, uint32_t index) {
    while (length > 0 && search->path[length - 1] != index) {
        length--;
    }
    return length > 0;
}

/* Whether a path of `length` atoms can be closed to a ring; marks the bonds that do it. */
static bool closes(ring_search *search, uint32_t length) {
    EACH_RING_NEIGHBOUR(next, search->mol, search->path[length - 1]) {
        bond *each = &search->mol->bonds[next->bond];
        if (++search->steps > MAX_SEARCH_STEPS) {
            continue;
        }
        bool closed = next->atom == search->path[0] && length >= search->sizes.smallest;
        if (!closed && length < search->sizes.largest && !is_on_path(search, length, next->atom)) {
            search->path[length] = next->atom;
            closed = closes(search, length + 1);
        }
        if (closed) {
            each->marked = true;
            return true;
        }
    }
    return false;
}

bool mark_rings(molecule *mol, ring_sizes sizes) {
    ring_search search = {.mol = mol, .sizes = sizes};
    for (bond *each = mol->bonds; each < mol->bonds + mol->bond_count; each++) {
        if (each->in_ring && !each->marked) {
            search.path[0] = each->from;
            search.path[1] = each->to;
            each->marked = sizes.largest == LODE_NONE || closes(&search, 2);
        }
    }
    return search.steps <= MAX_SEARCH_STEPS ||
           MOLECULE_FAIL(mol, "its rings are too densely fused to mark; choose smaller ring sizes, "
                              "or 'all'");
}

/* The order is fixed for each search. A dead end names the depths that caused it, and the search
 * jumps back over all others. */
#include "bit_search.h"

#include <string.h>

#define FOUND UINT64_MAX

static inline uint64_t bit_at(uint32_t number) { return UINT64_C(1) << number % WORD_BITS; }

static uint32_t degree(const lode_adjacency *pattern, uint32_t u) {
    return pattern->first[u + 1] - pattern->first[u];
}

/* Ties go to the most neighbours, and then to the smallest domain. */
static uint32_t choose_next(const query *asked, const uint32_t *depths, bit_order order) {
    const lode_adjacency *pattern = asked->pattern;
    uint32_t best = 0;
    uint64_t best_rank = 0;
    for (uint32_t u = 0; u < pattern->vertex_count; u++) {
        uint64_t placed = 0;
        uint32_t earliest = MOST_BIT_VERTICES;
        for (uint32_t i = pattern->first[u]; depths[u] == LODE_NONE && i < pattern->first[u + 1];
             i++) {
            const uint32_t depth = depths[pattern->neighbours[i].vertex];
            placed += depth != LODE_NONE;
            earliest = depth < earliest ? depth : earliest;
        }
        const uint64_t early = MOST_BIT_VERTICES - earliest;
        const uint64_t merits[BIT_ORDERS] = {[ORDER_RINGS_THEN_NEAR] = placed << 8 | early,
                                             [ORDER_NEAR_THEN_RINGS] = early << 12 | placed,
                                             [ORDER_RINGS] = placed};
        const uint64_t rank = merits[order] << 44 | (uint64_t)degree(pattern, u) << 32 |
                              ~asked->vertices[u].domain.size;
        if (placed > 0 && rank > best_rank) {
            best = u;
            best_rank = rank;
        }
    }
    return best;
}

/* Two levels that no later one depends on, with the same label and anchors, could swap images. */
static bool are_twins(const bit_level *a, const bit_level *b) {
    const ptrdiff_t count = a->anchors_end - a->anchors;
    bool same = a->is_last_of_branch && b->is_last_of_branch &&
                count == b->anchors_end - b->anchors && !a->vertex->has_loop &&
                !b->vertex->has_loop;
    for (ptrdiff_t i = 0; same && i < count; i++) {
        same =
            a->anchors[i].rows == b->anchors[i].rows && a->anchors[i].depth == b->anchors[i].depth;
    }
    return same;
}

static void plan_level(bit_searcher *self, query *asked, uint32_t u, const uint32_t *depths,
                       bit_anchor **room) {
    const lode_adjacency *pattern = asked->pattern;
    bit_level *level = &self->levels[depths[u]];
    level->vertex = &asked->vertices[u];
    level->words = (uint32_t)words_for(level->vertex->domain.end - level->vertex->domain.first);
    level->anchor_depths = level->rival_depths = 0;
    level->is_last_of_branch = true;
    level->twin = LODE_NONE;
    level->anchors = *room;
    for (uint32_t i = pattern->first[u]; i < pattern->first[u + 1]; i++) {
        const uint32_t depth = depths[pattern->neighbours[i].vertex];
        level->is_last_of_branch &= depth != LODE_NONE;
        if (depth < depths[u]) {
            *(*room)++ = (bit_anchor){asked->rows_towards[i], depth};
            level->anchor_depths |= bit_at(depth);
        }
    }
    level->anchors_end = *room;
    for (uint32_t depth = 0; depth < depths[u]; depth++) {
        if (self->levels[depth].vertex->domain.first == level->vertex->domain.first) {
            level->rival_depths |= bit_at(depth);
            level->twin = depth > 0 && are_twins(level, &self->levels[depth]) ? depth : level->twin;
        }
    }
}

static void plan(bit_searcher *self, query *asked, uint32_t root, bit_order order) {
    uint32_t depths[MOST_BIT_VERTICES];
    memset(depths, 0xff, sizeof depths);
    bit_anchor *room = self->anchors;
    self->root = root;
    self->order = order;
    self->count = asked->pattern->vertex_count;
    for (uint32_t depth = 0; depth < self->count; depth++) {
        const uint32_t u = depth == 0 ? root : choose_next(asked, depths, order);
        depths[u] = depth;
        plan_level(self, asked, u, depths, &room);
    }
}

/* Fills the level's candidates, and gives the depths that limit them. */
static inline uint64_t find_candidates(const bit_searcher *self, bit_level *level) {
    uint64_t *restrict candidates = level->candidates;
    const uint64_t *restrict domain = level->vertex->domain.words;
    const size_t words = level->words;
    const bit_anchor *anchor = level->anchors;
    const uint64_t *restrict row = anchor->rows + self->images[anchor->depth] * words;
    for (size_t w = 0; w < words; w++) {
        candidates[w] = domain[w] & row[w];
    }
    while (++anchor < level->anchors_end) {
        row = anchor->rows + self->images[anchor->depth] * words;
        for (size_t w = 0; w < words; w++) {
            candidates[w] &= row[w];
        }
    }
    uint64_t culprits = level->anchor_depths;
    for (uint64_t left = level->rival_depths; left != 0; left &= left - 1) {
        const uint32_t depth = (uint32_t)__builtin_ctzll(left);
        const uint32_t image = self->images[depth];
        culprits |= (candidates[image / WORD_BITS] >> image % WORD_BITS & 1) << depth;
        candidates[image / WORD_BITS] &= ~bit_at(image);
    }
    return culprits;
}

/* Twins take ascending images. */
static inline uint64_t drop_before_twin(const bit_searcher *self, bit_level *level) {
    if (level->twin == LODE_NONE) {
        return 0;
    }
    const uint32_t image = self->images[level->twin];
    memset(level->candidates, 0, image / WORD_BITS * sizeof(uint64_t));
    level->candidates[image / WORD_BITS] &= ~(bit_at(image) - 1);
    return bit_at(level->twin);
}

/* Sets `preferred` to the unproven candidates, which prove more, or at the end of a branch to all.
 * False if there are no candidates. */
static inline bool prefer_unproven(const bit_level *level, uint64_t *restrict preferred) {
    const uint64_t *proven = level->vertex->proven.words;
    const uint64_t shunned = level->is_last_of_branch ? 0 : UINT64_MAX;
    uint64_t any = 0;
    for (size_t w = 0, words = level->words; w < words; w++) {
        preferred[w] = level->candidates[w] & ~(proven[w] & shunned);
        any |= level->candidates[w];
    }
    return any != 0;
}

/* Gives FOUND, or the depths that must change. */
FOR_WIDE_WORDS static uint64_t extend(bit_searcher *self, uint32_t depth) {
    if (depth == self->count) {
        return FOUND;
    }
    bit_level *level = &self->levels[depth];
    uint64_t culprits = find_candidates(self, level);
    culprits |= drop_before_twin(self, level);
    uint64_t preferred[MOST_ROW_WORDS];
    const bool has_candidates = prefer_unproven(level, preferred);
    for (uint32_t turn = 0, words = level->words; has_candidates && turn < 2; turn++) {
        for (uint32_t w = 0; w < words; w++) {
            for (uint64_t left = turn == 0 ? preferred[w] : level->candidates[w] & ~preferred[w];
                 left != 0; left &= left - 1) {
                if (self->steps_left == 0) {
                    return 0;
                }
                self->steps_left--;
                self->images[depth] = w * WORD_BITS + (uint32_t)__builtin_ctzll(left);
                const uint64_t below = extend(self, depth + 1);
                if (below == FOUND || (below & bit_at(depth)) == 0) {
                    return below;
                }
                culprits |= below & ~bit_at(depth);
            }
        }
    }
    return culprits;
}

/* A vertex at the end of a branch could have taken any of its candidates that no other took. */
FOR_WIDE_WORDS static void prove_alternatives(const bit_searcher *self, bit_level *level) {
    vertex_set *proven = &level->vertex->proven;
    for (const bit_level *later = level + 1; later < self->levels + self->count; later++) {
        const uint32_t image = self->images[later - self->levels];
        if ((later->rival_depths & bit_at((uint32_t)(level - self->levels))) != 0) {
            level->candidates[image / WORD_BITS] &= ~bit_at(image);
        }
    }
    for (uint32_t w = 0; w < level->words; w++) {
        const uint64_t fresh = level->candidates[w] & ~proven->words[w];
        proven->words[w] |= fresh;
        proven->size += count_bits(fresh);
    }
}

search_outcome bit_search(bit_searcher *self, query *asked, uint32_t u, uint32_t image,
                          bit_order order, uint64_t steps) {
    if (self->root != u || self->order != order) {
        plan(self, asked, u, order);
    }
    self->images[0] = image - asked->vertices[u].domain.first;
    self->steps_left = steps;
    if (extend(self, 1) != FOUND) {
        return self->steps_left == 0 ? SEARCH_GAVE_UP : SEARCH_EXHAUSTED;
    }
    for (uint32_t depth = 0; depth < self->count; depth++) {
        bit_level *level = &self->levels[depth];
        if (depth > 0 && level->is_last_of_branch) {
            prove_alternatives(self, level);
        } else {
            set_add(&level->vertex->proven, level->vertex->proven.first + self->images[depth]);
        }
    }
    return SEARCH_ACCEPTED;
}

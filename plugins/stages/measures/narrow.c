/* Narrows domains by what the neighbours of their members must be. */
#include <string.h>

#include "domains.h"

/* Along a chain of vertices each revision may take only one away; the search settles the rest. */
enum { REVISIONS_PER_VERTEX = 4, COUNTED_NEIGHBOURS = 8 };

/* Pattern neighbours of one kind each need a candidate, and as many between them as they are. */
static bool serves_group(const query *asked, span group, span candidates) {
    const ptrdiff_t needed = group.end - group.first;
    if (candidates.end - candidates.first < needed) {
        return false;
    }
    for (const lode_neighbour *link = group.first; link < group.end; link++) {
        const vertex_set *domain = &asked->vertices[link->vertex].domain;
        const lode_neighbour *at = candidates.first;
        while (at < candidates.end && !set_has(domain, at->vertex)) {
            at++;
        }
        if (at == candidates.end) {
            return false;
        }
    }
    ptrdiff_t useful = needed == 1;
    for (const lode_neighbour *at = candidates.first; at < candidates.end && useful < needed;
         at++) {
        const lode_neighbour *link = group.first;
        while (link < group.end && !set_has(&asked->vertices[link->vertex].domain, at->vertex)) {
            link++;
        }
        useful += link < group.end;
    }
    return useful == needed;
}

/* The vertices that `needed` of the members have in one chunk of their rows. */
static inline __attribute__((always_inline)) void count_in_chunk(const uint64_t *rows, size_t words,
                                                                 const vertex_set *members,
                                                                 ptrdiff_t needed,
                                                                 uint64_t *reached) {
    typedef uint64_t quad __attribute__((vector_size(4 * sizeof(uint64_t))));
    enum { QUADS = CHUNK_WORDS / 4 };
    quad over[COUNTED_NEIGHBOURS][QUADS];
    memset(over, 0, (size_t)needed * sizeof *over);
    for (size_t m = 0, end = words_for(members->end - members->first); m < end; m++) {
        for (uint64_t left = members->words[m]; left != 0; left &= left - 1) {
            const uint64_t *row = rows + (m * WORD_BITS + (size_t)__builtin_ctzll(left)) * words;
            for (size_t q = 0; q < QUADS; q++) {
                quad bits;
                memcpy(&bits, row + 4 * q, sizeof bits);
                for (ptrdiff_t n = needed - 1; n > 0; n--) {
                    over[n][q] |= over[n - 1][q] & bits;
                }
                over[0][q] |= bits;
            }
        }
    }
    memcpy(reached, over[needed - 1], sizeof *over);
}

/* Keeps the vertices that `needed` of the members are neighbours of. */
FOR_WIDE_WORDS static void keep_reached(query *asked, uint32_t u, const uint64_t *rows,
                                        const vertex_set *members, ptrdiff_t needed) {
    const size_t words = words_for(asked->vertices[u].domain.end - asked->vertices[u].domain.first);
    uint64_t reached[MOST_ROW_WORDS];
    for (size_t first = 0; first < words; first += CHUNK_WORDS) {
        if (needed == 1) {
            count_in_chunk(rows + first, words, members, 1, reached + first);
        } else if (needed == 2) {
            count_in_chunk(rows + first, words, members, 2, reached + first);
        } else {
            count_in_chunk(rows + first, words, members, needed, reached + first);
        }
    }
    (void)query_keep_within(asked, u, reached);
}

/* Whether a neighbour's domain has changed since this was last asked. */
static bool take_news(query *asked, const lode_neighbour *link) {
    uint32_t *before = &asked->revised_with[link - asked->pattern->neighbours];
    const bool changed = *before != asked->vertices[link->vertex].domain.size;
    *before = asked->vertices[link->vertex].domain.size;
    return changed;
}

/* As serves_group, for the whole domain at once. */
static void revise_by_rows(query *asked, uint32_t u, span group) {
    uint64_t words[MOST_ROW_WORDS] = {0};
    vertex_set all = asked->vertices[group.first->vertex].domain;
    all.words = words;
    const uint64_t *rows = NULL;
    ptrdiff_t needed = 0;
    for (const lode_neighbour *link = group.first; link < group.end; link++) {
        const vertex_set *domain = &asked->vertices[link->vertex].domain;
        if (link->vertex == u) {
            continue;
        }
        rows = asked->rows_towards[link - asked->pattern->neighbours];
        needed++;
        if (take_news(asked, link)) {
            keep_reached(asked, u, rows, domain, 1);
        }
        for (size_t w = 0; w < words_for(all.end - all.first); w++) {
            words[w] |= domain->words[w];
        }
    }
    if (needed > 1) {
        keep_reached(asked, u, rows, &all, needed);
    }
}

static void revise(query *asked, uint32_t u, uint32_t least) {
    const lode_adjacency *pattern = asked->pattern;
    const vertex_set *domain = &asked->vertices[u].domain;
    const lode_neighbour *end = pattern->neighbours + pattern->first[u + 1];
    span group = {NULL, pattern->neighbours + pattern->first[u]};
    while (group.end < end) {
        group.first = group.end;
        const uint32_t arc = group.first->arc;
        const uint32_t label = pattern->labels[group.first->vertex];
        while (group.end < end && group.end->arc == arc &&
               pattern->labels[group.end->vertex] == label) {
            group.end++;
        }
        bool changed = false;
        for (const lode_neighbour *link = group.first; link < group.end; link++) {
            changed |= asked->revised_with[link - pattern->neighbours] !=
                       asked->vertices[link->vertex].domain.size;
        }
        if (!changed) {
            continue;
        }
        if (asked->has_rows && group.end - group.first <= COUNTED_NEIGHBOURS) {
            revise_by_rows(asked, u, group);
            continue;
        }
        for (const lode_neighbour *link = group.first; link < group.end; link++) {
            (void)take_news(asked, link);
        }
        FOR_EACH_MEMBER (vertex, domain) {
            if (domain->size < least) {
                return;
            }
            if (!serves_group(asked, group, network_span(asked->network, vertex, arc, label))) {
                query_refute(asked, u, vertex);
            }
        }
    }
}

uint32_t query_narrow(query *asked, uint32_t least) {
    for (uint32_t left = REVISIONS_PER_VERTEX * asked->pattern->vertex_count;; left--) {
        uint32_t smallest = LODE_NONE;
        uint32_t next = LODE_NONE;
        for (uint32_t u = 0; u < asked->pattern->vertex_count; u++) {
            const query_vertex *vertex = &asked->vertices[u];
            smallest = vertex->domain.size < smallest ? vertex->domain.size : smallest;
            if (vertex->stale &&
                (next == LODE_NONE || vertex->domain.size < asked->vertices[next].domain.size)) {
                next = u;
            }
        }
        if (next == LODE_NONE || smallest < least || left == 0) {
            return smallest;
        }
        asked->vertices[next].stale = false;
        revise(asked, next, least);
    }
}

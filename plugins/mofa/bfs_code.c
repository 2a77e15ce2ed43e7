/* The test for minimum breadth-first code words. It numbers the pattern in every breadth-first
 * order that spells the word so far, and fails as soon as one could go on with a smaller step. */
#include <lode/search.h>
#include <stdlib.h>

/* An edge as one end sees it. As a step of a word, `vertex` is the destination's place. */
typedef struct half_edge {
    uint64_t key; /* the arc label, then the label of `vertex` */
    uint32_t vertex;
    uint32_t source; /* of a step */
} half_edge;

typedef struct pattern_vertex {
    half_edge *edges;
    uint32_t degree;
    uint32_t place; /* that the numbering gave this vertex, or LODE_NONE */
    uint32_t image; /* the vertex that it put at the place of this number */
} pattern_vertex;

typedef struct numbering {
    uint64_t serial; /* of the node that the arrays describe */
    pattern_vertex *vertices;
    half_edge *word; /* followed by the edges of all vertices */
    size_t vertex_capacity, word_capacity;
    const half_edge *word_end;
} numbering;

typedef enum verdict { NONE_SMALLER, FOUND_SMALLER, FOUND_AUTOMORPHISM } verdict;

static void spell_step(numbering *test, uint32_t index, const lode_pattern *pattern,
                       const lode_leg *step) {
    pattern_vertex *from = &test->vertices[step->from];
    pattern_vertex *to = &test->vertices[step->to];
    const uint64_t back = (uint64_t)(step->arc ^ pattern->directed) << 32;
    test->word[index] = (half_edge){(uint64_t)step->arc << 32 | step->label, step->to, step->from};
    from->edges[from->degree++] = test->word[index];
    to->edges[to->degree++] = (half_edge){back | pattern->labels[step->from], step->from, step->to};
}

/* Leaves room for one more step, one more vertex, and one more edge at each. */
static lode_status spell_pattern(numbering *test, const lode_node *node) {
    const lode_pattern *pattern = &node->pattern;
    const size_t steps = pattern->step_count;
    const size_t count = (size_t)pattern->vertex_count + 1;
    LODE_TRY(LODE_RESERVE(test->vertices, test->vertex_capacity, count));
    LODE_TRY(LODE_RESERVE(test->word, test->word_capacity, 3 * steps + 1 + count));
    for (size_t v = 0; v < count; v++) {
        test->vertices[v].degree = 0;
    }
    for (const lode_step *step = pattern->steps; step < pattern->steps + steps; step++) {
        test->vertices[step->from].degree++;
        test->vertices[step->to].degree++;
    }
    test->word_end = test->word + steps + 1;
    half_edge *room = test->word + steps + 1;
    for (pattern_vertex *vertex = test->vertices; vertex < test->vertices + count; vertex++) {
        const uint32_t degree = vertex->degree;
        *vertex = (pattern_vertex){.edges = room, .place = LODE_NONE};
        room += degree + 1;
    }
    for (uint32_t i = 0; i < steps; i++) {
        const lode_step *step = &pattern->steps[i];
        spell_step(
            test, i, pattern,
            &(lode_leg){step->from, step->to, step->arc, .label = pattern->labels[step->to]});
    }
    test->serial = node->serial;
    return LODE_OK;
}

static inline bool sorts_before(uint64_t key, uint32_t place, uint64_t other_key,
                                uint32_t other_place) {
    return (key < other_key) | ((key == other_key) & (place < other_place));
}

/* Whether a vertex has an edge that the word has not spelt before its source `source` ends. */
static inline bool has_edge_left(const numbering *test, uint32_t source, uint32_t spelt) {
    const pattern_vertex *vertex = &test->vertices[test->vertices[source].image];
    uint32_t forward = 0;
    for (const half_edge *at = vertex->edges, *end = at + vertex->degree; at < end; at++) {
        forward += test->vertices[at->vertex].place > source;
    }
    return forward > spelt;
}

static verdict go_on(numbering *test, const half_edge *step, uint32_t source, uint32_t spelt,
                     uint32_t placed, bool unmoved);

/* Tries each vertex that a step can add; of leaves, which are alike, only one. A numbering that has
 * left the word's own and still completes is an automorphism, and mirrors what that one finds. */
static verdict branch(numbering *test, const half_edge *step, uint32_t spelt, bool unmoved) {
    pattern_vertex *vertices = test->vertices;
    const pattern_vertex *from = &vertices[vertices[step->source].image];
    bool tried_leaf = false;
    for (const half_edge *at = from->edges, *end = at + from->degree; at < end; at++) {
        pattern_vertex *added = &vertices[at->vertex];
        if (at->key != step->key || added->place != LODE_NONE ||
            (added->degree == 1 && tried_leaf)) {
            continue;
        }
        tried_leaf |= added->degree == 1;
        added->place = step->vertex;
        vertices[step->vertex].image = at->vertex;
        const verdict found = go_on(test, step + 1, step->source, spelt + 1, step->vertex + 1,
                                    unmoved && at->vertex == step->vertex);
        added->place = LODE_NONE;
        if (found == FOUND_SMALLER || (found == FOUND_AUTOMORPHISM && !unmoved)) {
            return found;
        }
    }
    return NONE_SMALLER;
}

/* Matches the word from `step` on. `spelt` steps of `source` lie behind, and `placed` vertices. */
static verdict go_on(numbering *test, const half_edge *step, uint32_t source, uint32_t spelt,
                     uint32_t placed, bool unmoved) {
    const pattern_vertex *vertices = test->vertices;
    for (; step < test->word_end; step++, spelt++) {
        for (; source < step->source; source++, spelt = 0) {
            if (has_edge_left(test, source, spelt)) {
                return FOUND_SMALLER;
            }
        }
        const pattern_vertex *from = &vertices[vertices[source].image];
        uint32_t earlier = 0;
        bool matches = false;
        for (const half_edge *at = from->edges, *end = at + from->degree; at < end; at++) {
            const uint32_t place = vertices[at->vertex].place;
            const uint32_t destination = place < placed ? place : placed;
            earlier +=
                (place > source) & sorts_before(at->key, destination, step->key, step->vertex);
            matches |= (at->key == step->key) & (destination == step->vertex);
        }
        if (earlier > spelt || !matches) {
            return earlier > spelt ? FOUND_SMALLER : NONE_SMALLER;
        }
        if (step->vertex == placed) {
            return branch(test, step, spelt, unmoved);
        }
    }
    return FOUND_AUTOMORPHISM;
}

static bool smaller_from(numbering *test, uint32_t root) {
    test->vertices[root].place = 0;
    test->vertices[0].image = root;
    const verdict found = go_on(test, test->word, 0, 0, 1, root == 0);
    test->vertices[root].place = LODE_NONE;
    return found == FOUND_SMALLER;
}

static lode_status test_child(void *worker, const lode_node *node, const lode_leg *leg,
                              bool *passes) {
    numbering *test = worker;
    const lode_pattern *pattern = &node->pattern;
    if (test->word_end == NULL || test->serial != node->serial) {
        LODE_TRY(spell_pattern(test, node));
    }
    spell_step(test, pattern->step_count, pattern, leg);
    /* max-source adds no label below the root's. */
    *passes =
        !smaller_from(test, 0) && (lode_leg_is_ring(node, leg) || leg->label > pattern->labels[0] ||
                                   !smaller_from(test, leg->to));
    for (uint32_t root = 1; *passes && root < pattern->vertex_count; root++) {
        *passes = pattern->labels[root] > pattern->labels[0] || !smaller_from(test, root);
    }
    test->vertices[leg->from].degree--;
    test->vertices[leg->to].degree--;
    return LODE_OK;
}

static lode_status create_numbering(void *context, void **worker) {
    (void)context;
    *worker = calloc(1, sizeof(numbering));
    return *worker != NULL ? LODE_OK : LODE_OUT_OF_MEMORY();
}

static void destroy_numbering(void *worker) {
    numbering *test = worker;
    free(test->vertices);
    free(test->word);
    free(test);
}

static const lode_check_ops ops = {.size = sizeof ops, .test = test_child};

const lode_stage bfs_code_stage = {.size = sizeof(lode_stage),
                                   .slot = LODE_SLOT_CHECK,
                                   .name = "bfs-code",
                                   .summary = "Grows only minimum breadth-first code words",
                                   .needs = "max-source-order",
                                   .provides = "unique canonical-test",
                                   .traits = LODE_STAGE_DIRECTED | LODE_STAGE_STATELESS,
                                   .create_worker = create_numbering,
                                   .destroy_worker = destroy_numbering,
                                   .ops = &ops};

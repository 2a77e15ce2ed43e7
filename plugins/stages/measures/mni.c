/* Minimum image support. One embedding proves an image for each of its vertices, and none is
 * stored. Hard candidates are put off, as the easy ones often settle the count. */
#include <pthread.h>

#include "counting.h"

enum { FIRST_STEPS = 512, STEP_GROWTH = 8, MOST_BIT_STEPS = 1 << 22 };
enum { MOST_PIECES = 64, STEPS_A_PIECE = 1 << 12 };

/* A candidate that has been put off gets each order. */
static search_outcome try_by_bits(searcher *finder, query *asked, uint32_t u, uint32_t image,
                                  uint64_t steps) {
    const uint64_t allowed = steps < MOST_BIT_STEPS ? steps : MOST_BIT_STEPS;
    const bit_order orders = steps > FIRST_STEPS ? BIT_ORDERS : 1;
    search_outcome outcome = SEARCH_GAVE_UP;
    for (bit_order order = 0; order < orders && outcome == SEARCH_GAVE_UP; order++) {
        outcome = bit_search(&finder->by_bits, asked, u, image, order, allowed);
        finder->steps += allowed - finder->by_bits.steps_left;
    }
    return outcome;
}

/* Proves the candidate, refutes it, or runs out of steps. */
static lode_status try_candidate(searcher *finder, query *asked, uint32_t u, uint32_t image,
                                 uint64_t steps) {
    if (set_has(&asked->vertices[u].proven, image)) {
        return LODE_OK;
    }
    if (asked->has_rows && asked->pattern->vertex_count <= MOST_BIT_VERTICES) {
        const search_outcome quick = try_by_bits(finder, asked, u, image, steps);
        if (quick == SEARCH_EXHAUSTED) {
            query_refute(asked, u, image);
        }
        if (quick != SEARCH_GAVE_UP || steps <= MOST_BIT_STEPS) {
            return quick == SEARCH_ACCEPTED ? LODE_OK : lode_context_poll(finder->context);
        }
    }
    const search_outcome outcome = searcher_run(finder, u, image, steps, NULL, NULL);
    if (outcome == SEARCH_EXHAUSTED) {
        query_refute(asked, u, image);
    }
    for (uint32_t w = 0; outcome == SEARCH_ACCEPTED && w < asked->pattern->vertex_count; w++) {
        set_add(&asked->vertices[w].proven, finder->images[w]);
    }
    return finder->status;
}

/* Of the vertices with under `wanted` proven images, the one with the smallest domain among those
 * that have had the fewest turns; or LODE_NONE. */
static uint32_t next_in_doubt(const query *asked, uint32_t wanted) {
    uint32_t next = LODE_NONE;
    uint64_t least = UINT64_MAX;
    for (uint32_t u = 0; u < asked->pattern->vertex_count; u++) {
        const query_vertex *vertex = &asked->vertices[u];
        const uint64_t rank = vertex->turns * (UINT64_C(1) << 32) + vertex->domain.size;
        if (vertex->proven.size < wanted && rank < least) {
            least = rank;
            next = u;
        }
    }
    return next;
}

static uint64_t steps_for_turn(uint32_t turn) {
    uint64_t steps = FIRST_STEPS;
    for (; turn > 0 && steps < UNLIMITED_STEPS / STEP_GROWTH; turn--) {
        steps *= STEP_GROWTH;
    }
    return steps;
}

/* One turn of a vertex: its candidates from `first` on, each for so many steps. */
typedef struct turn {
    query *asked;
    uint32_t vertex, first;
    uint64_t steps;
    size_t pieces;
    support_range range;
    pthread_mutex_t lock; /* for `asked` and what follows, while threads share the turn */
    size_t pieces_done;
    const measure_worker *in_step; /* whose copy was equal to `asked` after the last piece */
} turn;

static bool is_settled(const turn *current, const query *asked) {
    const query_vertex *vertex = &asked->vertices[current->vertex];
    return vertex->proven.size >= current->range.most ||
           vertex->proven.size >= vertex->domain.size || vertex->domain.size < current->range.least;
}

static lode_status copy_query(query *copy, const query *asked) {
    LODE_TRY(query_start(copy, asked->network, asked->pattern,
                         (known_domains){asked->words, asked->pattern->vertex_count}));
    query_learn(copy, asked);
    return LODE_OK;
}

/* Works on a copy of the query, and hands back what it has learnt. A thread that takes piece after
 * piece alone keeps its copy and its plan. */
static lode_status try_piece(void *worker, void *job, size_t piece) {
    measure_worker *helper = worker;
    searcher *finder = &helper->helping_finder;
    query *copy = &helper->helping;
    turn *current = job;
    (void)pthread_mutex_lock(&current->lock);
    const bool settled = is_settled(current, current->asked);
    const bool has_copy = current->in_step == helper && helper->helped == current;
    const lode_status copied = settled || has_copy ? LODE_OK : copy_query(copy, current->asked);
    const size_t done_before = current->pieces_done;
    (void)pthread_mutex_unlock(&current->lock);
    if (settled || copied != LODE_OK) {
        return copied;
    }
    helper->helped = current;
    LODE_TRY(has_copy ? LODE_OK : searcher_aim(finder, copy));
    const vertex_set *domain = &copy->vertices[current->vertex].domain;
    const uint64_t width = domain->end - current->first;
    const uint32_t end = current->first + (uint32_t)(width * (piece + 1) / current->pieces);
    for (uint32_t image =
             set_next(domain, current->first + (uint32_t)(width * piece / current->pieces));
         image < end && !is_settled(current, copy); image = set_next(domain, image + 1)) {
        LODE_TRY(try_candidate(finder, copy, current->vertex, image, current->steps));
    }
    (void)pthread_mutex_lock(&current->lock);
    query_learn(current->asked, copy);
    current->in_step = current->pieces_done++ == done_before ? helper : NULL;
    (void)pthread_mutex_unlock(&current->lock);
    return LODE_OK;
}

static lode_status share_turn(const searcher *finder, turn *current, uint32_t first) {
    const query_vertex *vertex = &current->asked->vertices[current->vertex];
    const uint64_t steps = current->steps < STEPS_A_PIECE ? current->steps : STEPS_A_PIECE;
    const uint64_t pieces = (vertex->domain.size - vertex->proven.size) * steps / STEPS_A_PIECE + 1;
    current->first = first;
    current->pieces = pieces < MOST_PIECES ? pieces : MOST_PIECES;
    return lode_node_share_work(finder->node, try_piece, current, current->pieces);
}

/* Sharing costs copies, so a count first takes some steps alone; fewer if threads are many. */
static lode_status take_turn(searcher *finder, turn *current, uint64_t steps_before) {
    const uint32_t threads = lode_context_space(finder->context)->threads;
    const uint64_t alone =
        threads * FIRST_STEPS < STEPS_A_PIECE ? STEPS_A_PIECE / threads : FIRST_STEPS;
    FOR_EACH_MEMBER (image, &current->asked->vertices[current->vertex].domain) {
        if (is_settled(current, current->asked)) {
            break;
        }
        if (threads > 1 && finder->steps - steps_before + current->steps > alone) {
            return share_turn(finder, current, image);
        }
        LODE_TRY(try_candidate(finder, current->asked, current->vertex, image, current->steps));
    }
    return LODE_OK;
}

/* `range.most` never falls below the support, and is the support once every vertex has as many
 * proven images. */
lode_status count_images(searcher *finder, query *asked, support_range range, uint32_t *support) {
    const uint64_t steps_before = finder->steps;
    uint32_t u = 0;
    while (range.most >= range.least && (u = next_in_doubt(asked, range.most)) != LODE_NONE) {
        query_vertex *vertex = &asked->vertices[u];
        turn current = {.asked = asked,
                        .vertex = u,
                        .steps = steps_for_turn(vertex->turns++),
                        .range = range,
                        .lock = PTHREAD_MUTEX_INITIALIZER};
        LODE_TRY(take_turn(finder, &current, steps_before));
        range.most = vertex->domain.size < range.most ? vertex->domain.size : range.most;
    }
    *support = range.most;
    return LODE_OK;
}

/* The orders in which waiting patterns are visited. */
#include <lode/search.h>

static int64_t newest_first(void *worker, uint32_t edge_count, uint32_t support) {
    (void)worker, (void)support;
    return edge_count;
}

static int64_t smallest_first(void *worker, uint32_t edge_count, uint32_t support) {
    (void)worker, (void)support;
    return -(int64_t)edge_count;
}

static int64_t most_frequent_first(void *worker, uint32_t edge_count, uint32_t support) {
    (void)worker;
    return (int64_t)support * INT32_MAX - edge_count;
}

#define TRAVERSAL(stage_name, text, function)                                                      \
    {                                                                                              \
        .size = sizeof(lode_stage), .slot = LODE_SLOT_TRAVERSE, .name = (stage_name),              \
        .summary = (text), .traits = LODE_STAGE_DIRECTED | LODE_STAGE_STATELESS,                   \
        .ops = &(const lode_traverse_ops){sizeof(lode_traverse_ops), (function)},                  \
    }

static const lode_stage traversals[] = {
    TRAVERSAL("depth-first", "Visits a pattern's descendants before its siblings", newest_first),
    TRAVERSAL("breadth-first", "Visits smaller patterns first; holds a whole level in memory",
              smallest_first),
    TRAVERSAL("best-first", "Visits the most frequent waiting pattern first", most_frequent_first)};

LODE_PLUGIN(&traversals[0], &traversals[1], &traversals[2]);

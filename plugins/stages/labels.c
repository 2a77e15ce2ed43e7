/* Initialize stages that drop and order labels. */
#include <lode/search.h>
#include <string.h>

static void drop_below(lode_label_ranks *labels, uint32_t min_support) {
    for (uint32_t i = 0; i < labels->count; i++) {
        if (labels->support[i] < min_support) {
            labels->rank[i] = LODE_NONE;
        }
    }
}

static lode_status drop_infrequent(void *self, lode_label_ranks *vertices,
                                   lode_label_ranks *edges) {
    drop_below(vertices, lode_context_limits(self)->min_support);
    drop_below(edges, lode_context_limits(self)->min_support);
    return LODE_OK;
}

static void rank_by(lode_label_ranks *labels, const char *order) {
    const uint32_t last = LODE_NONE - 1;
    const bool rarest = strcmp(order, "rarest-first") == 0;
    const bool commonest = strcmp(order, "commonest-first") == 0;
    for (uint32_t i = 0; i < labels->count; i++) {
        const uint32_t seen =
            labels->occurrences[i] < last ? (uint32_t)labels->occurrences[i] : last;
        if (labels->rank[i] != LODE_NONE) {
            labels->rank[i] = rarest ? seen : commonest ? last - seen : i;
        }
    }
}

static lode_status relabel(void *self, lode_label_ranks *vertices, lode_label_ranks *edges) {
    const char *order = lode_option_text(self, "order");
    const char *edge_order = lode_option_text(self, "edge-order");
    rank_by(vertices, order);
    rank_by(edges, edge_order != NULL ? edge_order : order);
    return LODE_OK;
}

static const lode_option relabel_options[] = {
    {"order", LODE_OPTION_CHOICE, "rarest-first", "rarest-first|commonest-first|as-read",
     "the order of labels; rare ones first keeps embeddings few"},
    {"edge-order", LODE_OPTION_CHOICE, NULL, "rarest-first|commonest-first|as-read",
     "the order of edge labels, if it is to differ"},
    {0}};

static const lode_initialize_ops drop_ops = {sizeof drop_ops, drop_infrequent};
static const lode_initialize_ops relabel_ops = {sizeof relabel_ops, relabel};

static const lode_stage drop_stage = {.size = sizeof(lode_stage),
                                      .slot = LODE_SLOT_INITIALIZE,
                                      .name = "drop-infrequent",
                                      .summary = "Leaves out labels that no frequent pattern has",
                                      .ops = &drop_ops};

static const lode_stage relabel_stage = {.size = sizeof(lode_stage),
                                         .slot = LODE_SLOT_INITIALIZE,
                                         .name = "relabel",
                                         .summary = "Orders the labels, and with them the search",
                                         .options = relabel_options,
                                         .ops = &relabel_ops};

LODE_PLUGIN(&drop_stage, &relabel_stage);

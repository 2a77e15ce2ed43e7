#include "index.h"

#include <stdlib.h>

/* Beyond these, a graph's masks would be mostly empty, and the general kernel is the better. The
 * last is what the legs at one vertex add to a row. */
enum { MOST_MASK_LABELS = 128, MOST_MASK_LANES = 16, MOST_MASK_BYTES_A_VERTEX = 512 };
enum { FEW_GRAPHS = 2000 };

static uint32_t kept_vertices(const lode_space *space, uint32_t number) {
    const lode_graph graph = lode_database_graph(space->database, space->graphs[number]);
    uint32_t count = 0;
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        count += space->vertices.rank[graph.labels[v]] != LODE_NONE;
    }
    return count;
}

static uint32_t size_class(uint32_t vertices) {
    uint32_t chosen = 0;
    while (chosen < MASK_CLASSES && vertices > (uint32_t)SMALLEST_MASK_BITS << chosen) {
        chosen++;
    }
    return chosen;
}

static void describe_partitions(graph_index *index, const lode_space *space, kernel_set kernels,
                                uint32_t lanes) {
    for (uint32_t i = 0; i < MOST_PARTITIONS; i++) {
        const uint32_t size = i % SIZE_CLASSES;
        partition *part = &index->parts[i];
        *part = (partition){.kernel = &general_kernel,
                            .in_complement = i >= SIZE_CLASSES,
                            .label_count = space->vertices.count,
                            .lanes = lanes + index->has_bridges,
                            .has_bridges = index->has_bridges};
        if (size < SLOT_CLASSES) {
            part->kernel = kernels.slots;
            part->slots = &index->slots;
            part->is_large = slot_index_is_large(&index->slots);
        } else if (size < SPARSE_CLASS && kernels.masks != NULL) {
            part->kernel = kernels.masks[size - SLOT_CLASSES];
            part->mask_bytes = (uint32_t)(SMALLEST_MASK_BITS / 8) << (size - SLOT_CLASSES);
        } else if (size == SPARSE_CLASS) {
            part->kernel = kernels.sparse;
            part->sparse = &index->sparse;
        }
    }
}

/* In a small database a pattern has few rows, and a second partition costs more than a word. */
static uint32_t slot_class(const lode_space *space, uint32_t words) {
    uint32_t chosen = space->graph_count < FEW_GRAPHS;
    while (words > 1U << chosen) {
        chosen++;
    }
    return chosen;
}

static bool has_narrow_rows(const lode_space *space, const partition *part) {
    const size_t labels = space->vertices.count;
    return (size_t)space->first_type[labels] * part->mask_bytes <=
           labels * MOST_MASK_BYTES_A_VERTEX;
}

/* Gives the graphs that slots or masks can serve to those, and marks the others as left. */
static lode_status sort_small_graphs(graph_index *index, const lode_space *space, bool fits_masks,
                                     uint32_t *sizes, bool *is_left) {
    uint64_t masks[MOST_PARTITIONS] = {0};
    for (uint32_t number = 0; number < space->graph_count; number++) {
        const uint32_t side = number < space->focus_count ? 0 : SIZE_CLASSES;
        uint32_t chosen = LODE_NONE;
        if (index->slots.words != NULL && index->slots.words[number] > 0) {
            chosen = side + slot_class(space, index->slots.words[number]);
            uint32_t *words = &index->parts[chosen].used_words;
            *words = index->slots.words[number] > *words ? index->slots.words[number] : *words;
        } else if (fits_masks) {
            sizes[number] = kept_vertices(space, number);
            const uint32_t wanted = side + SLOT_CLASSES + size_class(sizes[number]);
            masks[wanted] += entry_masks(&index->parts[wanted], sizes[number]);
            const bool fits = sizes[number] <= LARGEST_MASK_BITS && masks[wanted] < LODE_NONE;
            chosen = fits && has_narrow_rows(space, &index->parts[wanted]) ? wanted : chosen;
        }
        is_left[number] = chosen == LODE_NONE;
        if (!is_left[number]) {
            LODE_TRY(number_list_add(&index->parts[chosen].graphs, &number, 1));
        }
    }
    return LODE_OK;
}

static lode_status sort_into_partitions(graph_index *index, const lode_space *space,
                                        kernel_set kernels, uint32_t *sizes, bool *is_left) {
    const uint32_t lanes = space->edges.count * (space->directed ? 2 : 1);
    const bool fits_masks = kernels.masks != NULL && space->vertices.count <= MOST_MASK_LABELS &&
                            lanes <= MOST_MASK_LANES;
    const bool is_typed = index->types.numbers != NULL;
    if (kernels.slots != NULL && is_typed) {
        LODE_TRY(slot_index_build(&index->slots, space, &index->types, index->has_bridges));
    }
    describe_partitions(index, space, kernels, lanes);
    LODE_TRY(sort_small_graphs(index, space, fits_masks, sizes, is_left));
    if (kernels.sparse != NULL && is_typed && index->types.count <= MOST_SPARSE_TYPES) {
        LODE_TRY(
            sparse_index_build(&index->sparse, space, &index->types, is_left, index->has_bridges));
    }
    for (uint32_t number = 0; number < space->graph_count; number++) {
        if (is_left[number]) {
            const bool is_sparse = index->sparse.holds != NULL && index->sparse.holds[number];
            const uint32_t side = number < space->focus_count ? 0 : SIZE_CLASSES;
            const uint32_t chosen = side + (is_sparse ? SPARSE_CLASS : GENERAL_CLASS);
            LODE_TRY(number_list_add(&index->parts[chosen].graphs, &number, 1));
        }
    }
    return LODE_OK;
}

static void drop_empty_partitions(graph_index *index) {
    for (uint32_t i = 0; i < MOST_PARTITIONS; i++) {
        const partition part = index->parts[i];
        index->parts[i] = (partition){0};
        if (part.graphs.count > 0) {
            index->parts[index->part_count] = part;
            index->parts[index->part_count].number = index->part_count;
            index->part_count++;
        }
    }
}

static size_t vertices_of(const lode_space *space, const number_list *graphs) {
    size_t count = 0;
    for (size_t i = 0; i < graphs->count; i++) {
        count += lode_database_graph(space->database, space->graphs[graphs->items[i]]).vertex_count;
    }
    return count;
}

lode_status index_build(graph_index *index, const lode_space *space, kernel_set kernels,
                        bool with_bridges) {
    *index = (graph_index){.has_bridges = with_bridges, .graph_count = space->graph_count};
    LODE_TRY(edge_types_number(&index->types, space));
    uint32_t *sizes = calloc((size_t)space->graph_count + 1, sizeof *sizes);
    bool *is_left = calloc((size_t)space->graph_count + 1, sizeof *is_left);
    lode_status status = sizes == NULL || is_left == NULL
                             ? LODE_OUT_OF_MEMORY()
                             : sort_into_partitions(index, space, kernels, sizes, is_left);
    free(is_left);
    drop_empty_partitions(index);
    for (uint32_t i = 0; status == LODE_OK && i < index->part_count; i++) {
        partition *part = &index->parts[i];
        part->vertex_count = vertices_of(space, &part->graphs);
        index->vertex_count += part->vertex_count;
        if (part->kernel == &general_kernel) {
            status = list_index_build(&part->lists, space, part->graphs.items, part->graphs.count,
                                      with_bridges);
        } else if (part->mask_bytes > 0) {
            status = mask_index_build(part, space, sizes);
        }
    }
    free(sizes);
    return status;
}

void index_free(graph_index *index) {
    for (uint32_t i = 0; i < index->part_count; i++) {
        number_list_free(&index->parts[i].graphs);
        free(index->parts[i].index);
        free(index->parts[i].keys);
        list_index_free(&index->parts[i].lists);
    }
    slot_index_free(&index->slots);
    sparse_index_free(&index->sparse);
    free(index->types.numbers);
}

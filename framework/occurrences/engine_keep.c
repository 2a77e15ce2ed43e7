/* Makes and frees the tables of nodes that have children, within the memory budget. */
#include <stdlib.h>

#include "engine.h"

/* Without a memory limit, a smaller table is not worth a write that all threads see. */
enum { LEAST_CHARGED_BYTES = 4096 };

typedef struct shared_fill {
    row_piece pieces[MOST_PIECES];
    table_filler fillers[MOST_PIECES];
} shared_fill;

static lode_status fill_piece(void *state, void *job, size_t piece) {
    engine_worker *worker = state;
    learn_budget(worker);
    table_filler filler = ((shared_fill *)job)->fillers[piece];
    const lode_status status = table_fill(&worker->reader, &filler);
    ((shared_fill *)job)->fillers[piece] = filler;
    return status;
}

/* Gives the table the blocks that the filler has made for its partition. */
static void end_partition(table *rows, table_filler *filler) {
    if (filler->first != NULL) {
        rows->blocks[filler->visitor.part] = filler->first;
        rows->filled_parts |= 1U << filler->visitor.part;
        filler->first = filler->last = NULL;
    }
}

/* Each piece gets an equal part of the room; the table is too large if any outgrows its own. */
static lode_status fill_together(engine_worker *worker, table *rows, table_filler *filler,
                                 uint32_t parts) {
    shared_fill job;
    const size_t count =
        cut_parent_rows(&worker->shared->index, &filler->visitor, parts, job.pieces);
    const size_t room = filler->most_bytes;
    for (size_t i = 0; i < count; i++) {
        job.fillers[i] = (table_filler){filler->visitor, .most_bytes = room / count};
        job.fillers[i].visitor.piece = &job.pieces[i];
        job.fillers[i].visitor.part = job.pieces[i].part;
    }
    lode_status status = count == 1
                             ? fill_piece(worker, &job, 0)
                             : lode_node_share_work(rows->step.node, fill_piece, &job, count);
    for (size_t i = 0; i < count; i++) {
        if (job.pieces[i].part != filler->visitor.part) {
            end_partition(rows, filler);
            filler->visitor.part = job.pieces[i].part;
        }
        filler->most_bytes = job.fillers[i].bytes > room / count ? 0 : filler->most_bytes;
        const lode_status appended = table_filler_append(filler, &job.fillers[i]);
        status = status == LODE_OK ? appended : status;
    }
    return status;
}

/* Rows that find no room are still derived, to learn which graphs are handed over. */
static lode_status store_rows(engine_worker *worker, table *rows, table_filler *filler) {
    const bool together = shares_work(worker, rows->parent);
    lode_status status = LODE_OK;
    rows->shelf = worker->reader.shelf;
    for (uint32_t left = table_parts(&worker->shared->index, rows->parent);
         status == LODE_OK && left != 0; end_partition(rows, filler)) {
        if (together) {
            status = fill_together(worker, rows, filler, left);
            left = 0;
        } else {
            filler->visitor.part = (uint32_t)__builtin_ctz(left);
            left &= left - 1;
            status = table_fill(&worker->reader, filler);
        }
    }
    rows->stored = status == LODE_OK && filler->bytes <= filler->most_bytes;
    if (rows->stored) {
        rows->bytes = filler->bytes;
        *worker->stored_rows += filler->row_count;
    } else {
        table_drop_rows(rows, &worker->shared->pages);
        ++*worker->unstored_tables;
    }
    return status;
}

lode_status engine_keep(void *state, lode_node *node) {
    engine_worker *worker = state;
    engine *shared = worker->shared;
    (void)make_probes(node, node->legs, node->leg_count, worker->probes);
    table *rows = table_create(node, &worker->step, worker->probes, shared->all_legs);
    if (rows == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    node->occurrences = rows;
    const size_t room = room_for_table(worker);
    table_filler filler = {{.parent = rows->parent, .step = &rows->step}, .most_bytes = room};
    lode_status status = store_rows(worker, rows, &filler);
    size_t bytes = rows->bytes;
    if (filler.handed_over.count > 0 || worker->witnesses.holder_count > 0) {
        *worker->handed_over += filler.handed_over.count;
        handover_sort(&filler.handed_over);
        if (status == LODE_OK) {
            status = witness_keep(&worker->witnesses, node, &filler.handed_over, room - bytes,
                                  &rows->witnesses);
        }
        number_list_free(&filler.handed_over);
        bytes += rows->witnesses != NULL ? rows->witnesses->bytes : 0;
    }
    const bool relies =
        !rows->stored || (rows->witnesses != NULL && rows->witnesses->fallback != NULL);
    if (relies && node->parent != NULL) {
        atomic_store(&((table *)node->parent->occurrences)->feeds_rebuilds, true);
    }
    if (bytes >= LEAST_CHARGED_BYTES || shared->pages.frugal) {
        rows->charged = bytes;
        atomic_fetch_add_explicit(&shared->stored_bytes, bytes, memory_order_relaxed);
    }
    return status;
}

static void empty_table(engine *shared, table *rows) {
    if (rows->charged > 0) {
        atomic_fetch_sub_explicit(&shared->stored_bytes, rows->charged, memory_order_relaxed);
        rows->charged = 0;
    }
    table_drop_rows(rows, &shared->pages);
    if (rows->witnesses != NULL) {
        witness_table_free(rows->witnesses);
        rows->witnesses = NULL;
    }
}

void engine_release(void *self, void *occurrences) {
    empty_table(self, occurrences);
    free(occurrences);
}

void engine_retire(void *self, void *occurrences) {
    if (!atomic_load(&((table *)occurrences)->feeds_rebuilds)) {
        empty_table(self, occurrences);
    }
}

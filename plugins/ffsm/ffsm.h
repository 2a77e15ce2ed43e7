/* FFSM (Huan, Wang and Prins, 2003). A pattern's steps spell the lower triangle of its adjacency
 * matrix row by row: a step is the entry in row `to` and column `from`. A lower rank is a greater
 * entry, so the canonical adjacency matrix (CAM) starts with the label that is ranked first. */
#ifndef LODE_FFSM_H
#define LODE_FFSM_H

#include <lode/search.h>

extern const lode_stage ffsm_join_stage, ffsm_cam_stage;

/* An entry of a row as one number. The row whose first differing cell is lower is the greater. */
static inline uint64_t matrix_cell(uint32_t column, uint32_t arc) {
    return (uint64_t)column << 32 | arc;
}

/* Whether a descendant may still add an entry to the last row. */
static inline bool last_row_is_open(const lode_node *node) {
    for (uint32_t i = 0; i < node->leg_count; i++) {
        if (lode_leg_is_ring(node, &node->legs[i]) && node->legs[i].use != LODE_LEG_DROP) {
            return true;
        }
    }
    return false;
}

#endif

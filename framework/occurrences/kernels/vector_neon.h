/* The operations that vector.h lists, for NEON on little-endian AArch64. */
#ifndef LODE_OCCURRENCES_KERNELS_VECTOR_NEON_H
#define LODE_OCCURRENCES_KERNELS_VECTOR_NEON_H

#include <arm_neon.h>

INLINE vector shuffle_slots(vector slots, vector order) {
    return (vector)vqtbl1q_u8((uint8x16_t)slots, (uint8x16_t)order);
}

INLINE vector permute(vector lanes, vector order) {
    return shuffle_slots(lanes, order * 0x04040404 + 0x03020100);
}

INLINE vector widen(const uint8_t *bytes) {
    return (vector)vmovl_u16(vget_low_u16(vmovl_u8(vld1_u8(bytes))));
}

INLINE uint64_t lanes_set(vector lanes) {
    return vaddvq_u32((uint32x4_t)((vector)(lanes != 0) & (vector){1, 2, 4, 8}));
}

INLINE uint64_t slots_set(vector slots) {
    const vector weights = {0x08040201, 0x80402010, 0x08040201, 0x80402010};
    const uint8x16_t bits = (uint8x16_t)((vector)((slot_vector)slots != 0) & weights);
    return vaddvq_u16((uint16x8_t)vzip1q_u8(bits, vextq_u8(bits, bits, 8)));
}

/* With its number in each lane's low bits, the least difference to another lane names that lane. */
INLINE vector equal_lane(vector lanes) {
    const uint32x4_t own = (uint32x4_t)(lanes * LANES | lane_numbers());
    const uint32x4_t far = vextq_u32(own, own, 2);
    const uint32x4_t least =
        vminq_u32(own ^ far, vminq_u32(own ^ vrev64q_u32(own), own ^ vrev64q_u32(far)));
    return ((vector)least ^ lane_numbers()) % LANES;
}

INLINE vector narrow(const vector four[SLOTS]) {
    const uint16x8_t low = vqmovn_high_u32(vqmovn_u32((uint32x4_t)four[0]), (uint32x4_t)four[1]);
    const uint16x8_t high = vqmovn_high_u32(vqmovn_u32((uint32x4_t)four[2]), (uint32x4_t)four[3]);
    return (vector)vqmovn_high_u16(vqmovn_u16(low), high);
}

INLINE vector gather(const slot_entry *entries, const uint32_t *places, vector *types) {
    uint32x4_t pairs[2];
    for (size_t i = 0; i < 2; i++) {
        pairs[i] = (uint32x4_t)vcombine_u8(vld1_u8((const uint8_t *)&entries[places[2 * i]]),
                                           vld1_u8((const uint8_t *)&entries[places[2 * i + 1]]));
    }
    *types = (vector)vuzp2q_u32(pairs[0], pairs[1]);
    return (vector)vuzp1q_u32(pairs[0], pairs[1]);
}

INLINE void transpose(const uint32_t *rows, vector by_slot[SLOTS]) {
    const uint8x16x4_t parts = vld4q_u8((const uint8_t *)rows);
    for (size_t i = 0; i < SLOTS; i++) {
        by_slot[i] = (vector)parts.val[i];
    }
}

#include "bit_places.h"

#endif

/* The operations that vector.h lists, for AVX2. */
#ifndef LODE_OCCURRENCES_KERNELS_VECTOR_AVX2_H
#define LODE_OCCURRENCES_KERNELS_VECTOR_AVX2_H

#include <immintrin.h>

INLINE vector permute(vector lanes, vector order) {
    return (vector)_mm256_permutevar8x32_epi32((__m256i)lanes, (__m256i)order);
}

INLINE vector shuffle_slots(vector slots, vector order) {
    return (vector)_mm256_shuffle_epi8((__m256i)slots, (__m256i)order);
}

INLINE vector widen(const uint8_t *bytes) {
    return (vector)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)bytes));
}

INLINE uint64_t lanes_set(vector lanes) {
    return (uint32_t)_mm256_movemask_ps((__m256)(lanes == 0)) ^ 0xff;
}

INLINE uint64_t slots_set(vector slots) {
    return ~(uint32_t)_mm256_movemask_epi8((__m256i)((slot_vector)slots == 0));
}

/* With its number in each lane's low bits, the least difference to another lane names that lane. */
INLINE vector equal_lane(vector lanes) {
    const __m256i own = (__m256i)(lanes * LANES | lane_numbers());
    const __m256i far = _mm256_permute2x128_si256(own, own, 1);
    __m256i least = own ^ far;
    for (unsigned half = 0; half < 2; half++) {
        const __m256i other = half == 0 ? own : far;
        least = _mm256_min_epu32(least, own ^ _mm256_shuffle_epi32(other, 0xb1));
        least = _mm256_min_epu32(least, own ^ _mm256_shuffle_epi32(other, 0x4e));
        least = _mm256_min_epu32(least, own ^ _mm256_shuffle_epi32(other, 0x1b));
    }
    return ((vector)least ^ lane_numbers()) % LANES;
}

INLINE vector halves_in_turn(__m256i lanes) {
    return permute((vector)lanes, (vector){0, 4, 1, 5, 2, 6, 3, 7});
}

INLINE vector narrow(const vector four[SLOTS]) {
    return halves_in_turn(
        _mm256_packs_epi16(_mm256_packs_epi32((__m256i)four[0], (__m256i)four[1]),
                           _mm256_packs_epi32((__m256i)four[2], (__m256i)four[3])));
}

/* The gather instruction is slow on many processors that have no more than AVX2. */
INLINE vector gather(const slot_entry *entries, const uint32_t *places, vector *types) {
    __m256i loaded[LANES];
    for (size_t i = 0; i < LANES; i++) {
        loaded[i] = _mm256_broadcastq_epi64(_mm_loadl_epi64((const void *)&entries[places[i]]));
    }
    __m256 pairs[2];
    for (size_t i = 0; i < 2; i++) {
        const __m256i *from = loaded + 2 * i;
        pairs[i] = (__m256)_mm256_blend_epi32(_mm256_blend_epi32(from[0], from[1], 0xcc),
                                              _mm256_blend_epi32(from[4], from[5], 0xcc), 0xf0);
    }
    *types = (vector)_mm256_shuffle_ps(pairs[0], pairs[1], 0xdd);
    return (vector)_mm256_shuffle_ps(pairs[0], pairs[1], 0x88);
}

INLINE void transpose(const uint32_t *rows, vector by_slot[SLOTS]) {
    const vector in_half = lane_numbers() % 4 * 0x01010101 + 0x0c080400;
    __m256i parts[SLOTS];
    for (size_t i = 0; i < SLOTS; i++) {
        parts[i] = (__m256i)shuffle_slots(load(rows + i * LANES), in_half);
    }
    for (size_t i = 0; i < 2; i++) {
        const __m256i a = i == 0 ? _mm256_unpacklo_epi32(parts[0], parts[1])
                                 : _mm256_unpackhi_epi32(parts[0], parts[1]);
        const __m256i b = i == 0 ? _mm256_unpacklo_epi32(parts[2], parts[3])
                                 : _mm256_unpackhi_epi32(parts[2], parts[3]);
        by_slot[2 * i] = halves_in_turn(_mm256_unpacklo_epi64(a, b));
        by_slot[2 * i + 1] = halves_in_turn(_mm256_unpackhi_epi64(a, b));
    }
}

#include "bit_places.h"

#endif

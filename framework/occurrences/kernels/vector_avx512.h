/* The operations that vector.h lists, for AVX-512 with VBMI2. */
#ifndef LODE_OCCURRENCES_KERNELS_VECTOR_AVX512_H
#define LODE_OCCURRENCES_KERNELS_VECTOR_AVX512_H

#include <immintrin.h>

INLINE vector permute(vector lanes, vector order) {
    return (vector)_mm512_permutexvar_epi32((__m512i)order, (__m512i)lanes);
}

INLINE vector shuffle_slots(vector slots, vector order) {
    return (vector)_mm512_shuffle_epi8((__m512i)slots, (__m512i)order);
}

INLINE vector widen(const uint8_t *bytes) {
    return (vector)_mm512_cvtepu8_epi32(_mm_loadu_si128((const void *)bytes));
}

INLINE uint64_t lanes_set(vector lanes) {
    return _mm512_test_epi32_mask((__m512i)lanes, (__m512i)lanes);
}

INLINE uint64_t slots_set(vector slots) {
    return _mm512_test_epi8_mask((__m512i)slots, (__m512i)slots);
}

INLINE void list_slots(uint8_t *out, uint64_t bits, uint8_t base) {
    const vector numbers = lane_numbers() * 0x04040404 + 0x03020100 + byte_in_all_slots(base);
    _mm512_storeu_si512(out, _mm512_maskz_compress_epi8(bits, (__m512i)numbers));
}

INLINE vector order_of(uint64_t bits) {
    return (vector)_mm512_maskz_compress_epi32((__mmask16)bits, (__m512i)lane_numbers());
}

INLINE vector equal_lane(vector lanes) {
    return 31 - (vector)_mm512_lzcnt_epi32(_mm512_conflict_epi32((__m512i)lanes));
}

INLINE vector narrow(const vector four[SLOTS]) {
    const __m512i packed =
        _mm512_packs_epi16(_mm512_packs_epi32((__m512i)four[0], (__m512i)four[1]),
                           _mm512_packs_epi32((__m512i)four[2], (__m512i)four[3]));
    return permute((vector)packed, lane_numbers() % 4 * 4 + lane_numbers() / 4);
}

/* Plain loads beat the gather instruction. */
INLINE vector gather(const slot_entry *entries, const uint32_t *places, vector *types) {
    __m512i halves[2];
    for (size_t half = 0; half < 2; half++, places += LANES / 2) {
        halves[half] = _mm512_broadcastq_epi64(_mm_loadl_epi64((const void *)&entries[places[0]]));
        for (size_t i = 1; i < LANES / 2; i++) {
            halves[half] =
                _mm512_mask_broadcastq_epi64(halves[half], (__mmask8)(1U << i),
                                             _mm_loadl_epi64((const void *)&entries[places[i]]));
        }
    }
    const vector even = 2 * lane_numbers();
    *types = (vector)_mm512_permutex2var_epi32(halves[0], (__m512i)(even + 1), halves[1]);
    return (vector)_mm512_permutex2var_epi32(halves[0], (__m512i)even, halves[1]);
}

INLINE void transpose(const uint32_t *rows, vector by_slot[SLOTS]) {
    const vector order =
        lane_numbers() % 4 * 0x10101010 + 0x0c080400 + lane_numbers() / 4 * 0x01010101;
    __m512i parts[SLOTS];
    for (size_t i = 0; i < SLOTS; i++) {
        parts[i] = _mm512_permutexvar_epi8((__m512i)order, (__m512i)load(rows + i * LANES));
    }
    for (size_t i = 0; i < 2; i++) {
        const __m512i a = i == 0 ? _mm512_shuffle_i64x2(parts[0], parts[1], 0x44)
                                 : _mm512_shuffle_i64x2(parts[0], parts[1], 0xee);
        const __m512i b = i == 0 ? _mm512_shuffle_i64x2(parts[2], parts[3], 0x44)
                                 : _mm512_shuffle_i64x2(parts[2], parts[3], 0xee);
        by_slot[2 * i] = (vector)_mm512_shuffle_i64x2(a, b, 0x88);
        by_slot[2 * i + 1] = (vector)_mm512_shuffle_i64x2(a, b, 0xdd);
    }
}

#endif

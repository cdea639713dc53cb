/* Compiles kernel_body.h for AVX-512, with vectors of 64 bytes. */
#include <immintrin.h>
#include <stdbool.h>
#include <stdint.h>

typedef uint8_t lanes __attribute__((vector_size(64)));

enum { SUMS = 16 };

static inline lanes lanes_min(lanes a, lanes b) {
    return (lanes)_mm512_min_epu8((__m512i)a, (__m512i)b);
}

static inline lanes lanes_add_saturating(lanes a, lanes b) {
    return (lanes)_mm512_adds_epu8((__m512i)a, (__m512i)b);
}

static inline bool lanes_all_saturated(lanes a) {
    return !_mm512_cmpneq_epi32_mask((__m512i)a, _mm512_set1_epi8(-1));
}

#define KERNEL_NAME enumerate_avx512
#include "enumerate/kernel_body.h"

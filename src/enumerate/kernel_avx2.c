/* Compiles kernel_body.h for AVX2, with vectors of 32 bytes. */
#include <immintrin.h>
#include <stdbool.h>
#include <stdint.h>

typedef uint8_t lanes __attribute__((vector_size(32)));

enum { SUMS = 8 };

static inline lanes lanes_min(lanes a, lanes b) {
    return (lanes)_mm256_min_epu8((__m256i)a, (__m256i)b);
}

static inline lanes lanes_add_saturating(lanes a, lanes b) {
    return (lanes)_mm256_adds_epu8((__m256i)a, (__m256i)b);
}

static inline bool lanes_all_saturated(lanes a) {
    return _mm256_testc_si256((__m256i)a, _mm256_set1_epi8(-1));
}

#define KERNEL_NAME enumerate_avx2
#include "enumerate/kernel_body.h"

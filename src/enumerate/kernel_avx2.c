#include <immintrin.h>
#include <stdbool.h>
#include <stdint.h>

typedef int16_t lanes __attribute__((vector_size(32)));

static inline lanes lanes_min(lanes a, lanes b) {
    return (lanes)_mm256_min_epi16((__m256i)a, (__m256i)b);
}

static inline bool lanes_any_negative(lanes a) {
    return _mm256_movemask_epi8((__m256i)(a >> 15)) != 0;
}

#define KERNEL_NAME enumerate_avx2
#include "enumerate/kernel_body.h"

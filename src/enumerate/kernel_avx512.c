#include <immintrin.h>
#include <stdbool.h>
#include <stdint.h>

typedef int16_t lanes __attribute__((vector_size(64)));

static inline lanes lanes_min(lanes a, lanes b) {
    return (lanes)_mm512_min_epi16((__m512i)a, (__m512i)b);
}

static inline bool lanes_any_negative(lanes a) {
    return _mm512_movepi16_mask((__m512i)a) != 0;
}

#define KERNEL_NAME enumerate_avx512
#include "enumerate/kernel_body.h"

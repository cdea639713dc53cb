/* Compiles kernel_body.h with vectors of 16 bytes. It uses SSE2 on x86-64 and NEON on aarch64,
 * which all such CPUs have, and the compiler's generic vectors elsewhere. */
#include <stdbool.h>
#include <stdint.h>

typedef uint8_t lanes __attribute__((vector_size(16)));
typedef uint64_t halves __attribute__((vector_size(16)));

enum { SUMS = 8 };

#if defined __SSE2__
#include <emmintrin.h>
#define lanes_min(a, b) ((lanes)_mm_min_epu8((__m128i)(a), (__m128i)(b)))
#define lanes_add_saturating(a, b) ((lanes)_mm_adds_epu8((__m128i)(a), (__m128i)(b)))
#elif defined __ARM_NEON
#include <arm_neon.h>
#define lanes_min(a, b) ((lanes)vminq_u8((uint8x16_t)(a), (uint8x16_t)(b)))
#define lanes_add_saturating(a, b) ((lanes)vqaddq_u8((uint8x16_t)(a), (uint8x16_t)(b)))
#else
static inline lanes lanes_min(lanes a, lanes b) {
    lanes first = (lanes)(a < b);
    return (first & a) | (~first & b);
}

static inline lanes lanes_add_saturating(lanes a, lanes b) {
    return a + lanes_min(b, ~a);
}
#endif

static inline bool lanes_all_saturated(lanes a) {
    return (((halves)a)[0] & ((halves)a)[1]) == UINT64_MAX;
}

#define KERNEL_NAME enumerate_portable
#include "enumerate/kernel_body.h"

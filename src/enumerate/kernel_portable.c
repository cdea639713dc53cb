/* Sixteen-byte vectors, which the compiler maps to SSE2, NEON or plain registers. */
#include <stdbool.h>
#include <stdint.h>

typedef int16_t lanes __attribute__((vector_size(16)));
typedef uint64_t halves __attribute__((vector_size(16)));

static inline lanes lanes_min(lanes a, lanes b) {
    lanes least;
    for (int lane = 0; lane < 8; lane++)
        least[lane] = (int16_t)(a[lane] < b[lane] ? a[lane] : b[lane]);
    return least;
}

static inline bool lanes_any_negative(lanes a) {
    halves signs = (halves)(a >> 15);
    return (signs[0] | signs[1]) != 0;
}

#define KERNEL_NAME enumerate_portable
#include "enumerate/kernel_body.h"

/* Sixteen-byte vectors, which the compiler maps to SSE2, NEON or plain registers. */
#include <stdint.h>

typedef float lanes __attribute__((vector_size(16), may_alias));
typedef int32_t bits __attribute__((vector_size(16)));

static inline lanes choose(bits first, lanes a, lanes b) {
    return (lanes)((first & (bits)a) | (~first & (bits)b));
}

static inline lanes lanes_min(lanes a, lanes b) {
    return choose(a < b, a, b);
}

static inline lanes lanes_max(lanes a, lanes b) {
    return choose(a > b, a, b);
}

#define KERNEL_NAME bound_portable
#include "bound/lp/kernel_body.h"

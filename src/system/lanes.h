/* Vectors of floats for the kernels of bound. The including file defines LANE_BYTES: 64 for
 * AVX-512, 32 for AVX2, or 16, which the compiler maps to SSE2, NEON or plain registers. */
#ifndef RAILPLAN_SYSTEM_LANES_H
#define RAILPLAN_SYSTEM_LANES_H

#include <stdint.h>

typedef float lanes __attribute__((vector_size(LANE_BYTES), may_alias));
typedef int32_t ints __attribute__((vector_size(LANE_BYTES), may_alias));

enum { LANES = LANE_BYTES / sizeof(float) };

#define LANES_OF(array) ((lanes *)(array))
#define INTS_OF(array) ((ints *)(array))

static inline ints either(ints condition, ints yes, ints no) {
    return (condition & yes) | (~condition & no);
}

#if LANE_BYTES == 64
#include <immintrin.h>
#define lanes_min _mm512_min_ps
#define lanes_max _mm512_max_ps
#elif LANE_BYTES == 32
#include <immintrin.h>
#define lanes_min _mm256_min_ps
#define lanes_max _mm256_max_ps
#else
static inline lanes lanes_min(lanes a, lanes b) {
    return (lanes)either(a < b, (ints)a, (ints)b);
}

static inline lanes lanes_max(lanes a, lanes b) {
    return (lanes)either(a > b, (ints)a, (ints)b);
}
#endif

static inline lanes all(float value) {
    return value - (lanes){0};
}

/* By plain loads, which are several times faster than the gather instructions of AMD's CPUs. */
static inline lanes lanes_gather(const float *values, const ints *indices) {
    lanes gathered;
    for (int lane = 0; lane < LANES; lane++)
        gathered[lane] = values[((const int32_t *)indices)[lane]];
    return gathered;
}

static inline lanes distance_between(ints a, ints b) {
    return (lanes)((ints) __builtin_convertvector(a - b, lanes) & INT32_MAX);
}

#endif

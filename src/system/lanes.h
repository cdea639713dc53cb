/* The kernels of the method bound are written once, with these vectors of floats and integers, and
 * are compiled for each instruction set. The including file first defines LANE_BYTES: 64 for
 * AVX-512, 32 for AVX2, or 16, which the compiler maps to SSE2, NEON or plain registers. */
#ifndef RAILPLAN_SYSTEM_LANES_H
#define RAILPLAN_SYSTEM_LANES_H

#include <stdint.h>

typedef float lanes __attribute__((vector_size(LANE_BYTES), may_alias));
typedef int32_t ints __attribute__((vector_size(LANE_BYTES), may_alias));

enum { LANES = LANE_BYTES / sizeof(float) };

/* These macros view an array as vectors. The array must be aligned to LANE_BYTES. */
#define LANES_OF(array) ((lanes *)(array))
#define INTS_OF(array) ((ints *)(array))

/* Returns `condition ? yes : no` in each lane. Each condition must be -1 or 0, as a vector
 * comparison gives it. */
static inline ints either(ints condition, ints yes, ints no) {
    return (condition & yes) | (~condition & no);
}

/* lanes_min and lanes_max return the smaller and the larger value in each lane. Every version
 * returns its second argument if either argument is NaN, so that all kernels agree. */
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

/* Returns a vector with `value` in every lane. */
static inline lanes all(float value) {
    return value - (lanes){0};
}

/* Returns values[index] for the index in each lane. It uses plain loads, which on AMD's CPUs are
 * several times faster than the gather instructions. */
static inline lanes lanes_gather(const float *values, const ints *indices) {
    lanes gathered;
    for (int lane = 0; lane < LANES; lane++)
        gathered[lane] = values[((const int32_t *)indices)[lane]];
    return gathered;
}

/* Returns |a - b| in each lane as a float. It subtracts before it converts, so only the difference
 * is rounded. */
static inline lanes distance_between(ints a, ints b) {
    return (lanes)((ints) __builtin_convertvector(a - b, lanes) & INT32_MAX);
}

#endif

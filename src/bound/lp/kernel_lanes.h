/* Helpers on the vector type `lanes`, which the including file defines with lanes_min and
 * lanes_max. A pack is PARTS vectors, and sums over it run in the same order whatever their width,
 * so every kernel rounds alike. */
#include "bound/lp/kernel.h"

#include <string.h>

typedef int32_t ints __attribute__((vector_size(sizeof(lanes)), may_alias));

enum { LANES = sizeof(lanes) / sizeof(float), PARTS = PACK / LANES };

#define LANES_OF(array) ((lanes *)(array))
#define INTS_OF(array) ((ints *)(array))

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

static inline lanes only_if(ints condition, lanes value) {
    return (lanes)(condition & (ints)value);
}

static inline ints either(ints condition, ints yes, ints no) {
    return (condition & yes) | (~condition & no);
}

static inline lanes distance_between(ints a, ints b) {
    return (lanes)((ints) __builtin_convertvector(a - b, lanes) & INT32_MAX);
}

static inline ints scaled_shares(lanes share) {
    return __builtin_convertvector(share * SHARE_SCALE + 0.5F, ints);
}

static inline float pack_total(const lanes parts[PARTS]) {
    float sum[PACK];
    memcpy(sum, parts, sizeof sum);
    for (int lane = 0; lane < PACK / 4; lane++)
        sum[lane] = (sum[lane] + sum[lane + 8]) + (sum[lane + 4] + sum[lane + 12]);
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

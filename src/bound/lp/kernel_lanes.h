/* Gives kernel_body.h its small vector operations. A pack of PACK floats is PARTS vectors. A sum
 * over a pack adds in the same order whatever the width of the vectors, so every kernel rounds
 * alike. */
#include "bound/lp/kernel.h"
#include "system/lanes.h"

#include <string.h>

enum { PARTS = PACK / LANES };

/* Returns `value` in the lanes where the condition is -1, and 0 where the condition is 0. */
static inline lanes only_if(ints condition, lanes value) {
    return (lanes)(condition & (ints)value);
}

/* Returns share * SHARE_SCALE, rounded to the nearest integer. */
static inline ints scaled_shares(lanes share) {
    return __builtin_convertvector(share * SHARE_SCALE + 0.5F, ints);
}

/* Returns the sum of the pack's 16 floats. */
static inline float pack_total(const lanes parts[PARTS]) {
    float sum[PACK];
    memcpy(sum, parts, sizeof sum);
    for (int lane = 0; lane < PACK / 4; lane++)
        sum[lane] = (sum[lane] + sum[lane + 8]) + (sum[lane + 4] + sum[lane + 12]);
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

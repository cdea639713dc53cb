/* A pack is PARTS vectors, and sums over it run in the same order whatever their width, so every
 * kernel rounds alike. */
#include "bound/lp/kernel.h"
#include "system/lanes.h"

#include <string.h>

enum { PARTS = PACK / LANES };

static inline lanes only_if(ints condition, lanes value) {
    return (lanes)(condition & (ints)value);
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

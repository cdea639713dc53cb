/* One primal-dual step. The including file defines KERNEL_NAME and what kernel_lanes.h needs. */
#include "bound/lp/kernel_lanes.h"

#include "bound/lp/kernel_load.h"

enum { MAX_FEE_TRIALS = 30 }; /* enough to bisect a float; one or two are usual */
#define CLOSE_ENOUGH 0.04F    /* of the sum of the shares to the slots */
#define EXTRAPOLATION 0.3F    /* the textbook has 1, and less allows longer steps */
#define RECENCY 3.5F          /* 1 would give a plain mean, and more favours the later steps */

/* Steps each share along its gain, extrapolated from the last: without that the iteration circles.
 */
static void push_shares(struct pdhg *a, float extrapolation) {
    const float *price = a->price;
    for (int group = 0; group < a->core_groups; group++) {
        lanes even[PARTS] = {0}, odd[PARTS] = {0}; /* two sums hide the latency of addition */
        for (int entry = a->block_start[group], end = a->block_start[group + 1]; entry < end;
             entry++)
            for (int part = 0; part < PARTS; part++) {
                lanes cost = LANES_OF(a->block_cost[entry])[part];
                lanes sum = even[part] + lanes_max(price[a->block_row[entry]] - cost, all(0));
                even[part] = odd[part];
                odd[part] = sum;
            }
        for (int part = 0, v = group * PARTS; part < PARTS; part++, v++) {
            lanes gain = even[part] + odd[part];
            lanes ahead =
                LANES_OF(a->base_gain)[v] + gain + extrapolation * (gain - LANES_OF(a->gain)[v]);
            LANES_OF(a->trial)[v] = LANES_OF(a->share)[v] + LANES_OF(a->share_step)[v] * ahead;
            LANES_OF(a->gain)[v] = gain;
        }
    }
}

/* Projects the trial shares, less the fee, so that none is negative and no two rivals exceed 1.
 * Returns their excess over the slots, and how fast a higher fee would reduce it. */
static float project_shares(struct pdhg *a, float *slope) {
    lanes sum[PARTS] = {0}, moving[PARTS] = {0};
    for (int group = 0; group < a->core_groups; group++)
        for (int part = 0, v = group * PARTS; part < PARTS; part++, v++) {
            lanes step = LANES_OF(a->share_step)[v], trial = LANES_OF(a->trial)[v];
            lanes alone = trial - step * a->fee;
            lanes paired = (trial - lanes_gather(a->trial, &INTS_OF(a->rival)[v]) + 1) * 0.5F;
            lanes share = lanes_max(lanes_min(lanes_min(alone, paired), all(1)), all(0));
            LANES_OF(a->share)[v] = share;
            sum[part] += share;
            moving[part] += only_if(share == alone, step);
        }
    *slope = group_total(moving);
    return group_total(sum) - (float)a->slots;
}

/* Newton's method on the fee, within a bracket. From the last step's fee it is soon close enough.
 */
static void settle_shares(struct pdhg *a) {
    float low = -1, high = INFINITY, leap = 0.02F * a->fee + 1e-3F;
    for (int trial = 0; trial < MAX_FEE_TRIALS; trial++) {
        float slope, excess = project_shares(a, &slope);
        bool settled = fabsf(excess) < CLOSE_ENOUGH || (excess < 0 && a->fee == 0);
        *(excess > 0 ? &low : &high) = a->fee;
        if (slope > 0)
            a->fee += excess / slope;
        else if (!settled)
            a->fee += copysignf(leap *= 2, excess);
        a->fee = a->fee > 0 ? a->fee : 0;
        if (settled)
            return;
        if (a->fee <= low || a->fee >= high)
            a->fee = high < INFINITY ? (fmaxf(low, 0) + high) / 2 : low + leap;
    }
}

/* The exact proximal step: a price may stop on a line's cost, where the pull on it changes sign. */
static void move_prices(struct pdhg *a) {
    const float *share = a->share;
    for (int group = 0; group < a->row_groups; group++) {
        const struct rank_entry *end = &a->ranks[a->rank_start[group + 1]];
        for (int part = 0, v = group * PARTS; part < PARTS; part++, v++) {
            lanes step = LANES_OF(a->price_step)[v], reach = LANES_OF(a->price)[v] + step;
            lanes price = lanes_min(reach, LANES_OF(a->ceiling)[v]);
            for (const struct rank_entry *rank = &a->ranks[a->rank_start[group]]; rank < end;
                 rank++) {
                reach -= step * lanes_gather(share, &INTS_OF(rank->core)[part]);
                price = lanes_min(price, lanes_max(LANES_OF(rank->cost)[part], reach));
            }
            LANES_OF(a->price)[v] = price;
        }
    }
}

static void update_mean(float *mean, const float *latest, int groups, int done) {
    float blend = RECENCY / ((float)done + RECENCY);
    if (!done)
        memcpy(mean, latest, (size_t)groups * GROUP * sizeof *mean);
    for (int v = 0; v < groups * PARTS; v++)
        LANES_OF(mean)[v] += blend * (LANES_OF(latest)[v] - LANES_OF(mean)[v]);
}

static void iterate(struct pdhg *a, int done) {
    push_shares(a, done ? EXTRAPOLATION : 0);
    settle_shares(a);
    move_prices(a);
    update_mean(a->mean_share, a->share, a->core_groups, done);
    update_mean(a->mean_price, a->price, a->row_groups, done);
}

const struct bound_kernel KERNEL_NAME = {list_ranks, price_blocks, iterate};

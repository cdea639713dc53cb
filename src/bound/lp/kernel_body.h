/* Makes one step of the primal-dual iteration. pdhg.h gives the formulas, and workspace.h defines
 * row, core line, pack, rank, block and rival.
 *
 * A step first moves each share along its line's gain. It then finds the fee at which the shares
 * sum to the slots, the number of lines still to be placed. Last, it moves each price against the
 * new shares.
 *
 * This file is compiled once for each instruction set. The including file defines KERNEL_NAME and
 * LANE_BYTES. */
#include "bound/lp/kernel_lanes.h"

#include "bound/lp/kernel_load.h"
#if LANE_BYTES == 64
#include "bound/lp/kernel_lookup.h"
#endif

/* This many trials are enough to bisect a float. One or two trials are usual. */
enum { MAX_FEE_TRIALS = 30 };

/* The fee is settled once |sum of shares - slots| < max(CLOSE_ENOUGH, CLOSE_PART * slots). The
 * second term is needed because a long sum of floats is not much more precise. */
#define CLOSE_ENOUGH 0.04F
#define CLOSE_PART 1e-4F

/* Returns max(0, price - cost) for the row at `entry` of a block, on one vector of the pack's
 * lines. `kept` says whether the costs are stored. */
static inline lanes undercut(const struct pdhg *a, int pack, int entry, int part, bool kept) {
    lanes cost =
        kept ? LANES_OF(a->block_cost[entry])[part]
             : cost_of_place(a->block_place[entry], INTS_OF(a->position)[pack * PARTS + part]);
    return lanes_max(a->price[a->block_row[entry]] - cost, all(0));
}

/* Computes each core line's gain, and sets
 *     trial = share + share_step * (gain + extrapolation * (gain - last gain)).
 * Without the extrapolation, the iteration would circle around the solution. */
static inline void push_shares(struct pdhg *a, float extrapolation, bool costs_kept) {
    for (int pack = 0; pack < a->core_packs; pack++) {
        lanes even[PARTS] = {0}, odd[PARTS] = {0}; /* Two sums hide the latency of addition. */
        int entry = a->block_start[pack], end = a->block_start[pack + 1];
        for (; entry + 3 < end; entry += 4) {
            /* Rows are in order of x, so those near a horizontal line are all over memory. */
            for (int i = 0; i < 4 && !costs_kept; i++)
                __builtin_prefetch(&a->price[a->block_row[entry + BLOCK_LOOKAHEAD + i]]);
            for (int part = 0; part < PARTS; part++) {
                even[part] += undercut(a, pack, entry, part, costs_kept) +
                              undercut(a, pack, entry + 2, part, costs_kept);
                odd[part] += undercut(a, pack, entry + 1, part, costs_kept) +
                             undercut(a, pack, entry + 3, part, costs_kept);
            }
        }
        for (; entry < end; entry++)
            for (int part = 0; part < PARTS; part++)
                even[part] += undercut(a, pack, entry, part, costs_kept);
        for (int part = 0, v = pack * PARTS; part < PARTS; part++, v++) {
            lanes gain = even[part] + odd[part] + LANES_OF(a->bonus)[v];
            lanes ahead = gain + extrapolation * (gain - LANES_OF(a->gain)[v]);
            LANES_OF(a->trial)[v] = LANES_OF(a->share)[v] + LANES_OF(a->share_step)[v] * ahead;
            LANES_OF(a->gain)[v] = gain;
        }
    }
}

/* Sets each line's upper limit for this step. The shares of two rivals may not sum to more than 1,
 * and both give way equally, so most_share = min(1, (1 + trial - rival's trial) / 2). */
static void limit_rivals(struct pdhg *a) {
    for (int v = 0; v < a->core_packs * PARTS; v++) {
        lanes lead = LANES_OF(a->trial)[v] - lanes_gather(a->trial, &INTS_OF(a->rival)[v]);
        LANES_OF(a->most_share)[v] = lanes_min((lead + 1) * 0.5F, all(1));
    }
}

/* Sets share = trial - share_step * fee, kept between 0 and most_share. Returns the sum of the
 * shares minus the slots, and sets `slope` to the rate at which a higher fee would reduce that
 * sum. */
static float project_shares(struct pdhg *a, float *slope) {
    lanes sum[PARTS] = {0}, moving[PARTS] = {0};
    for (int pack = 0; pack < a->core_packs; pack++)
        for (int part = 0, v = pack * PARTS; part < PARTS; part++, v++) {
            lanes step = LANES_OF(a->share_step)[v], alone = LANES_OF(a->trial)[v] - step * a->fee;
            lanes share = lanes_max(lanes_min(alone, LANES_OF(a->most_share)[v]), all(0));
            LANES_OF(a->share)[v] = share;
            sum[part] += share;
            moving[part] += only_if(share == alone, step);
        }
    *slope = pack_total(moving);
    return pack_total(sum) - (float)a->slots;
}

/* Finds the fee at which the shares sum to the slots, or 0 if they sum to less even then, and sets
 * the shares. The search is Newton's method within a bracket. It starts from the last step's fee,
 * and so is soon close enough. */
static void settle_shares(struct pdhg *a) {
    float low = -1, high = INFINITY, leap = 0.02F * a->fee + 1e-3F;
    float tolerance = fmaxf(CLOSE_ENOUGH, CLOSE_PART * (float)a->slots);
    for (int trial = 0; trial < MAX_FEE_TRIALS; trial++) {
        float slope, excess = project_shares(a, &slope);
        bool settled = fabsf(excess) < tolerance || (excess < 0 && a->fee == 0);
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

/* Moves each price by price_step * (1 - the shares of the lines that cost less than the new price),
 * up to its ceiling. Because the new price is on both sides of this equation, this is the exact
 * proximal step: a price may stop on a line's cost, where the pull on the price changes sign.
 * shares_at(a, rank, part) returns the shares at a rank, times SHARE_SCALE. */
static inline void move_prices(struct pdhg *a, lanes shares_at(const struct pdhg *, int, int)) {
    for (int pack = 0; pack < a->row_packs; pack++)
        for (int part = 0, v = pack * PARTS; part < PARTS; part++, v++) {
            lanes step = LANES_OF(a->price_step)[v], reach = LANES_OF(a->price)[v] + step;
            lanes price = lanes_min(reach, LANES_OF(a->ceiling)[v]);
            step *= 1 / SHARE_SCALE;
            for (int rank = a->rank_start[pack], end = a->rank_start[pack + 1]; rank < end;
                 rank++) {
                reach -= step * shares_at(a, rank, part);
                price = lanes_min(price, lanes_max(LANES_OF(a->ranks[rank].cost)[part], reach));
            }
            LANES_OF(a->price)[v] = price;
        }
}

/* Returns the scaled shares at a rank, with one load from `trial` for each lane. */
static inline lanes gathered_shares(const struct pdhg *a, int rank, int part) {
    __builtin_prefetch(a->ranks[rank + RANK_LOOKAHEAD].cost);
    __builtin_prefetch(a->ranks[rank + RANK_LOOKAHEAD].core);
    return lanes_gather(a->trial, &INTS_OF(a->ranks[rank].core)[part]);
}

/* Rounds the new shares and moves the prices, using the quickest way to look the shares up. */
static void follow_shares(struct pdhg *a, int done) {
#if LANE_BYTES == 64
    if (lookup_pays(a)) {
        if (!done)
            shorten_cores(a);
        look_up_shares(a);
        move_prices(a, looked_up_shares);
        return;
    }
#endif
    (void)done;
    for (int v = 0; v < a->core_packs * PARTS; v++)
        LANES_OF(a->trial)
    [v] = __builtin_convertvector(scaled_shares(LANES_OF(a->share)[v]), lanes);
    move_prices(a, gathered_shares);
}

/* Moves a constraint's price by price_step * (1 - the shares in its windows), but not below 0. The
 * bonus of each line in the windows changes by the same amount. */
static void move_constraint_price(struct pdhg *a, struct core_constraint *constraint, float blend) {
    float lacking = 1;
    for (int axis = 0; axis < AXES; axis++)
        for (int core = constraint->window[axis].first; core < constraint->window[axis].end; core++)
            lacking -= a->share[core];
    float change = constraint->price_step * lacking;
    change = change > -constraint->price ? change : -constraint->price;
    for (int axis = 0; axis < AXES; axis++)
        for (int core = constraint->window[axis].first; core < constraint->window[axis].end; core++)
            a->bonus[core] += change;
    constraint->price += change;
    constraint->mean_price += blend * (constraint->price - constraint->mean_price);
}

/* Moves each mean the fraction `blend` of the way to the latest value. The first step copies the
 * values, since the old means may be uninitialised or NaN. */
static void update_mean(float *mean, const float *latest, int packs, float blend) {
    if (blend == 1)
        memcpy(mean, latest, (size_t)packs * PACK * sizeof *mean);
    for (int v = 0; v < packs * PARTS; v++)
        LANES_OF(mean)[v] += blend * (LANES_OF(latest)[v] - LANES_OF(mean)[v]);
}

/* The textbook method extrapolates by 1. A smaller value allows longer steps. */
static const float EXTRAPOLATION = 0.3F;

/* A RECENCY of 1 would give the plain mean of the steps. A larger value favours the later steps. */
static const float RECENCY = 3.5F;

static void iterate(struct pdhg *a, int done) {
    float blend = RECENCY / ((float)done + RECENCY);
    float extrapolation = done ? EXTRAPOLATION : 0;
    /* Each call has a constant argument, so its inner loop is compiled without the test. */
    if (a->keeps_costs)
        push_shares(a, extrapolation, true);
    else
        push_shares(a, extrapolation, false);
    cancel_point(a->cancel);
    limit_rivals(a);
    settle_shares(a);
    for (int i = 0; i < a->constraint_count; i++)
        move_constraint_price(a, &a->constraints[i], blend);
    cancel_point(a->cancel);
    follow_shares(a, done);
    update_mean(a->mean_share, a->share, a->core_packs, blend);
    update_mean(a->mean_price, a->price, a->row_packs, blend);
}

const struct bound_kernel KERNEL_NAME = {list_ranks, price_blocks, iterate};

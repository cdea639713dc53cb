/* Shifts the iteration's prices, costs and gains to small values above integer floors. refinement.h
 * gives the reason, and workspace.h defines the terms. */
#include "bound/lp/refinement.h"

#include "bound/proof/certify.h"

#include <math.h>

/* A price may rise PRICE_RANGE times its scale above its floor. The fee's floor lies FEE_RANGE
 * radii below the fee. The lesser gain of two rivals counts as at most GAIN_RANGE radii above the
 * fee's floor. */
enum { PRICE_RANGE = 4, FEE_RANGE = 8, GAIN_RANGE = 256 };

/* Returns max(0, min(cost, ceiling) - floor) for a row on a core line. The subtraction is in
 * integers, so only the small result is rounded. */
static float cost_above_floor(const struct pdhg *a, const struct relaxation *r, int row, int core) {
    const struct site *site = &r->problem->areas[r->area[row]];
    int axis = core >= a->axis_core[1].first;
    int64_t walk = min64(distance(a->position[core], site->at[axis]), site->fallback);
    int64_t cost = min64(site->weight * walk, r->ceiling[row] >> r->shift) << r->shift;
    return (float)max64(0, cost - a->floor[row]) * ldexpf(1, -r->shift);
}

/* Replaces the costs in the ranks and in the blocks with the costs above the floors. */
static void rewrite_costs(struct pdhg *a, const struct relaxation *r) {
    for (int row = 0; row < r->rows; row++)
        for (int rank = a->rank_start[row / PACK]; rank < a->rank_start[row / PACK + 1]; rank++) {
            float *cost = &a->ranks[rank].cost[row % PACK];
            int core = a->ranks[rank].core[row % PACK];
            *cost = *cost < a->ceiling[row] ? cost_above_floor(a, r, row, core) : INFINITY;
        }
    for (int pack = 0; pack < a->core_packs; pack++)
        for (int entry = a->block_start[pack]; entry < a->block_start[pack + 1]; entry++)
            for (int lane = 0; lane < PACK; lane++)
                a->block_cost[entry][lane] =
                    cost_above_floor(a, r, a->block_row[entry], pack * PACK + lane);
}

void refinement_begin(struct pdhg *a, struct relaxation *r, int64_t radius) {
    float unit = ldexpf(1, -r->shift);
    certify_bound(r);
    int64_t fee = relaxation_fee(r), fee_floor = max64(0, fee - FEE_RANGE * radius);
    a->fee_floor = (float)fee_floor * unit;
    a->fee = (float)(fee - fee_floor) * unit;
    for (int row = 0; row < r->rows; row++) {
        a->floor[row] = max64(0, r->price[row] - (int64_t)(fmaxf(0, a->scale[row]) / unit));
        a->price[row] = (float)(r->price[row] - a->floor[row]) * unit;
        r->price[row] = a->floor[row];
    }
    for (int i = 0; i < a->constraint_count; i++)
        r->constraints[a->constraints[i].source].price = a->constraints[i].floor;
    rewrite_costs(a, r);
    for (int row = 0; row < r->rows; row++)
        a->ceiling[row] =
            fminf((float)(r->ceiling[row] - a->floor[row]) * unit, PRICE_RANGE * a->scale[row]);
    certify_bound(r);
    for (int core = 0; core < a->core_packs * PACK; core++) {
        int column = a->column[core];
        if (column < 0)
            continue;
        /* Between two rivals far above the fee, only their difference matters. */
        int64_t lesser = min64(r->gain[column], r->rival_gain[column]);
        int64_t excess = max64(0, lesser - fee_floor - GAIN_RANGE * radius);
        a->bonus[core] += (float)(r->gain[column] - fee_floor - excess) * unit;
    }
}

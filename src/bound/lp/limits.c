/* Adds a node's constraints, and the dummy lines for its band of K, to the iteration. limits.h
 * explains both. */
#include "bound/lp/limits.h"

#include <math.h>

/* The relaxation empties the windows of a constraint that is already met. */
static bool is_empty(const struct constraint *constraint) {
    return constraint->window[0].first == constraint->window[0].end &&
           constraint->window[1].first == constraint->window[1].end;
}

/* A constraint's price moves in steps proportional to its scale. Except under refinement, the scale
 * is the price plus this many fees, so that a price of 0 can rise. */
static const float CONSTRAINT_SCALE = 0.7F;

void limits_load_constraints(struct pdhg *a, const struct relaxation *r, float step_size,
                             int64_t radius) {
    float unit = ldexpf(1, -r->shift);
    a->constraint_count = 0;
    for (int source = 0; source < r->constraint_count; source++) {
        const struct constraint *constraint = &r->constraints[source];
        if (is_empty(constraint))
            continue;
        struct core_constraint *row = &a->constraints[a->constraint_count++];
        row->source = source;
        row->floor = radius ? max64(0, constraint->price - radius) : 0;
        row->price = row->mean_price = (float)(constraint->price - row->floor) * unit;
        float scale = radius ? (float)radius * unit : row->price + CONSTRAINT_SCALE * (a->fee + 1),
              degree = 1;
        for (int axis = 0; axis < AXES; axis++) {
            row->window[axis] = (struct range){a->core_from[constraint->window[axis].first + axis],
                                               a->core_from[constraint->window[axis].end + axis]};
            for (int core = row->window[axis].first; core < row->window[axis].end; core++) {
                degree += PULL_OF_LINE + (a->share[core] > 0 ? PULL_OF_SHARE : 0);
                a->trial[core] += scale;
                a->bonus[core] += row->price;
            }
        }
        row->price_step = step_size * scale / degree;
    }
}

/* Taking a dummy means using one line fewer. The node must then beat the cutoff (the best known
 * cost) of that lower K, which is higher. So a dummy's gain is the difference between two
 * neighbouring cutoffs. The iteration always takes the dummies with the largest gains first, so the
 * gains must fall in order. Where they would not, neighbouring dummies get their mean, which is the
 * slope of the cutoffs' upper hull. The dummies start with the slots that real lines leave. */
void limits_load_dummies(struct pdhg *a, const struct relaxation *r, float step) {
    int first = (a->core_packs - 1) * PACK, dummy = first;
    float unused = (float)r->slots;
    for (int core = 0; core < first && r->fewest_slots < r->slots; core++)
        unused -= a->share[core];
    for (int from = r->live.end - 1; from > r->live.first;) {
        double steepest = -1;
        int to = r->live.first;
        for (int i = from - 1; i >= r->live.first; i--) {
            double slope = (double)(r->cutoff[i] - r->cutoff[from]) / (from - i);
            if (r->cutoff[i] && slope > steepest) {
                steepest = slope;
                to = i;
            }
        }
        for (; from > to; from--, dummy++) {
            a->bonus[dummy] = (float)(steepest - a->fee_floor);
            unused -= a->share[dummy] = fmaxf(0, fminf(unused, 1));
            a->share_step[dummy] = step;
        }
    }
}

#include "bound/lp/limits.h"

#include <math.h>

static bool is_empty(const struct demand *demand) {
    return demand->window[0].first == demand->window[0].end &&
           demand->window[1].first == demand->window[1].end;
}

void limits_widen_core(const struct relaxation *r, const struct node *node, bool *wanted) {
    const float *relative_gain = node->steering.relative_gain;
    for (const struct demand *demand = r->demands; demand < r->demands + r->demand_count; demand++)
        for (int axis = 0; axis < AXES; axis++) {
            struct range window = demand->window[axis];
            int best = window.first;
            for (int column = window.first; column < window.end; column++)
                best =
                    relative_gain[r->line[column]] > relative_gain[r->line[best]] ? column : best;
            wanted[best] |= window.first < window.end;
        }
}

static const float DEMAND_SCALE = 0.7F; /* in fees: the size of a demand's price that matters */

void limits_load_demands(struct pdhg *a, const struct relaxation *r, float step_size,
                         int64_t radius) {
    float unit = ldexpf(1, -r->shift);
    a->demand_count = 0;
    for (int source = 0; source < r->demand_count; source++) {
        const struct demand *demand = &r->demands[source];
        if (is_empty(demand))
            continue;
        struct core_demand *row = &a->demands[a->demand_count++];
        row->source = source;
        row->floor = radius ? max64(0, demand->price - radius) : 0;
        row->price = row->mean_price = (float)(demand->price - row->floor) * unit;
        float scale = radius ? (float)radius * unit : row->price + DEMAND_SCALE * (a->fee + 1),
              degree = 1;
        for (int axis = 0; axis < AXES; axis++) {
            row->window[axis] = (struct range){a->core_from[demand->window[axis].first + axis],
                                               a->core_from[demand->window[axis].end + axis]};
            for (int core = row->window[axis].first; core < row->window[axis].end; core++) {
                degree += PULL_OF_LINE + (a->share[core] > 0 ? PULL_OF_SHARE : 0);
                a->trial[core] += scale;
                a->bonus[core] += row->price;
            }
        }
        row->price_step = step_size * scale / degree;
    }
}

/* The node is cut when every live K is, so a dummy gains what the cutoff rises with one line less.
 * The iteration takes the best dummies first, so it can see only the cutoffs' upper hull. */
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

/* The greedy plan for K + 1 is the plan for K with the line that saves most. */
#include "enumerate/estimate.h"

#include <string.h>

static int64_t cost_with_line(const struct tables *tables, const int64_t *paid, int line) {
    int64_t total = 0;
    for (int area = 0; area < tables->areas; area++)
        total += min64(paid[area], tables->line_cost[line / AXES][line % AXES][area]);
    return total;
}

void estimate_minima(struct run *run, const struct tables *tables, struct tally *tally) {
    int64_t paid[PADDED_AREAS];
    memcpy(paid, tables->fallback, sizeof paid);
    line_key lines[MAX_DIGITS];
    struct plan plan = {run->city->base_cost, 0, lines};
    for (int k = 0;; k++) {
        tally->best[k] = (struct best_assignment){plan.cost / tables->unit + 1, NO_TURN, {{0, 0}}};
        minima_offer(run->minima, &plan);
        minima_raise_bound(run->minima, k, tables->floor_of_k[k] * tables->unit);
        if (k == tables->areas)
            return;
        int best = 0;
        for (int line = 1; line < AXES * tables->areas; line++)
            if (cost_with_line(tables, paid, line) < cost_with_line(tables, paid, best))
                best = line;
        int owner = best / AXES, axis = best % AXES;
        plan.cost = cost_with_line(tables, paid, best) * tables->unit;
        plan_add(&plan, line_key_of(axis, tables->area[owner].at[axis]));
        for (int area = 0; area < tables->areas; area++)
            paid[area] = min64(paid[area], tables->line_cost[owner][axis][area]);
    }
}

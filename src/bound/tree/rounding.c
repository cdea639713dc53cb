#include "bound/tree/rounding.h"

#include <math.h>

#define LARGE_SHARE 0.45F   /* a half or more, give or take */
#define SHARP_FRACTION 0.6F /* below it, rounding seldom pays for its time */

static void offer_lines(struct worker *w, const struct node *node, bool all_free,
                        const float level[AXES]) {
    struct network *network = &w->planner.network;
    int count = 0;
    for (int line = 0; line < w->problem->line_count; line++) {
        enum line_state state = node->line_state[line];
        if (state == LINE_OPEN ||
            (state == LINE_FREE &&
             (all_free || node->steering.share[line] > level[axis_of(w->problem, line)])))
            network->lines[count++] = line;
    }
    network_load(network, network->lines, count);
    network_offer(network, w->run->minima);
}

void round_shares_at(struct worker *w, const struct node *node, float level) {
    offer_lines(w, node, false, (float[]){level, level});
}

void round_shares_towards(struct worker *w, const struct node *node, int axis) {
    float level[AXES] = {1 - FAIR_SHARE, 1 - FAIR_SHARE};
    level[axis] = FAIR_SHARE;
    offer_lines(w, node, false, level);
}

/* No share exceeds infinity, not even NaN, so the shares have no say here. */
void offer_decided_plan(struct worker *w, const struct node *node) {
    offer_lines(w, node, w->relaxation.slots > 0, (float[]){INFINITY, INFINITY});
}

bool shares_are_sharp(const struct worker *w, const struct node *node) {
    const struct relaxation *r = &w->relaxation;
    float large = 0;
    for (int column = 0; column < r->columns; column++) {
        float share = node->steering.share[r->line[column]];
        large += share > LARGE_SHARE ? share : 0;
    }
    return large >= SHARP_FRACTION * (float)(r->fewest_slots + r->slots) / 2;
}

/* Tied lines split their shares, so this builds each with a fair share and closes the surplus. */
void round_shares(struct worker *w, const struct node *node) {
    int fewest = node->band.k + w->relaxation.live.first;
    int most = node->band.k + w->relaxation.live.end - 1;
    round_shares_at(w, node, FAIR_SHARE);
    if (fewest < most || w->planner.network.count != most)
        greedy_spread(&w->planner.greedy, &w->planner.network, fewest, most, w->run->minima);
}

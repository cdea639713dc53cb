#include "bound/rounding.h"

#define FAIR_SHARE 0.25F
#define LARGE_SHARE 0.45F
#define SHARP_FRACTION 0.6F

void round_shares_at(struct worker *w, const struct node *node, float level) {
    int count = 0;
    for (int line = 0; line < w->problem->line_count; line++) {
        enum line_state state = node->line_state[line];
        if (state == LINE_OPEN || (state == LINE_FREE && node->share[line] > level))
            w->network.lines[count++] = line;
    }
    network_load(&w->network, w->network.lines, count);
    network_offer(&w->network, w->run->minima);
}

bool shares_are_sharp(const struct worker *w, const struct node *node) {
    const struct relaxation *r = &w->relaxation;
    float large = 0;
    for (int column = 0; column < r->columns; column++) {
        float share = node->share[r->line[column]];
        large += share > LARGE_SHARE ? share : 0;
    }
    return large >= SHARP_FRACTION * (float)r->slots;
}

/* Tied lines split their shares, so this builds each with a fair share and closes the surplus. */
void round_shares(struct worker *w, const struct node *node) {
    int k = w->job->k;
    round_shares_at(w, node, FAIR_SHARE);
    if (w->network.count != k)
        greedy_spread(&w->greedy, &w->network, k, k, w->run->minima);
}

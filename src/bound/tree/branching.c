#include "bound/tree/branching.h"

#include <math.h>

/* Of the rise for each stake. A kind that goes untried drifts back to it, and so is tried again. */
#define FIRST_GUESS 0.6F
#define FADING (1 - 0.003F)
#define MAX_RISE_PER_STAKE 4.5F /* so that one lucky split does not rule the history */

/* In observations: what the first guess weighs in a kind's history, and that in a key's. */
#define WEIGHT_OF_GUESS 5.0F
#define WEIGHT_OF_KIND 2.0F
#define KEY_FADING 0.95F

/* A window goes on paying further down, so other splits must do better at once. Above all where
 * each line serves more areas than this. */
#define AREAS_PER_LINE 8.0F
#define LINE_DISCOUNT 0.25F
#define DENSE_PLAN 0.4F /* lines for each area, from which a window holds little but one line */

void branching_init(struct branching *b, const struct problem *problem, struct arena *arena) {
    proposals_init(&b->proposals, problem, arena);
    for (int kind = 0; kind < PROPOSAL_KINDS; kind++)
        ARENA_NEW(arena, b->by_key[kind], max_int(problem->area_count, problem->line_count));
}

static float expected_rise(const struct branching *b, const struct proposal *proposal, int side) {
    const struct history *own = &b->by_key[proposal->kind][proposal->key][side];
    const struct history *all = &b->by_kind[proposal->kind][side];
    float usual = (all->total + FIRST_GUESS * WEIGHT_OF_GUESS) / (all->count + WEIGHT_OF_GUESS);
    return proposal->stake[side] * (own->total + usual * WEIGHT_OF_KIND) /
           (own->count + WEIGHT_OF_KIND);
}

/* The product favours a split that raises both sides. */
float branching_score(const struct branching *b, const struct proposal *proposal,
                      const float rise[2]) {
    const float least = 0.001F, most = 1.5F, worth = b->worth[proposal->kind];
    float one = rise[0] * worth, other = rise[1] * worth;
    return ((one < most ? one : most) + least) * ((other < most ? other : most) + least) -
           least * least;
}

void branching_rank(struct branching *b, const struct problem *problem, const struct node *node,
                    float gap) {
    float k = (float)node->band.k + (float)node->band.width / 2;
    b->gap = gap;
    b->worth[PROPOSE_STRIP] = b->worth[PROPOSE_BAND] = 1 / gap;
    b->worth[PROPOSE_AREA] = fminf(1, AREAS_PER_LINE * k / (float)problem->area_count) / gap;
    b->worth[PROPOSE_LINE] = k > DENSE_PLAN * (float)problem->area_count
                                 ? 1 / gap
                                 : LINE_DISCOUNT * b->worth[PROPOSE_AREA];
    for (int i = 0; i < b->proposals.count; i++) {
        struct proposal *proposal = &b->proposals.list[i];
        float rise[2] = {expected_rise(b, proposal, 0), expected_rise(b, proposal, 1)};
        proposal->score = isinf(proposal->stake[0]) ? INFINITY : branching_score(b, proposal, rise);
    }
}

bool branching_next(struct branching *b, struct proposal *proposal) {
    struct proposal *list = b->proposals.list;
    if (!b->proposals.count)
        return false;
    int best = 0;
    for (int i = 1; i < b->proposals.count; i++)
        if (list[i].score > list[best].score)
            best = i;
    *proposal = list[best];
    list[best] = list[--b->proposals.count];
    return true;
}

static void record(struct history *history, float value, float count, float fading) {
    history->total = history->total * fading + value * count;
    history->count = history->count * fading + count;
}

void branching_learn(struct branching *b, const struct proposal *proposal, const float rise[2]) {
    for (int side = 0; side < 2 && isnormal(proposal->stake[side]); side++) {
        /* A side that was cut would have risen further than the gap shows. */
        float seen =
            rise[side] < b->gap ? rise[side] : fmaxf(b->gap, expected_rise(b, proposal, side));
        float value = fminf(seen / proposal->stake[side], MAX_RISE_PER_STAKE);
        record(&b->by_key[proposal->kind][proposal->key][side], value, 1, KEY_FADING);
        for (int kind = 0; kind < PROPOSAL_KINDS; kind++)
            record(&b->by_kind[kind][side], value, (float)(kind == (int)proposal->kind), FADING);
    }
}

#include "bound/tree/branching.h"

#include <math.h>

/* A split on a direction goes on paying further down, so one on a line must do better at once. */
#define LINE_DISCOUNT 0.55
#define FIRST_GUESS 0.3F /* of the rise for each stake; hopeful, so that both kinds get tried */
#define MAX_RISE_PER_STAKE 4.5 /* so that one lucky split does not rule the history */
#define WEIGHT_OF_USUAL 0.5F   /* in a subject's history, counted in observations */

void branching_init(struct branching *b, const struct problem *problem, struct arena *arena) {
    ARENA_NEW(arena, b->by_subject, problem->area_count + problem->line_count);
    ARENA_NEW(arena, b->moments, problem->line_count + 1);
    ARENA_NEW(arena, b->splits, problem->area_count + problem->line_count);
}

/* Whether the area is served by its own two lines, one of which serves nobody else. The shares can
 * then move to the other at no cost, so to split on it would gain nothing. */
static bool is_plain_tie(const struct relaxation *r, const struct node *node, int row) {
    const int *home = r->problem->areas[r->area[row]].home;
    if (node->line_state[home[0]] != LINE_FREE || node->line_state[home[1]] != LINE_FREE)
        return false;
    int64_t lesser_gain =
        min64(r->gain[r->column_from[home[0]]], r->gain[r->column_from[home[1] + 1]]);
    return node->steering.share[home[0]] + node->steering.share[home[1]] > 0.98F &&
           lesser_gain - r->price[row] <= r->price[row] / 1024;
}

/* An area's stake on an axis is what it saves there, weighted by the shares. Running sums of the
 * shares and their moments give it without visiting each line. */
void branching_measure(struct branching *b, const struct relaxation *r, struct node *node) {
    const struct problem *problem = r->problem;
    double(*before)[2] = b->moments, unit = ldexp(1, -r->shift);
    for (int column = 0; column < r->columns; column++) {
        double share = node->steering.share[r->line[column]];
        before[column + 1][0] = before[column][0] + share;
        before[column + 1][1] = before[column][1] + share * r->position[column];
    }
    for (int area = 0; area < problem->area_count; area++)
        node->steering.stake[area][0] = node->steering.stake[area][1] = 0;
    for (int row = 0; row < r->rows; row++) {
        const struct site *site = &problem->areas[r->area[row]];
        if (r->banned[row] || is_plain_tie(r, node, row))
            continue;
        for (int axis = 0; axis < AXES; axis++) {
            const double *first = before[r->window[row][axis].first];
            const double *peak = before[r->column_from[site->home[axis] + axis]];
            const double *end = before[r->window[row][axis].end];
            double walk = site->at[axis] * (2 * peak[0] - first[0] - end[0]) -
                          (2 * peak[1] - first[1] - end[1]);
            double stake =
                (end[0] - first[0]) * (double)r->price[row] * unit - (double)site->weight * walk;
            node->steering.stake[r->area[row]][axis] = end[0] - first[0] > 1e-3 ? (float)stake : 0;
        }
    }
}

static double expected_rise(const struct branching *b, const struct problem *problem,
                            const struct split *split, int side) {
    const struct history *own = &b->by_subject[split->subject][side];
    const struct history *all = &b->of_all[split->subject >= problem->area_count][side];
    float usual = (all->total + FIRST_GUESS) / (all->count + 1);
    return split->stake[side] * (own->total + usual * WEIGHT_OF_USUAL) /
           (own->count + WEIGHT_OF_USUAL);
}

/* The product favours a split that raises both sides. */
float branching_score(const struct problem *problem, const struct split *split,
                      const double rise[2], double gap) {
    const double least = 0.01, most = 2;
    gap /= split->subject < problem->area_count ? 1 : LINE_DISCOUNT;
    double a = rise[0] / gap, b = rise[1] / gap;
    return (float)(((a < most ? a : most) + least) * ((b < most ? b : most) + least) -
                   least * least);
}

static void consider(struct branching *b, const struct problem *problem, struct split split,
                     double gap) {
    double rise[2] = {expected_rise(b, problem, &split, 0), expected_rise(b, problem, &split, 1)};
    split.score = branching_score(problem, &split, rise, gap);
    b->splits[b->split_count++] = split;
}

void branching_list(struct branching *b, const struct problem *problem, const struct node *node,
                    double gap) {
    b->split_count = 0;
    for (int area = 0; area < problem->area_count; area++)
        if (!node->banned[area] && node->steering.stake[area][0] > 0 &&
            node->steering.stake[area][1] > 0)
            consider(b, problem,
                     (struct split){
                         area, {node->steering.stake[area][0], node->steering.stake[area][1]}, 0},
                     gap);
    int any_free = -1;
    for (int line = 0; line < problem->line_count; line++) {
        if (node->line_state[line] != LINE_FREE)
            continue;
        float share = node->steering.share[line], worth = node->steering.fee;
        if (share > 0.01F && share < 0.99F)
            consider(
                b, problem,
                (struct split){problem->area_count + line, {(1 - share) * worth, share * worth}, 0},
                gap);
        if (any_free < 0 || share > node->steering.share[any_free])
            any_free = line;
    }
    if (!b->split_count && any_free >= 0)
        consider(b, problem, (struct split){problem->area_count + any_free, {0, 0}, 0}, gap);
}

struct split branching_next(struct branching *b) {
    if (!b->split_count)
        return (struct split){.subject = -1};
    int best = 0;
    for (int i = 1; i < b->split_count; i++)
        if (b->splits[i].score > b->splits[best].score)
            best = i;
    struct split split = b->splits[best];
    b->splits[best] = b->splits[--b->split_count];
    return split;
}

static void record(struct history *history, float value, float memory) {
    history->total = history->total * memory + value;
    history->count = history->count * memory + 1;
}

void branching_learn(struct branching *b, const struct problem *problem, const struct split *split,
                     const double rise[2], double gap) {
    for (int side = 0; side < 2 && split->stake[0] > 0; side++) {
        /* A side that was cut would have risen further than the gap shows. */
        double seen =
            rise[side] < gap ? rise[side] : fmax(gap, expected_rise(b, problem, split, side));
        float value = (float)fmin(seen / split->stake[side], MAX_RISE_PER_STAKE);
        record(&b->by_subject[split->subject][side], value, 0.9F);
        record(&b->of_all[split->subject >= problem->area_count][side], value, 0.999F);
    }
}

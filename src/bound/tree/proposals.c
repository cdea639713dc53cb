/* This file proposes splits on areas, lines and bands, and estimates what each would gain. See
 * proposals.h. bound/bound.h defines price, gain, share and fee. A "row" is an area that is still
 * in the relaxation, and a "column" is a free line. */
#include "bound/tree/proposals.h"

#include <math.h>

#define FRACTIONAL 0.01F /* A share is fractional if it is this far from both 0 and 1. */

/* The most room for proposals other than areas. Only lines with a share give such proposals. */
enum { MOST_OTHERS = 50000 };

void proposals_init(struct proposals *p, const struct problem *problem, struct arena *arena) {
    p->room = problem->area_count +
              min_int(problem->area_count + 2 * problem->line_count + 1, MOST_OTHERS);
    ARENA_NEW(arena, p->list, p->room);
    ARENA_NEW(arena, p->moments, problem->line_count + 1);
    ARENA_NEW(arena, p->supports, problem->line_count + 2 * AXES);
}

/* Returns whether the area is served by the two lines through it, one of which serves nobody else.
 * The shares can then move from either line to the other at no cost, so a split on this area would
 * gain nothing. */
static bool is_plain_tie(const struct relaxation *r, const struct node *node, int row) {
    const int *home = r->problem->areas[r->area[row]].home;
    if (node->line_state[home[0]] != LINE_FREE || node->line_state[home[1]] != LINE_FREE)
        return false;
    int64_t lesser_gain =
        min64(r->gain[r->column_from[home[0]]], r->gain[r->column_from[home[1] + 1]]);
    return node->lp_state.share[home[0]] + node->lp_state.share[home[1]] > 0.98F &&
           lesser_gain - r->price[row] <= r->price[row] / 1024;
}

/* What an area saves on an axis is the sum, over the free lines of that axis, of
 *     share * max(0, the area's price - its cost on the line).
 * The cost is linear in the line's position on each side of the area, so running sums of the shares
 * and their moments give the saving without a loop over the lines. */
void proposals_measure(struct proposals *p, const struct relaxation *r, struct node *node) {
    const struct problem *problem = r->problem;
    double(*before)[2] = p->moments, unit = ldexp(1, -r->shift);
    for (int column = 0; column < r->columns; column++) {
        double share = node->lp_state.share[r->line[column]];
        before[column + 1][0] = before[column][0] + share;
        before[column + 1][1] = before[column][1] + share * r->position[column];
    }
    for (int area = 0; area < problem->area_count; area++)
        node->lp_state.saving[area][0] = node->lp_state.saving[area][1] = 0;
    for (int axis = 0; axis < AXES; axis++)
        for (int i = 0; i < r->rows; i++) {
            int row = axis ? r->rows_by_y[i] : i, member = r->member[axis][i];
            const double *first = before[r->reach[axis][i].first];
            const double *peak = before[r->column_from[problem->member_line[member] + axis]];
            const double *end = before[r->reach[axis][i].end];
            double walk = problem->member_position[member] * (2 * peak[0] - first[0] - end[0]) -
                          (2 * peak[1] - first[1] - end[1]);
            double saving = (end[0] - first[0]) * (double)r->price[row] * unit -
                            (double)problem->member_weight[member] * walk;
            node->lp_state.saving[r->area[row]][axis] =
                end[0] - first[0] > 1e-3 ? (float)saving : 0;
        }
    for (int row = 0; row < r->rows; row++)
        if (r->banned[row] ||
            (is_plain_tie(r, node, row) && use_rule(problem->tuning, RULE_plain_ties)))
            node->lp_state.saving[r->area[row]][0] = node->lp_state.saving[r->area[row]][1] = 0;
}

/* Proposes each area that saves something on both axes. To ban an axis takes away that saving. */
static void propose_areas(struct proposals *p, const struct problem *problem,
                          const struct node *node) {
    for (int area = 0; area < problem->area_count; area++) {
        const float *saving = node->lp_state.saving[area];
        if (!node->banned[area] && saving[0] > 0 && saving[1] > 0)
            proposals_add(p, (struct proposal){.split = {.kind = SPLIT_AREA, .subject = area},
                                               .key = area,
                                               .estimate = {saving[0], saving[1]}});
    }
}

/* `worth` is what a whole line saves. To open the line adds 1 - share of a line, and to close it
 * removes `share`. */
static void propose_line(struct proposals *p, int line, float share, float worth) {
    proposals_add(p, (struct proposal){.split = {.kind = SPLIT_LINE, .subject = line},
                                       .key = line,
                                       .estimate = {(1 - share) * worth, share * worth}});
}

/* Proposes each free line with a fractional share. If the list is still empty, proposes the free
 * line with the largest share, so that the search can always go on. Returns the number of open
 * lines plus the sum of the free lines' shares. */
static float propose_lines(struct proposals *p, const struct problem *problem,
                           const struct node *node) {
    const float *share = node->lp_state.share;
    float total = 0;
    int largest = -1;
    for (int line = 0; line < problem->line_count; line++) {
        total += (float)(node->line_state[line] == LINE_OPEN);
        if (node->line_state[line] != LINE_FREE)
            continue;
        total += share[line];
        if (!problem->tuning->off[RULE_line_splits] && share[line] > FRACTIONAL &&
            share[line] < 1 - FRACTIONAL)
            propose_line(p, line, share[line], node->lp_state.fee);
        if (largest < 0 || share[line] > share[largest])
            largest = line;
    }
    if (!p->count && largest >= 0)
        propose_line(p, largest, 0, 0);
    return total;
}

/* Proposes to split the band at `lines`, the K that the shares sum to, if more than one K is still
 * uncut. The prices suit that K, and so leave wider gaps at the ends of the band. The estimate is
 * the widest gap minus the gap at that K. If that K is cut already, no other split would do much,
 * so the estimate is infinite. */
static void propose_band(struct proposals *p, const struct band *band, const float *gap,
                         float lines) {
    int low = 0, high = band->width - 1;
    float widest = 0;
    while (low < high && !gap[low])
        low++;
    while (low < high && !gap[high])
        high--;
    if (low == high)
        return;
    for (int i = low; i <= high; i++)
        widest = fmaxf(widest, gap[i]);
    float at = fmaxf((float)low, fminf(lines - (float)band->k, (float)high - 0.001F));
    int below = (int)at;
    float sag = widest - gap[below] - (at - (float)below) * (gap[below + 1] - gap[below]);
    float estimate = gap[lroundf(at)] ? fmaxf(sag, 0.01F * widest) : INFINITY;
    proposals_add(p, (struct proposal){.split = {.kind = SPLIT_BAND, .subject = band->k + below},
                                       .estimate = {estimate, estimate}});
}

void proposals_list(struct proposals *p, const struct problem *problem, const struct node *node,
                    const float *gap) {
    p->count = 0;
    if (!problem->tuning->off[RULE_area_splits])
        propose_areas(p, problem, node);
    propose_band(p, &node->band, gap, propose_lines(p, problem, node));
}

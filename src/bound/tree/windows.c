/* This file finds the windows that are worth a split, and estimates what each would gain. See
 * windows.h. A "support" is a line that is open or has a share above least_support. Each window
 * spans a run of consecutive supports. */
#include "bound/tree/windows.h"

#include <math.h>

#define FAR_AWAY (INT64_C(1) << 40) /* the position of a sentinel, beyond every line */

/* Appends the supports of one axis to p->supports, between two sentinels, and advances *count.
 * Returns the sum of the axis's shares, with 1 for each open line. */
static float list_supports(struct proposals *p, const struct problem *problem,
                           const struct node *node, int axis, int *count) {
    float total = 0;
    p->supports[(*count)++] = (struct support){.position = -FAR_AWAY};
    for (int line = problem->first_line[axis]; line < problem->first_line[axis + 1]; line++) {
        enum line_state state = node->line_state[line];
        float share = state == LINE_FREE ? node->lp_state.share[line] : (float)(state == LINE_OPEN);
        p->supports[*count] = (struct support){line, share, problem->position[line]};
        *count += share > problem->tuning->least_support;
        total += share;
    }
    p->supports[(*count)++] = (struct support){.position = FAR_AWAY};
    return total;
}

/* Returns the lines of the axis with after < position <= last. */
static struct range lines_between(const struct problem *problem, int axis, int64_t after,
                                  int64_t last) {
    return (struct range){first_line_from(problem, axis, after + 1),
                          first_line_from(problem, axis, last + 1)};
}

/* Returns the position halfway to the next support. It rounds down, so it never reaches that
 * support. */
static int64_t halfway_after(const struct support *support) {
    return support->position + (support[1].position - support->position) / 2;
}

/* Proposes the window around the supports from `first` to `last`, whose shares sum to `share`.
 * `spacing` is the mean distance between a plan's lines on this axis, and `key` is the line under
 * which the pseudo-costs remember the split.
 *
 * The further the window is from other supports, the more it costs to move shares into or out of
 * it. So the estimates grow with the harmonic mean of the clearances on its two sides. The side
 * that requires a line gains less from a wide window, whose constraint is weaker. */
static void propose_window(struct proposals *p, const struct problem *problem,
                           const struct node *node, const struct support *first,
                           const struct support *last, float spacing, float share, int key) {
    int axis = axis_of(problem, key);
    struct split split = {.kind = SPLIT_WINDOW};
    split.window[!axis] = (struct range){problem->first_line[!axis], problem->first_line[!axis]};
    split.window[axis] =
        lines_between(problem, axis, halfway_after(first - 1), halfway_after(last));
    if (split.window[axis].end - split.window[axis].first < 2)
        return;
    float before = fminf(1, (float)(first->position - first[-1].position) / spacing);
    float after = fminf(1, (float)(last[1].position - last->position) / spacing);
    float width = (float)(last->position - first->position) / spacing;
    float worth = 0.7F * node->lp_state.fee * sqrtf(2 * before * after / (before + after) + 0.02F);
    float required = worth * (1 - share) / (1 + width * problem->tuning->loss_by_width);
    float closed = worth * share;
    proposals_add(p, (struct proposal){.split = split, .key = key, .estimate = {required, closed}});
}

/* Proposes each run of supports whose shares sum to between fractional_window and 1 -
 * fractional_window. */
static void propose_on_axis(struct proposals *p, const struct problem *problem,
                            const struct node *node, const struct support *first, float spacing) {
    float fractional = problem->tuning->fractional_window;
    for (; first->position < FAR_AWAY; first++) {
        float share = 0;
        for (const struct support *last = first, *largest = first;
             last->position < FAR_AWAY && (share += last->share) < 1 - fractional; last++) {
            largest = last->share > largest->share ? last : largest;
            if (share > fractional)
                propose_window(p, problem, node, first, last, spacing, share, largest->line);
        }
    }
}

void windows_propose(struct proposals *p, const struct problem *problem, const struct node *node) {
    for (int axis = 0, count = 0;
         axis < AXES && node->constraint_count < problem->tuning->most_constraints; axis++) {
        const struct support *first = &p->supports[count + 1];
        float lines = list_supports(p, problem, node, axis, &count);
        int64_t extent = distance(problem->position[problem->first_line[axis]],
                                  problem->position[problem->first_line[axis + 1] - 1]);
        if (!problem->tuning->off[RULE_window_splits])
            propose_on_axis(p, problem, node, first, (float)(extent + 1) / (lines + 1));
    }
}

#include "bound/tree/windows.h"

#include <math.h>

#define FAR_AWAY (INT64_C(1) << 40)

/* Returns the total of the shares. */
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

/* The lines after one position, up to and with another. */
static struct range lines_between(const struct problem *problem, int axis, int64_t after,
                                  int64_t last) {
    return (struct range){first_line_from(problem, axis, after + 1),
                          first_line_from(problem, axis, last + 1)};
}

/* Such a split would say nothing new. Rough shares can fall short of a constraint, and suggest it.
 */
static bool is_demanded(const struct node *node, const struct split *split) {
    for (const struct constraint *constraint = node->constraints;
         constraint < node->constraints + node->constraint_count; constraint++) {
        bool inside = true;
        for (int axis = 0; axis < AXES; axis++) {
            struct range inner = constraint->window[axis], outer = split->window[axis];
            inside &=
                inner.first == inner.end || (outer.first <= inner.first && inner.end <= outer.end);
        }
        if (inside)
            return true;
    }
    return false;
}

/* Rounded down, so that it falls short of the next support. */
static int64_t halfway_after(const struct support *support) {
    return support->position + (support[1].position - support->position) / 2;
}

/* A window gains more the further it is from other shares. `spacing` is that of a plan's lines. */
static void propose_window(struct proposals *p, const struct problem *problem,
                           const struct node *node, const struct support *first,
                           const struct support *last, float spacing, float share, int key) {
    int axis = axis_of(problem, key);
    struct split split = {.kind = SPLIT_WINDOW};
    split.window[!axis] = (struct range){problem->first_line[!axis], problem->first_line[!axis]};
    split.window[axis] =
        lines_between(problem, axis, halfway_after(first - 1), halfway_after(last));
    if (split.window[axis].end - split.window[axis].first < 2 || is_demanded(node, &split))
        return;
    float before = fminf(1, (float)(first->position - first[-1].position) / spacing);
    float after = fminf(1, (float)(last[1].position - last->position) / spacing);
    float width = (float)(last->position - first->position) / spacing;
    float worth = 0.7F * node->lp_state.fee * sqrtf(2 * before * after / (before + after) + 0.02F);
    float demanded = worth * (1 - share) / (1 + width * problem->tuning->loss_by_width);
    float closed = worth * share;
    proposals_add(
        p, (struct proposal){
               .split = split, .kind = PROPOSE_WINDOW, .key = key, .estimate = {demanded, closed}});
}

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

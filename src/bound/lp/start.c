/* Converts between a node's prices, in fixed point, and warm starts, which keep prices between jobs
 * as floats in the problem's units. start.h describes each function. */
#include "bound/lp/start.h"

#include "core/power.h"

#include <math.h>

void start_buffers_init(struct iterate buffers[2], const struct problem *problem,
                        struct arena *arena) {
    for (int side = 0; side < 2; side++) {
        ARENA_NEW(arena, buffers[side].prices, problem->area_count + MAX_CONSTRAINTS);
        ARENA_NEW(arena, buffers[side].shares, problem->line_count);
    }
}

void start_set_price(const struct relaxation *r, struct node *node, int index, double price) {
    int areas = r->problem->area_count;
    double most = (double)r->highest_cutoff, scale = (double)(INT64_C(1) << r->shift);
    *(index < areas ? &node->price[index] : &node->constraints[index - areas].price) =
        (int64_t)((price > 0 ? price < most ? price : most : 0) * scale);
}

/* The guess lets every area pay for the same distance, `walk`, so its price is weight * walk. If
 * the areas have a total weight of d per unit of length along an axis, a line then gains d *
 * walk^2. That equals the fee when walk = sqrt(fee / d). The guess is a little lower, because the
 * lines that are built have more than the mean weight nearby. A line also gains the whole price of
 * each area on it, so an area's walk is at most fee / (total weight on either of its lines). */
void start_from_guess(const struct relaxation *r, struct node *node, double fee, double part) {
    static const double DISCOUNT = 0.9;
    const struct problem *problem = r->problem;
    double extent = 1;
    for (int axis = 0; axis < AXES; axis++)
        extent += (double)distance(problem->position[problem->first_line[axis + 1] - 1],
                                   problem->position[problem->first_line[axis]]) /
                  AXES;
    double walk =
        DISCOUNT * sqrt(fee * extent / (double)problem->weight_before[problem->first_line[1]]);
    double kept = ldexp(1 - part, -r->shift);
    for (int area = 0; area < problem->area_count; area++) {
        const struct site *site = &problem->areas[area];
        int64_t heavier =
            max64(weight_of_line(problem, site->home[0]), weight_of_line(problem, site->home[1]));
        double most = fee / (double)heavier;
        double guess = (walk < most ? walk : most) * (double)site->weight;
        start_set_price(r, node, area, part * guess + kept * (double)node->price[area]);
    }
}

/* Returns the sum of the prices, plus a little so that the caller may divide by it. */
static double total_price(const struct iterate *iterate) {
    double total = 1e-9;
    for (int i = 0; i < iterate->price_count; i++)
        total += iterate->prices[i];
    return total;
}

/* Reads a warm start into the buffer. Returns false if `start` is NULL or does not fit the node. */
static bool unpack(const struct warm_start *start, const struct problem *problem,
                   const struct node *node, struct iterate *buffer) {
    buffer->price_count = problem->area_count + node->constraint_count;
    buffer->share_count = problem->line_count;
    return start && warm_start_read(start, buffer);
}

/* Prices keep their pattern from one K to the next, and their total falls about as 1 / K. So the
 * prices of a single warm start are scaled by (its K) / (the job's K). With two warm starts, the
 * patterns are mixed linearly and the totals geometrically, both by job->mix. Shares are scaled in
 * proportion to K. */
bool start_from_job(const struct relaxation *r, struct node *node, const struct job *job,
                    bool with_shares, struct iterate buffers[2]) {
    cancel_point(r->cancel);
    if (!unpack(job->warm_starts[0], r->problem, node, &buffers[0]))
        return false;
    bool mixed = unpack(job->warm_starts[1], r->problem, node, &buffers[1]);
    const struct iterate *a = &buffers[0], *b = &buffers[mixed];
    float k = (float)job->k, part = mixed ? job->mix : 0;
    float a_k = (float)job->warm_starts[0]->k, b_k = (float)job->warm_starts[mixed]->k;
    double ratio = mixed ? total_price(b) / total_price(a) : 1;
    double scale = mixed ? steady_pow(ratio, part) : a_k / k;
    double of_a = (1 - part) * scale, of_b = part * scale / ratio;
    for (int i = 0; i < a->price_count; i++)
        start_set_price(r, node, i, of_a * a->prices[i] + of_b * b->prices[i]);
    if (!a->share_count || !b->share_count || !with_shares)
        return true;
    struct lp_state *state = &node->lp_state;
    const struct iterate *nearer = part < 0.5F ? a : b;
    float more = k / ((1 - part) * a_k + part * b_k);
    for (int line = 0; line < a->share_count; line++)
        state->share[line] = more * ((1 - part) * a->shares[line] + part * b->shares[line]);
    state->step_size = nearer->step_size;
    state->damping = nearer->damping * (1 - r->problem->tuning->step_recovery);
    state->is_refining = nearer->is_refining;
    state->has_shares = true;
    state->is_crowded = mixed; /* A mix has shares on the lines of both warm starts. */
    return true;
}

struct warm_start *start_save(const struct relaxation *r, const struct node *node,
                              enum precision precision, struct iterate buffers[2]) {
    const struct lp_state *state = &node->lp_state;
    int areas = r->problem->area_count;
    struct iterate iterate = {state->step_size,
                              state->damping,
                              state->is_refining,
                              areas + node->constraint_count,
                              r->problem->line_count,
                              buffers[0].prices,
                              state->share};
    float unit = ldexpf(1, -r->shift);
    for (int area = 0; area < areas; area++)
        iterate.prices[area] = (float)node->price[area] * unit;
    for (int i = 0; i < node->constraint_count; i++)
        iterate.prices[areas + i] = (float)node->constraints[i].price * unit;
    return warm_start_new(node->band.k, &iterate, precision);
}

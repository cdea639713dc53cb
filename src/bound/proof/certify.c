#include "bound/proof/certify.h"

#include "core/random.h"
#include "core/sort.h"
#include "store/proof.h"

#include <stdlib.h>
#include <string.h>

/* The prices are in order along the axis. No store can change the copy of the problem, which so
 * stays in registers, and no search for a tent's ends waits for the last tent's steps. A price
 * of 0 has an empty tent at the area's own line. */
static void add_tents(struct relaxation *r, int axis, const int64_t *prices, int first, int end) {
    const struct problem problem = *r->problem;
    const int *column_from = r->column_from + axis, *members = r->member[axis], shift = r->shift;
    struct range *reaches = r->reach[axis];
    for (int i = first; i < end; i++) {
        int64_t at = problem.member_position[members[i]];
        int64_t reach = (max64(0, prices[i] - 1) >> shift) / problem.member_weight[members[i]];
        reaches[i] =
            (struct range){column_from[first_line_from(&problem, axis, at - reach)],
                           column_from[first_line_from(&problem, axis, at + reach + !!prices[i])]};
    }
    for (int i = first; i < end; i++)
        tent_add(r->steps, reaches[i].first, column_from[problem.member_line[members[i]]],
                 reaches[i].end, problem.member_position[members[i]], (uint64_t)prices[i],
                 (uint64_t)problem.member_weight[members[i]] << shift);
}

static void find_gains(struct relaxation *r) {
    uint64_t(*steps)[2] = r->steps;
    for (int first = 0; first <= r->columns; first += CANCEL_STRIDE) {
        cancel_point(r->cancel);
        memset(steps + first, 0,
               (size_t)min_int(CANCEL_STRIDE, r->columns + 1 - first) * sizeof *steps);
    }
    for (int axis = 0; axis < AXES; axis++) {
        for (int i = 0; i < r->rows; i++) { /* a short loop waits for many reads at once */
            int row = axis ? r->rows_by_y[i] : i;
            r->scratch[i] = r->price[row] * !(r->banned[row] >> axis & 1);
        }
        for (int first = 0; first < r->rows; first += CANCEL_STRIDE) {
            cancel_point(r->cancel);
            add_tents(r, axis, r->scratch, first, min_int(r->rows, first + CANCEL_STRIDE));
        }
    }
    for (const struct constraint *constraint = r->constraints;
         constraint < r->constraints + r->constraint_count; constraint++)
        for (int axis = 0; axis < AXES; axis++) {
            steps[constraint->window[axis].first][0] += (uint64_t)constraint->price;
            steps[constraint->window[axis].end][0] -= (uint64_t)constraint->price;
        }
    cancel_point(r->cancel);
    struct tent_sum sum = {0, 0};
    for (int column = 0; column < r->columns; column++)
        r->gain[column] = tent_sum_at(&sum, steps[column], r->position[column]);
    r->gain[r->columns] = 0;
    cancel_point(r->cancel);
    for (int column = 0; column < r->columns; column++)
        r->rival_gain[column] = r->gain[r->rival[column]];
}

/* The gain, or 0 if the rival's is better. A tie goes to the vertical line. */
static inline int64_t bid_of(const struct relaxation *r, int column) {
    int64_t gain = r->gain[column];
    return gain * (gain + (column < r->axis_columns[0].end) > r->rival_gain[column]);
}

/* The value at `rank`, counting from the largest at 0. Overwrites both arrays. */
static int64_t select_ranked(int64_t *values, int64_t *scratch, int count, int rank) {
    /* Gains rise and fall smoothly, which would defeat samples at fixed places. */
    for (uint64_t state = 0;;) {
        uint64_t draw = random_next(&state), size = (uint64_t)count;
        int64_t a = values[(draw & 0x1fffff) * size >> 21],
                b = values[(draw >> 21 & 0x1fffff) * size >> 21],
                c = values[(draw >> 43) * size >> 21];
        int64_t pivot = max64(min64(a, b), min64(max64(a, b), c));
        int above = 0, below = 0;
        for (int i = 0; i < count; i++) {
            int64_t value = values[i];
            values[above] = scratch[below] = value;
            above += value > pivot;
            below += value < pivot;
        }
        if (rank < above) {
            count = above;
        } else if (rank < count - below) {
            return pivot;
        } else {
            rank -= count - below;
            count = below;
            memcpy(values, scratch, (size_t)count * sizeof *values);
        }
    }
}

/* Leaves the `count` largest bids in the scratch, with the least `sorted` of them last, falling. */
static const int64_t *largest_bids(struct relaxation *r, int count, int sorted) {
    int columns = r->columns, listed = 0;
    int64_t *bids = r->scratch;
    for (int column = 0; column < columns; column++)
        bids[column] = bid_of(r, column);
    int64_t least = count > columns ? 0 : select_ranked(bids, bids + columns, columns, count - 1);
    for (int column = 0; column < columns; column++)
        listed += (bids[listed] = bid_of(r, column)) > least;
    for (int rank = listed; rank < count; rank++)
        bids[rank] = least;
    for (int rank = listed - 1; rank > 0 && rank >= count - sorted; rank--) {
        int lowest = rank;
        for (int other = 0; other < rank; other++)
            lowest = bids[other] < bids[lowest] ? other : lowest;
        int64_t held = bids[rank];
        bids[rank] = bids[lowest];
        bids[lowest] = held;
    }
    return bids;
}

/* Also brings the prices within their limits. */
static int64_t total_price(struct relaxation *r) {
    int64_t total = r->settled;
    for (int row = 0; row < r->rows; row++)
        total += r->price[row] = max64(0, min64(r->price[row], r->ceiling[row]));
    for (struct constraint *constraint = r->constraints;
         constraint < r->constraints + r->constraint_count; constraint++)
        total += constraint->price =
            max64(0, min64(constraint->price, PRICE_SUM_LIMIT - 1 - total));
    return total;
}

/* A bound that sinks to -PRICE_SUM_LIMIT stays there, and so is no true sum once it is negative. */
void certify_bound(struct relaxation *r) {
    int64_t bound = total_price(r);
    find_gains(r);
    cancel_point(r->cancel);
    int width = r->live.end - r->live.first, known = min_int(r->slots, r->columns) + 1;
    const int64_t *bids = largest_bids(r, known, width + 1);
    for (int rank = 0; rank < min_int(r->fewest_slots, known); rank++)
        bound = max64(bound - bids[rank], -PRICE_SUM_LIMIT);
    for (int i = r->live.first, slots = r->fewest_slots; i <= r->live.end; i++, slots++) {
        r->threshold[i] = !slots ? PRICE_SUM_LIMIT : slots > known ? 0 : bids[slots - 1];
        if (i > r->live.first)
            bound = max64(bound - r->threshold[i], -PRICE_SUM_LIMIT);
        if (i < r->live.end)
            r->bound[i] = bound;
    }
}

/* 0 stands for an area that is no row, and pays its ceiling. */
static void note_prices(const struct relaxation *r, struct bytes *evidence) {
    bytes_put(evidence, RECORD_PRICES);
    bytes_put(evidence, (uint64_t)r->shift);
    bytes_put(evidence, (uint64_t)r->highest_cutoff);
    for (int area = 0, row = 0; area < r->problem->area_count; area++)
        bytes_put(evidence,
                  row < r->rows && r->area[row] == area ? (uint64_t)r->price[row++] + 1 : 0);
    for (int i = 0; i < r->constraint_count; i++)
        bytes_put(evidence, (uint64_t)r->constraints[i].price);
}

/* Before the node takes the new bounds. */
static void note_node(const struct relaxation *r, struct node *node) {
    unsigned best = 0;
    for (int i = r->live.first; i < r->live.end; i++)
        best |= (unsigned)(r->cutoff[i] && whole_cost(r, r->bound[i]) >= node->band.bound[i]) << i;
    if (!(node->last_best & ~best))
        node->evidence.size -= node->last_prices;
    size_t before = node->evidence.size;
    note_prices(r, &node->evidence);
    node->last_prices = node->evidence.size - before;
    node->last_best = best;
}

static void note_fixing(const int64_t *cutoff, struct node *node) {
    bytes_put(&node->evidence, RECORD_FIX);
    for (int i = 0; i < node->band.width; i++)
        bytes_put(&node->evidence, band_is_live(&node->band, i, cutoff) ? (uint64_t)cutoff[i] : 0);
    node->last_prices = 0;
}

void certify_node(struct relaxation *r, struct node *node) {
    certify_bound(r);
    if (node->keeps_evidence)
        note_node(r, node);
    for (int i = r->live.first; i < r->live.end; i++)
        if (r->cutoff[i]) {
            node->fine_bound[i] = r->bound[i];
            node->band.bound[i] = max64(node->band.bound[i], whole_cost(r, r->bound[i]));
        }
    for (int row = 0; row < r->rows; row++)
        node->price[r->area[row]] = r->price[row];
    for (int i = 0; i < r->constraint_count; i++)
        node->constraints[i].price = r->constraints[i].price;
}

/* To do without a line, a plan takes the first bid left out or the line's rival. To build it, it
 * gives up the last bid taken or the rival. The worst case over the live K decides. */
void certify_lines(const struct relaxation *r, const int64_t *cutoff, struct node *node) {
    int64_t most_slack = 0, open_above = 0, close_below = PRICE_SUM_LIMIT;
    for (int i = r->live.first; i < r->live.end; i++) {
        if (!band_is_live(&node->band, i, cutoff))
            continue;
        if (r->bound[i] < 0)
            return;
        int64_t slack = ((cutoff[i] - 1) << r->shift) - r->bound[i];
        most_slack = max64(most_slack, slack);
        open_above = max64(open_above, r->threshold[i + 1] + slack);
        close_below = min64(close_below, r->threshold[i] - slack);
    }
    bool fixed = false;
    for (int column = 0; column < r->columns; column++) {
        int64_t gain = r->gain[column], lead = gain - r->rival_gain[column];
        bool opens = gain > open_above && lead > most_slack;
        if (opens || gain < close_below || -lead > most_slack) {
            node->line_state[r->line[column]] = opens ? LINE_OPEN : LINE_CLOSED;
            fixed = true;
        }
    }
    if (fixed && node->keeps_evidence)
        note_fixing(cutoff, node);
}

static void note_every_k(const struct relaxation *r, int k, struct bytes *evidence) {
    evidence->size = 0;
    bytes_put(evidence, RECORD_ROOT);
    bytes_put(evidence, (uint64_t)k);
    note_prices(r, evidence);
    bytes_put(evidence, RECORD_EVERY_K);
}

void certify_every_k(struct relaxation *r, struct job *job) {
    struct curve_bounds *curve = &job->report.curve;
    if (!job->last_k || !r->is_whole || (curve->count && r->bound[0] <= curve->at_own_k))
        return;
    int count = 0, most = min_int(job->last_k, r->columns);
    if (!curve->bounds && !(curve->bounds = malloc((size_t)most * sizeof *curve->bounds))) {
        job->report.out_of_memory = true;
        return;
    }
    cancel_point(r->cancel);
    for (int column = 0; column < r->columns; column++)
        count += (r->scratch[count] = bid_of(r, column)) > 0;
    const int64_t *bids = sort_rising(r->scratch, r->scratch + count, count, 0);
    cancel_point(r->cancel);
    curve->count = 0;
    curve->at_own_k = r->bound[0];
    for (int64_t bound = total_price(r); curve->count < most && bound > 0; curve->count++) {
        bound -= curve->count < count ? bids[count - 1 - curve->count] : 0;
        curve->bounds[curve->count] = whole_cost(r, bound) * r->problem->unit;
    }
    if (job->keeps_evidence)
        note_every_k(r, job->k, &curve->evidence);
}

void certify_root(const struct problem *problem, const struct node *root, struct minima *minima) {
    int k = root->band.k;
    int64_t cutoff = cutoff_of(problem, minima, k);
    minima_raise_bound(minima, k, min64(root->band.bound[0], cutoff) * problem->unit);
}

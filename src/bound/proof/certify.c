/* This file evaluates the Lagrangian bound exactly, and writes the evidence from which a checker
 * can repeat it. certify.h describes the functions, and relaxation.h defines the terms. */
#include "bound/proof/certify.h"

#include "core/random.h"
#include "core/sort.h"
#include "store/proof.h"

#include <stdlib.h>
#include <string.h>

/* Adds the tents of the rows from `first` to before `end`, counted in order along the axis, as
 * `prices` is. Also records the columns that each tent reaches. A price of 0 gives an empty tent at
 * the area's own line.
 *
 * The problem is copied so that the compiler knows that no store changes it, and keeps its fields
 * in registers. There are two loops so that the search for a tent's ends need not wait for the
 * previous tent's stores. */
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

/* Sets `gain` and `rival_gain` for every column. An area adds nothing along an axis that it is
 * banned from, and a cover constraint adds its price to each line of its windows. */
static void find_gains(struct relaxation *r) {
    uint64_t(*steps)[2] = r->steps;
    for (int first = 0; first <= r->columns; first += CANCEL_STRIDE) {
        cancel_point(r->cancel);
        memset(steps + first, 0,
               (size_t)min_int(CANCEL_STRIDE, r->columns + 1 - first) * sizeof *steps);
    }
    for (int axis = 0; axis < AXES; axis++) {
        /* This loop is separate and short, so that the CPU overlaps its scattered reads. */
        for (int i = 0; i < r->rows; i++) {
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

/* Returns the column's bid: its gain, or 0 if its rival's is larger. The vertical line wins a
 * tie. */
static inline int64_t bid_of(const struct relaxation *r, int column) {
    int64_t gain = r->gain[column];
    return gain * (gain + (column < r->axis_columns[0].end) > r->rival_gain[column]);
}

/* Returns the value at `rank` by quickselect, where the largest has rank 0. Overwrites both
 * arrays. */
static int64_t select_ranked(int64_t *values, int64_t *scratch, int count, int rank) {
    /* The pivot is the median of three random samples. Gains rise and fall smoothly, which would
     * defeat samples at fixed places. */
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

/* Returns the `count` largest bids in r->scratch, padded with 0 if there are too few columns. The
 * smallest `sorted` of them come last, in falling order, and the others are in no order. */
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

/* Clamps each price to its limits, and returns the sum of the prices plus what the settled areas
 * pay. The sum stays below PRICE_SUM_LIMIT. */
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

/* To avoid overflow, a bound never goes below -PRICE_SUM_LIMIT. A negative bound may therefore be
 * higher than the true sum, and certify_lines must not use it. */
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

/* Appends a record of the prices. A row is written as its price + 1. A settled area is written as
 * 0, which means that it pays its ceiling. */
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

/* Appends the prices to the node's evidence. They replace the previous record of prices if they are
 * as good for every K that relied on it. Call this before the node takes the new bounds. */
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

/* Appends a record that lines were fixed against these cutoffs. The fixing relies on the last
 * record of prices, so that record can no longer be replaced. */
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

/* The slack, cutoff - 1 - bound, is how far the bound may rise with a better plan still possible.
 *
 * A plan without a line can at best take the largest bid left out, or the line's rival. So the line
 * is opened if its gain exceeds both by more than the slack. A plan with the line must give up the
 * smallest bid taken, and cannot have the rival. So the line is closed if its gain falls short of
 * either by more than the slack. Each test must hold at every live K. */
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

/* Replaces `evidence` with records that bound every K by the current prices. */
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

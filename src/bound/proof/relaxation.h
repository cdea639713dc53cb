/* This is the Lagrangian relaxation of one node, reduced to the node's free lines and the areas
 * that they can serve. This module loads a node, lp/pdhg.h proposes prices, and certify.h evaluates
 * them.
 *
 * Each area has a price, its Lagrange multiplier. The price lies between 0 and a ceiling, which is
 * what the area pays if no further line is built, or the cutoff if that is less. The slots are the
 * lines still to be placed: K less the open lines. With cost(i, f) for what area i pays on line f,
 * and whatever the prices,
 *
 *     gain(f) = sum over areas i of max(0, price(i) - cost(i, f))
 *     cost of any plan >= sum of the prices - sum of the largest gains, one for each slot
 *
 * Two lines are rivals if the same area is the only possible owner of both (ownership.h), so that
 * no plan has both. Only the better rival competes for a slot. A line's bid is its gain, or 0 if
 * its rival is better, and the bound uses bids in place of gains. A cover constraint acts like an
 * area that pays nothing on the lines of its windows, and can use no other line.
 *
 * Prices, gains and bounds are in fixed point: they are integers in units of 2^-shift. Every sum is
 * exact, so the bound needs no margin for rounding. cutoffs.h defines cutoff and live. */
#ifndef BOUND_PROOF_RELAXATION_H
#define BOUND_PROOF_RELAXATION_H

#include "bound/model/cancellation.h"
#include "bound/model/node.h"
#include "bound/proof/cutoffs.h"

/* The sum of the prices stays below this limit, and therefore so does every gain. */
#define PRICE_SUM_LIMIT (INT64_C(1) << 62)

/* A column is a free line. A row is an area that some column could serve below the area's
 * ceiling. */
struct relaxation {
    const struct problem *problem;
    struct cancellation *cancel;
    int shift;
    int64_t cutoff[MAX_BAND]; /* the cutoffs as loaded, but 0 for a K that is not live */
    int64_t highest_cutoff;
    struct range live;       /* indices into the band, from its first live K to its last */
    int fewest_slots, slots; /* the slots at the first live K, and at the last */
    bool is_whole;           /* whether the node has no fixed line, ban or cover constraint */
    int64_t settled;         /* the sum of the ceilings of the areas that are not rows */

    int rows;
    int *area;       /* each row's area, in rising order, which is the order of x */
    uint8_t *banned; /* each row's bans, as in struct node */
    int64_t *price, *ceiling;

    /* `member` lists the rows' members (model/problem.h) in order along each axis, so that a sweep
     * reads memory in order. The row of member[0][i] is i, and that of member[1][i] is
     * rows_by_y[i]. */
    int *member[AXES], *rows_by_y;

    int columns;
    struct range axis_columns[AXES]; /* the columns of each axis */
    int *line;                       /* each column's line */
    int *column_from;                /* at [line + axis]: the first column at or after that line */
    int32_t *position;
    int *rival; /* each column's rival, or else `columns`, an extra column whose gain is 0 */

    /* These are the node's cover constraints, with windows of columns. A constraint that is already
     * met is empty, and has the price 0. */
    int constraint_count;
    struct constraint constraints[MAX_CONSTRAINTS];

    /* The fields from here to `threshold` hold the results of certify_bound. For each entry of
     * `member`, `reach` gives the columns on which the area would pay less than its price. */
    struct range *reach[AXES];
    int64_t *gain, *rival_gain; /* for each column */
    int64_t bound[MAX_BAND];    /* for each live K */
    /* For each live K, and the K after the last, this is the smallest bid that gets a slot. It is 0
     * if slots are left over, and PRICE_SUM_LIMIT if there is no slot. */
    int64_t threshold[MAX_BAND + 1];

    /* These two arrays are working space. */
    uint64_t (*steps)[2];
    int64_t *scratch;
};

/* Initialises `r`, and allocates the arrays that describe a node. Call relaxation_init_evaluation
 * too, and check arena->failed. */
void relaxation_init(struct relaxation *r, const struct problem *problem,
                     struct cancellation *cancel, struct arena *arena);

/* Allocates the arrays for the results and the working space, which need not be zeroed. They are
 * separate so that a caller can share their memory with other work. */
void relaxation_init_evaluation(struct relaxation *r, const struct problem *problem,
                                struct arena *arena);

/* Sets `highest_cutoff` from the `width` cutoffs. Sets `shift` to the finest scale at which prices
 * cannot overflow, with these cutoffs or any lower ones. */
void relaxation_choose_shift(struct relaxation *r, const int64_t *cutoff, int width);

/* Propagates the node's decisions, which may change the node, and loads the node with its prices.
 * No cutoff may be above the highest that `shift` was chosen for. Returns false if no K is live,
 * which the node's bounds then show. */
bool relaxation_load(struct relaxation *r, struct node *node, const int64_t *cutoff);

/* Returns whether no line is left to choose, because there is no slot or every free line has
 * one. */
static inline bool relaxation_decided(const struct relaxation *r) {
    return !r->slots || r->columns <= r->fewest_slots;
}

/* Returns the fee at the last evaluation, in fixed point. The fee is what one more line is worth,
 * taken as the threshold at the middle of the live K. */
static inline int64_t relaxation_fee(const struct relaxation *r) {
    return r->threshold[(r->live.first + r->live.end) / 2];
}

#endif

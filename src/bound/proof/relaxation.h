/* The Lagrangian relaxation of one node, shrunk to its free lines and the areas that they can
 * serve.
 *
 * Give each area a price, at most what it pays with no further line. A line's gain is the sum, over
 * areas, of how far its cost undercuts the price. Then no plan costs less than the sum of the
 * prices minus the largest gains, one for each line still to be placed. A constraint is like an
 * area that pays nothing on the lines of its windows, and can use no other. Prices are integers in
 * units of 2^-shift and every sum is exact, so the bound needs no margin for rounding. */
#ifndef BOUND_PROOF_RELAXATION_H
#define BOUND_PROOF_RELAXATION_H

#include "bound/model/cancellation.h"
#include "bound/model/node.h"
#include "bound/proof/cutoffs.h"

/* Prices never sum to this much, and so neither does a gain. */
#define PRICE_SUM_LIMIT (INT64_C(1) << 62)

/* Rows are the remaining areas, and columns are the free lines. */
struct relaxation {
    const struct problem *problem;
    struct cancellation *cancel;
    int shift;
    int64_t cutoff[MAX_BAND]; /* as loaded, but 0 for a K that is not live */
    int64_t highest_cutoff;
    struct range live;       /* from the first live K of the band to the last */
    int fewest_slots, slots; /* lines still to be placed, at those two */
    bool is_whole;           /* no line is fixed, and there is no ban or constraint */
    int64_t settled;         /* what the other areas pay, in fixed point */

    int rows;
    int *area; /* rising, which is in order of x */
    uint8_t *banned;
    int64_t *price, *ceiling;

    /* The rows in order along each axis, in which a sweep stays in the cache. */
    int *member[AXES], *rows_by_y;

    int columns;
    struct range axis_columns[AXES];
    int *line;
    int *column_from; /* [line + axis]: the first column at or after that line */
    int32_t *position;
    int *rival; /* the column with the same sole owner, else the extra one at `columns` */

    /* The node's constraints, over columns. One that is met is empty, and has the price 0. */
    int constraint_count;
    struct constraint constraints[MAX_CONSTRAINTS];

    /* The outcome of the last evaluation. */
    struct range *reach[AXES]; /* for each of `member`: the columns that undercut its price */
    int64_t *gain, *rival_gain;
    int64_t bound[MAX_BAND];
    int64_t threshold[MAX_BAND + 1]; /* the least bid that a K takes, or 0 if slots are left over */

    /* Working space. */
    uint64_t (*steps)[2];
    int64_t *scratch;
};

void relaxation_init(struct relaxation *r, const struct problem *problem,
                     struct cancellation *cancel, struct arena *arena);

/* Allocates the arrays of the last evaluation and the working space. They need not be zeroed. */
void relaxation_init_evaluation(struct relaxation *r, const struct problem *problem,
                                struct arena *arena);

/* Takes the finest shift that keeps prices from overflowing, at these cutoffs or any lower. */
void relaxation_choose_shift(struct relaxation *r, const int64_t *cutoff, int width);

/* Sets up for a live node, with its prices. No cutoff is above the one that gave `shift`. False if
 * no K is live, which the node's bounds then show. */
bool relaxation_load(struct relaxation *r, struct node *node, const int64_t *cutoff);

/* Whether no line is left to choose: there is room for none of the free ones, or for all. */
static inline bool relaxation_decided(const struct relaxation *r) {
    return !r->slots || r->columns <= r->fewest_slots;
}

/* What one more line is worth at the last evaluation. */
static inline int64_t relaxation_fee(const struct relaxation *r) {
    return r->threshold[(r->live.first + r->live.end) / 2];
}

#endif

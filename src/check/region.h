/* A region is the plans that obey some decisions. This holds the rules that bound one. */
#ifndef RAILPLAN_CHECK_REGION_H
#define RAILPLAN_CHECK_REGION_H

#include "check/input.h"

enum { FREE, OPEN, CLOSED };
enum { MAX_BAND = 16, MAX_CONSTRAINTS = 64 };

struct region {
    const struct city *city;
    int k, width; /* the band: index i stands for K = k + i */

    /* Some line is built from `first` to before `end`, on one axis or the other. */
    struct constraint {
        int first[2], end[2];
    } constraints[MAX_CONSTRAINTS];
    int constraint_count;

    /* For each area, a bit for each axis that may not serve it. Then FREE, OPEN or CLOSED for each
     * line. */
    uint8_t *state;
    struct change {
        int subject;
        uint8_t before;
    } * trail; /* so that changes can be undone */
    size_t changes, trail_room;

    /* Left by region_propagate. */
    int slots;  /* lines still to be placed at the first K, negative if too many are open */
    int *owner; /* for each line: the only area that may own it, or else negative */

    /* Left by region_bound, in units of 2^-shift. */
    int shift, bid_count;
    wide price_total, bound[MAX_BAND];
    int64_t *gain; /* for each line */
    int64_t *bids; /* rising: one for each free line, or each pair with the same sole owner */

    int64_t *walk;
    wide (*steps)[2];
};

void region_init(struct region *region, const struct city *city);
void region_undo(struct region *region, size_t changes);
void region_decide(struct region *region, int subject, int side);
void region_decide_window(struct region *region, struct constraint window, int side);

/* Draws the consequences of ownership. False if no plan is left. */
bool region_propagate(struct region *region);

/* After that: reads prices, and finds the bound that they give each K. */
void region_bound(struct region *region, struct stream *proof);

/* After that: opens or closes the lines that any plan below its K's cutoff must. */
void region_fix(struct region *region, const int64_t *cutoff);

/* The least whole cost that a bound in fixed point allows. */
int64_t whole_cost(const struct region *region, wide bound);

#endif

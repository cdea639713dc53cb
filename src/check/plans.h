/* This module reads the plans of a proof and computes what they cost. Most plans come in a chain,
 * which is a sequence of plans that each differ from the previous plan by one line. Only the first
 * plan of a chain is scored in full. Each later step rescores the areas near the changed line. */
#ifndef RAILPLAN_CHECK_PLANS_H
#define RAILPLAN_CHECK_PLANS_H

#include "check/input.h"

struct score {
    int64_t cost;
    int lines;
};

struct plans {
    const struct city *city;
    int *first_area, (*next_area)[2]; /* a linked list of the areas on each line, ending at -1 */
    struct score score;               /* the score of the current plan */
    bool *built;                      /* for each line, whether the current plan has it */
    int64_t *walk; /* each line's distance to the nearest railroad of its axis, new or existing */
    int *flips;    /* the line that each step of the current chain builds or removes */
    struct score *scores; /* every step of every chain so far, in the order read */
    int64_t score_count;
};

/* Allocates the arrays of `plans` for `city`, and lists the areas on each line. */
void plans_init(struct plans *plans, const struct city *city);

/* Reads a single plan in the format of versions 1 and 2, and returns its score. */
struct score read_plan(struct plans *plans, struct stream *proof);

/* Reads a chain, and appends the score of each of its steps, from step 0, to `plans->scores`. */
void read_chain(struct plans *plans, struct stream *proof);

#endif

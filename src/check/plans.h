/* Scores plans. Those of a chain differ by one line each, and are scored by what it changes. */
#ifndef RAILPLAN_CHECK_PLANS_H
#define RAILPLAN_CHECK_PLANS_H

#include "check/input.h"

struct score {
    int64_t cost;
    int lines;
};

struct plans {
    const struct city *city;
    int *first_area, (*next_area)[2]; /* the areas on each line, as lists that end at -1 */
    struct score score;               /* of the plan in hand */
    bool *built;                      /* for each line */
    int64_t *walk; /* from each line to the nearest railroad of its axis, new or existing */
    int *flips;    /* the line that each step builds or takes away */
    struct score *scores;
    int64_t score_count;
};

void plans_init(struct plans *plans, const struct city *city);

/* Reads a plan as versions 1 and 2 spell it. */
struct score read_plan(struct plans *plans, struct stream *proof);

/* Reads a chain, and adds the score of each of its steps, from 0, to `scores`. */
void read_chain(struct plans *plans, struct stream *proof);

#endif

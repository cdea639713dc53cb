/* The ladder narrows the gap of every K of a large city at once, before and beside the trees.
 *
 * It divides the K into a few hundred rungs. A visit to one is for prices, which bound every K, or
 * for plans, which are spread to the K around. The next visit goes where the gap is widest for the
 * attention that it has had, and a visit counts as some attention to the rungs nearby. So they are
 * visited from coarse to fine. */
#ifndef BOUND_SCHEDULE_LADDER_H
#define BOUND_SCHEDULE_LADDER_H

#include "bound/model/job.h"

enum aim { AIM_PRICES, AIM_PLANS, AIMS };

struct rung {
    int first, last; /* K that are asked for */
    double height;
    int widest; /* the K of its widest gap when it was last looked at, */
    double gap; /* and that gap, which is 0 once all are finished */
    int priced; /* the K whose prices it lends */
    int issued[AIMS], settled[AIMS];
    double attention[AIMS];
};

struct ladder {
    const struct minima *minima;
    const struct problem *problem;
    struct rung *rungs; /* rising; none for a small city */
    int count;
    int costless_k; /* where the curve ends, or no less */
    int64_t work;
    bool keeps_to_grids; /* the city is too large for any tree */
};

void ladder_init(struct ladder *ladder, const struct minima *minima, const struct problem *problem,
                 struct arena *arena);

/* Call it once the first plans have shown where the curve ends. */
void ladder_lay_out(struct ladder *ladder);

/* NULL if none holds k. */
struct rung *ladder_rung_of(const struct ladder *ladder, int k);

/* Counts visits as issued, such as those of an earlier run. */
void ladder_attend(struct ladder *ladder, struct rung *rung, enum aim aim, int visits);

/* Whether its next job should come before one on the trees, which have had this much work. */
bool ladder_is_due(struct ladder *ladder, int64_t tree_work);

/* False if there is nothing to do. */
bool ladder_next(struct ladder *ladder, struct job *job);

/* Returns the job's rung. */
struct rung *ladder_settle(struct ladder *ladder, const struct job *job);

#endif

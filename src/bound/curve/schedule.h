/* The curve narrows the gap of every K of a large city at once, before and beside the trees.
 *
 * It divides the K into a few hundred intervals. A visit to one is for prices, which bound every K,
 * or for plans, which are spread to the K around. The next visit goes where the gap is widest for
 * the coverage that it has had, and a visit counts as some coverage to the intervals nearby. So
 * they are visited from coarse to fine. */
#ifndef BOUND_SCHEDULE_CURVE_H
#define BOUND_SCHEDULE_CURVE_H

#include "bound/model/job.h"

enum aim { AIM_PRICES, AIM_PLANS, AIMS };

struct interval {
    int first, last; /* K that are asked for */
    double position;
    int widest; /* the K of its widest gap when it was last looked at, */
    double gap; /* and that gap, which is 0 once all are finished */
    int priced; /* the K whose prices it lends */
    int issued[AIMS], settled[AIMS];
    double coverage[AIMS];
};

struct curve {
    const struct minima *minima;
    const struct problem *problem;
    struct interval *intervals; /* rising; none for a small city */
    struct interval *spare;
    int count;
    int costless_k; /* where the curve ends, or no less */
    int last_one_way_k;
    int64_t work;
    bool has_first_plans;
    bool keeps_to_grids; /* the city is too large for any tree */
};

void curve_init(struct curve *curve, const struct minima *minima, const struct problem *problem,
                struct arena *arena);

/* Call it once the first plans have shown where the curve ends. */
void curve_lay_out(struct curve *curve);

/* NULL if none holds k. */
struct interval *curve_interval_of(const struct curve *curve, int k);

/* Counts visits as issued, such as those of an earlier run. */
void curve_count_jobs(struct curve *curve, struct interval *interval, enum aim aim, int visits);

/* Whether its next job should come before one on the trees, which have had this much work. */
bool curve_is_due(struct curve *curve, int64_t tree_work);

/* False if there is nothing to do. */
bool curve_next(struct curve *curve, struct job *job);

/* Returns the job's interval. */
struct interval *curve_settle(struct curve *curve, const struct job *job);

#endif

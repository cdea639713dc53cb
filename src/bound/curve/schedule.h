/* This file chooses the jobs of the curve phase. The "curve" is the optimal cost as a function of
 * K. In a large city, this phase narrows the gap of every K at once, both before the trees start
 * and beside them.
 *
 * The K are divided into a few hundred "intervals", and each job works at one K of one interval. A
 * bounding job finds prices, which bound every K but are tightest near their own. A planning job
 * finds a plan, and adapts it to the K around.
 *
 * The "coverage" of an interval is a weighted count of the jobs of one kind: a job counts 1 for its
 * own interval, and less for intervals further away. The next job goes where gap / coverage^2 is
 * highest (priority_of in schedule.c has the details). So the jobs first sample the whole curve
 * coarsely, and then fill in between. */
#ifndef BOUND_CURVE_SCHEDULE_H
#define BOUND_CURVE_SCHEDULE_H

#include "bound/model/job.h"

/* The aim of a bounding job, and that of a planning job. The order matters: checkpoints list the
 * counts of jobs in this order, and prices win a tie in priority. */
enum aim { AIM_PRICES, AIM_PLANS, AIMS };

struct interval {
    int first, last; /* its lowest and highest K, both of which are asked for */
    double position; /* of `first` on the curve; see position_of in schedule.c */
    int widest;      /* the K with the widest gap when the interval was last measured */
    /* For prices, this is the gap at `widest`, or 0 once all the interval's K are finished. For
     * plans, it is the part of that gap that may be due to poor plans. */
    double gap[AIMS];
    int priced; /* the K at which the price store keeps this interval's prices */
    int issued[AIMS], settled[AIMS]; /* how many jobs were handed out, and how many came back */
    double coverage[AIMS];
};

struct curve {
    const struct minima *minima;
    const struct problem *problem;
    struct interval *intervals; /* `count` of them, in rising order of K; none in a small city */
    struct interval *spare;     /* the array that the next curve_lay_out fills */
    int count;
    int costless_k;       /* the first K that costs nothing, or an upper bound on that K */
    int64_t work;         /* done by bounding and planning jobs */
    bool has_first_plans; /* The first pass (first_pass.h) is complete. */
    bool keeps_to_grids;  /* The city is so large that it is solved on grids, with no tree. */
};

/* Sets up a curve with no intervals yet, and allocates room for them in the arena. A city of fewer
 * than curve_areas areas never gets any interval. */
void curve_init(struct curve *curve, const struct minima *minima, const struct problem *problem,
                struct arena *arena);

/* Divides the K that are asked for and still cost something into intervals. Call it at the start,
 * and again once the first pass has shown where the cost reaches 0. The new intervals inherit the
 * counts of jobs, and pointers to the old intervals become invalid. */
void curve_lay_out(struct curve *curve);

/* Returns the interval that holds k, or NULL if none does. */
struct interval *curve_interval_of(const struct curve *curve, int k);

/* Counts this many jobs as issued to the interval, and raises the coverage of every interval for
 * that aim. The jobs may be those of an earlier run, from a checkpoint. */
void curve_count_jobs(struct curve *curve, struct interval *interval, enum aim aim, int jobs);

/* Returns whether the next job should be a curve job rather than a tree job, given the work that
 * the trees have had. It may measure the gaps of some intervals again. */
bool curve_is_due(struct curve *curve, int64_t tree_work);

/* Fills in the next bounding or planning job, and counts it as issued. Returns false if no interval
 * needs a job. */
bool curve_next(struct curve *curve, struct job *job);

/* Counts a bounding or planning job that has come back, and its work. Returns the job's interval,
 * or NULL if a new layout has left the job's K in no interval. */
struct interval *curve_settle(struct curve *curve, const struct job *job);

#endif

/* A job is a bounded piece of work on one K, or on a band of neighbouring K (band.h). The scheduler
 * fills a job in, a worker performs it, and the scheduler then reads its results. A job reads only
 * the problem and its own contents, and changes only those contents. It therefore gives the same
 * results on any thread or MPI rank, whatever other jobs do meanwhile.
 *
 * There are two phases. The curve phase narrows the gaps of all K at once, and the tree phase
 * closes the gap of one K or band by branch and bound. A unit of work is about a nanosecond, and
 * evidence means records for the proof file (store/proof.h). */
#ifndef BOUND_MODEL_JOB_H
#define BOUND_MODEL_JOB_H

#include "bound/model/pseudo_costs.h"
#include "bound/model/subtree.h"
#include "core/minima.h"

/* This is the largest amount of work that is accepted from a checkpoint. */
#define MOST_SAVED_WORK (UINT64_C(1) << 60)

/* The table in jobs/perform.c gives the function for each kind. The order matters: the first pass,
 * which gives every K its first plan, issues the first three kinds in this order, and the two
 * functions at the end of this file test for ranges of kinds. */
enum job_kind {
    JOB_COVER,    /* finds the fewest lines that cost nothing, and closes them greedily */
    JOB_SWEEP,    /* solves K = 1 */
    JOB_ONE_WAY,  /* finds plans whose lines are all parallel */
    JOB_BOXES,    /* solves K = 2 or 3 by a geometric search */
    JOB_BOUNDING, /* finds prices at one K, which bound every K */
    JOB_PLANNING, /* finds a plan at one K, and adapts it to the K nearby */
    JOB_ROOT,     /* bounds the root of a new tree */
    JOB_SEARCH,   /* searches a subtree */
    JOB_ANNEAL,   /* looks for a cheaper plan for a K that has a tree */
    JOB_KINDS
};

/* This holds the lower bounds that one set of prices gives for each K from 1 to `count`. */
struct curve_bounds {
    int64_t *bounds; /* indexed by K - 1, in the city's units */
    int count;
    int64_t at_own_k; /* the fixed-point bound at the job's K, which ranks sets of prices */
    struct bytes evidence;
};

/* A report holds a job's results, apart from the plans and bounds that the job adds to its minima.
 * Unless the job was abandoned or ran out of memory, any part of its subtree that is not among
 * `remains` holds no better plan. */
struct report {
    int64_t work, nanoseconds;
    uint64_t nodes, iterations;
    bool out_of_memory;
    bool abandoned; /* whether a stop cut the job off (cancellation.h); only its counts are used */

    struct subtree *remains; /* a list of the subtrees that are still to be searched */
    struct warm_start *root; /* the prices at the job's K, for later jobs to start from, or NULL */
    struct curve_bounds curve;
    struct bytes cost_updates, evidence; /* an array of struct cost_update; the proof's records */
};

struct job {
    enum job_kind kind;
    int k;
    int fewest, most; /* the range of K that the job adapts its plans to */
    int64_t budget;   /* in units of work */
    int grid_side;    /* the lines on each axis of a coarse grid, or 0 for the whole city */
    uint64_t seed;
    int first_k, last_k; /* the range of K of the whole run */
    float mix;        /* how far k lies from warm_starts[0] towards warm_starts[1], from 0 to 1 */
    int earlier_jobs; /* how many jobs of this kind its interval of K has completed */
    float length;     /* the effort of a bounding or planning job, where a first job has 1 */
    bool is_quick;    /* A quick bounding job runs only one lean round. */
    bool keeps_evidence;
    int place; /* the job's index in the commit order of a repeatable run */

    /* The job works on this excerpt of the run's costs and bounds, which also holds the plan at
     * k. */
    struct minima minima;
    struct subtree *subtree;           /* for a root or search job; the frontier still owns it */
    struct warm_start *warm_starts[2]; /* none, one, or one from each side of k */
    struct pseudo_costs *pseudo_costs; /* a search job's own copy */
    struct report report;
};

/* Frees the job and all that it holds, except its subtree. */
void job_free(struct job *job);

/* Workers get their jobs from a job source. `take` waits for a job, and returns NULL when there
 * will be no more. `hand_in` gives the job back, with its report filled in. */
struct job_source {
    struct job *(*take)(void *context, int worker);
    void (*hand_in)(void *context, int worker, struct job *job);
    void *context;
};

/* Returns whether the job belongs to the first pass of the curve phase. */
static inline bool job_is_in_first_pass(const struct job *job) {
    return job->kind <= JOB_ONE_WAY;
}

/* Returns whether the job belongs to the tree phase. */
static inline bool job_is_on_tree(const struct job *job) {
    return job->kind >= JOB_ROOT;
}

#endif

/* A job is a bounded piece of work on one K, or on a band of them. It reads only the problem and
 * its own contents, and changes only those contents. So it gives the same report on any thread or
 * rank, whatever the others do meanwhile. */
#ifndef BOUND_MODEL_JOB_H
#define BOUND_MODEL_JOB_H

#include "bound/model/pseudo_costs.h"
#include "bound/model/subtree.h"
#include "core/minima.h"

#define MOST_SAVED_WORK (UINT64_C(1) << 60)

/* jobs/perform.c has the recipe of each kind. The order matters: the first pass issues its kinds in
 * this order, and the two functions at the end of this file test for ranges. */
enum job_kind {
    JOB_CLOSING,
    JOB_COVER,
    JOB_SWEEP,
    JOB_ONE_WAY,
    JOB_BOXES,
    JOB_BOUNDING,
    JOB_PLANNING,
    JOB_ROOT,
    JOB_SEARCH,
    JOB_ANNEAL,
    JOB_KINDS
};

/* Bounds on each K from 1, by one set of prices. */
struct curve_bounds {
    int64_t *bounds;
    int count;
    int64_t at_own_k; /* in fixed point */
    struct bytes evidence;
};

/* What came of a job, besides what it adds to its minima. Any part of its subtree that is not among
 * `remains` holds no better plan. */
struct report {
    int64_t work, nanoseconds;
    uint64_t nodes, iterations;
    int most_tries; /* for the pseudo-costs */
    bool out_of_memory;
    bool abandoned; /* then only its counts are used */

    struct subtree *remains;
    struct warm_start *root; /* for the store of prices, or NULL */
    struct curve_bounds curve;
    struct bytes cost_updates, evidence;
};

struct job {
    enum job_kind kind;
    int k;
    int fewest, most; /* the K that its plans are spread to */
    int64_t budget;   /* in units of work */
    int grid_side;    /* its lines on each axis, or 0 for the whole city */
    uint64_t seed;
    int first_k, last_k; /* of the run */
    float mix;           /* the part of the way from the first warm_start to the second */
    int earlier_jobs;    /* that its interval has had, with the same aim */
    float length;        /* of a visit, in first visits */
    bool keeps_evidence;
    int place; /* in the order of a repeatable run */

    struct minima minima;              /* an excerpt, with the plans that it starts from */
    struct subtree *subtree;           /* of a root or a search; it stays in its frontier */
    struct warm_start *warm_starts[2]; /* none, one, or one on each side */
    struct pseudo_costs *pseudo_costs; /* of a search */
    struct report report;
};

/* With all that it holds, but its subtree. */
void job_free(struct job *job);

/* Where workers get jobs. `take` waits for one, and gives NULL when there will be no more.
 * `hand_in` takes it back, with its report. */
struct job_source {
    struct job *(*take)(void *context, int worker);
    void (*hand_in)(void *context, int worker, struct job *job);
    void *context;
};

static inline bool job_is_in_first_pass(const struct job *job) {
    return job->kind <= JOB_ONE_WAY;
}

static inline bool job_is_on_tree(const struct job *job) {
    return job->kind >= JOB_ROOT;
}

#endif

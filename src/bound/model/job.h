/* A work order: a bounded piece of work on one K, or on a band of them. */
#ifndef BOUND_MODEL_JOB_H
#define BOUND_MODEL_JOB_H

#include "bound/model/subtree.h"

/* jobs/perform.c has the recipe of each. */
enum job_kind {
    JOB_ROOT,
    JOB_SEARCH,
    JOB_ANNEAL,
    JOB_BOXES,
    JOB_STATION_BOUNDS,
    JOB_STATION_FIRST_PLANS,
    JOB_STATION_ANNEAL,
    JOB_GRID_BOUNDS,
    JOB_GRID_FIRST_PLANS,
    JOB_GRID_ANNEAL,
};

struct job {
    enum job_kind kind;
    int k;
    int fewest, most; /* the K that its plans are spread to */
    int64_t budget;   /* in units of work */
    int most_tries;   /* of splits at one node, unless they all tie */
    int grid_side;    /* its lines on each axis, or 0 for the whole city */
    uint64_t seed;
    struct subtree *subtree;     /* of a root or a search; it stays in its frontier */
    struct snapshot *lenders[2]; /* held until the job is settled: none, one, or one on each side */
    float mix;                   /* the part of the way from the first lender to the second */
};

/* What came of a job. Any part of its subtree that is not among `remains` holds no better plan. */
struct job_report {
    struct subtree *remains;
    struct snapshot *root; /* for the store of prices, or NULL */
    int64_t work;
    uint64_t nodes, iterations;
    bool out_of_memory;
};

/* Where workers get jobs. `take` waits for one, and gives NULL when there will be no more. `settle`
 * takes over the job and all in the report. */
struct job_source {
    struct job *(*take)(void *context, int worker);
    void (*settle)(void *context, int worker, struct job *job, struct job_report *report);
    void *context;
};

static inline bool job_is_survey(const struct job *job) {
    return job->kind >= JOB_STATION_BOUNDS;
}

static inline bool job_bounds_every_k(const struct job *job) {
    return job->kind == JOB_STATION_BOUNDS || job->kind == JOB_GRID_BOUNDS;
}

#endif

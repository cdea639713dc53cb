/* A bounded piece of work on one K. It is one flat allocation, so it can cross to another process.
 */
#ifndef BOUND_MODEL_JOB_H
#define BOUND_MODEL_JOB_H

#include "bound/model/node.h"

enum job_kind {
    JOB_ROOT,     /* the first visit to a K: a plan, and a bound from the root */
    JOB_SEARCH,   /* the subtree that the path's decisions, its top digits, lead to */
    JOB_ANNEAL,   /* local search */
    JOB_CONVERGE, /* a long iteration at the root, in case it needs no tree */
    JOB_PRICES,   /* no work: the prices of a root, to start its neighbours from */
};

struct job {
    struct job *next;
    enum job_kind kind;
    int k;
    bool taken;
    int64_t bound;
    int64_t budget; /* in units of work, each very roughly a nanosecond */
    uint64_t seed;
    int depth, price_count;
    decision path[]; /* followed by the prices, if any */
};

/* What came of a job. Any part of its subtree that is not among `remains` holds no better plan. */
struct job_report {
    struct job *remains;
    int64_t work;
    uint64_t nodes, iterations;
    bool out_of_memory;
};

/* Where workers get jobs. `take` waits for one, and gives NULL when there will be no more. `settle`
 * takes over the job and the report's remains. */
struct job_source {
    struct job *(*take)(void *context, int worker);
    void (*settle)(void *context, int worker, struct job *job, struct job_report *report);
    void *context;
};

/* NULL when memory runs out. Release it with free. */
struct job *job_new(enum job_kind kind, int k, int depth, int price_count);
void job_free_list(struct job *first);

static inline size_t job_size(const struct job *job) {
    return sizeof *job + (size_t)job->depth * sizeof(decision) +
           (size_t)job->price_count * sizeof(float);
}

static inline float *job_prices(const struct job *job) {
    return (float *)(job->path + job->depth);
}

#endif

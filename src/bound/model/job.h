/* A bounded piece of work on one K, or on a band of them. It is one flat allocation, so it can
 * cross to another process. */
#ifndef BOUND_MODEL_JOB_H
#define BOUND_MODEL_JOB_H

#include "bound/model/node.h"

enum job_kind {
    JOB_ROOT,          /* the first visit to a K: a plan, and a bound from the root */
    JOB_SEARCH,        /* the subtree that the path's decisions, its top digits, lead to */
    JOB_ANNEAL,        /* local search */
    JOB_CONVERGE,      /* a long iteration at the root, in case it needs no tree */
    JOB_SURVEY_BOUNDS, /* a short iteration at the root, whose prices bound every K */
    JOB_SURVEY_PLANS,  /* plans for the K around one */
    JOB_PRICES,        /* no work: the prices of a root, to start its neighbours from */
};

struct job {
    struct job *next;
    enum job_kind kind;
    struct band band; /* of one K, except in a search */
    int fewest, most; /* the K that its plans are spread to */
    bool taken;
    int64_t budget; /* in units of work, each very roughly a nanosecond */
    uint64_t seed;
    struct pacing pacing; /* that goes with the shares */
    int depth, price_count, share_count;
    struct decision path[]; /* followed by any prices, of areas and then demands, and any shares */
};

/* What came of a job. Any part of its subtree that is not among `remains` holds no better plan. */
struct job_report {
    struct job *remains;
    int64_t work;
    uint64_t nodes, iterations;
    uint64_t splits[SPLIT_BAND + 1], crosses;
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
struct job *job_new(enum job_kind kind, int k, int depth, int price_count, int share_count);
void job_free_list(struct job *first);

/* Gives the job prices and shares from two of other K, at a `part` of the way from one to the
 * other. The two may be the same. */
void job_mix_prices(struct job *job, const struct job *below, const struct job *above, float part);

static inline size_t job_size(const struct job *job) {
    return sizeof *job + (size_t)job->depth * sizeof *job->path +
           (size_t)(job->price_count + job->share_count) * sizeof(float);
}

static inline float *job_prices(const struct job *job) {
    return (float *)(job->path + job->depth);
}

static inline float *job_shares(const struct job *job) {
    return job_prices(job) + job->price_count;
}

static inline bool job_is_survey(const struct job *job) {
    return job->kind == JOB_SURVEY_BOUNDS || job->kind == JOB_SURVEY_PLANS;
}

#endif

/* The subtrees of one K that are still to be searched. Together they hold every plan that beats
 * the best known, so the least of their bounds is a bound on the K. */
#ifndef BOUND_PROOF_FRONTIER_H
#define BOUND_PROOF_FRONTIER_H

#include "bound/model/job.h"
#include "core/minima.h"

struct frontier {
    struct job *jobs; /* by rising bound, with those in hand */
    int waiting;      /* not in hand */
    size_t memory;
    int64_t reviewed_cost;
};

void frontier_add(struct frontier *frontier, struct job *job);

/* Frees a job whose subtree has been searched, once what remains of it has been added. */
void frontier_retire(struct frontier *frontier, struct job *job);

/* Drops the subtrees that cannot beat `cost`, and bounds K by the rest. `cost` is that of some plan
 * of K, in the city's units. A cheaper one may have arrived since. */
void frontier_review(struct frontier *frontier, int k, int64_t cost, int64_t unit,
                     struct minima *minima);

#endif

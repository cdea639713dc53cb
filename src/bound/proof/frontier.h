/* The subtrees of one band that are still to be searched. Together they hold every plan that beats
 * the best known, so the least of their bounds on a K is a bound on that K. */
#ifndef BOUND_PROOF_FRONTIER_H
#define BOUND_PROOF_FRONTIER_H

#include "bound/model/job.h"
#include "core/minima.h"

struct frontier {
    struct job *jobs; /* with those in hand */
    int waiting;      /* not in hand */
    size_t memory;
};

void frontier_add(struct frontier *frontier, struct job *job);

/* Frees a job whose subtree has been searched, once what remains of it has been added. */
void frontier_retire(struct frontier *frontier, struct job *job);

/* Drops the subtrees that cannot beat any `cutoff`, and bounds each K from k by the rest. A cutoff
 * is the cost of some plan of its K, in units of `unit`. A cheaper one may have arrived since. */
void frontier_review(struct frontier *frontier, int k, int width, const int64_t *cutoff,
                     int64_t unit, struct minima *minima);

#endif

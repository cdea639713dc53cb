/* What comes before any job: K = 1, a first plan for every K, and the bounds that need no prices.
 */
#ifndef BOUND_START_H
#define BOUND_START_H

#include "bound/model/problem.h"
#include "core/run.h"

/* False when memory runs out. */
bool bound_start(struct run *run, const struct problem *problem, int workers);

#endif

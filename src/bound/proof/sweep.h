/* K = 1, exactly. With each area's fallback for its price, a line's gain is just what it saves. */
#ifndef BOUND_PROOF_SWEEP_H
#define BOUND_PROOF_SWEEP_H

#include "bound/model/problem.h"
#include "core/run.h"

/* Offers the best line and proves it. False when memory runs out. */
bool certify_one_line(const struct problem *problem, struct run *run);

#endif

/* K = 1, exactly. With each area's fallback for its price, a line's gain is just what it saves. */
#ifndef BOUND_PROOF_SWEEP_H
#define BOUND_PROOF_SWEEP_H

#include "bound/model/cancellation.h"
#include "bound/model/job.h"

/* Offers the best line and proves it, unless the arena fails. */
void certify_one_line(const struct problem *problem, struct job *job, struct cancellation *cancel,
                      struct arena *arena);

#endif

/* Runs one method on all ranks together. Only the leader watches the clock and the signals, and it
 * tells the followers when to stop (see stop.h). */
#ifndef MPI_TEAM_H
#define MPI_TEAM_H

#include "mpi/link.h"
#include "solve/solve.h"
#include "store/checkpoint.h"

/* Ends all ranks, with a message, unless `sound` is true. A step of a method fails only for a
 * damaged checkpoint or a lack of memory. */
static inline void team_require(const struct run *run, bool sound) {
    if (!sound && run->checkpoint && run->checkpoint->work.failed)
        link_abort("the checkpoint is damaged; remove it to start again");
    railplan_error error;
    if (!sound && solve_shortage(run, &error))
        link_abort(error.message);
}

/* Every rank calls one of these to run the method, which leaves the results in the leader's
 * run->minima. `workers_in_all` is the total threads of all ranks, and only the leader uses it.
 * team_bound returns false if a job ran out of memory. */
void team_enumerate(struct run *run, int workers_in_all);
bool team_bound(struct run *run, int workers_in_all);

#endif

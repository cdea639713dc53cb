/* One solve across all ranks. Only the leader watches the clock and signals: it tells the rest. */
#ifndef MPI_TEAM_H
#define MPI_TEAM_H

#include "mpi/link.h"
#include "solve/solve.h"
#include "store/checkpoint.h"

/* Ends the job unless a step of the method was sound. */
static inline void team_require(const struct run *run, bool sound) {
    if (!sound && run->checkpoint && run->checkpoint->work.failed)
        link_abort("the checkpoint is damaged; remove it to start again");
    railplan_error error;
    if (!sound && solve_shortage(run, &error))
        link_abort(error.message);
}

/* Each runs on every rank, and leaves the result with the leader. False if a job ran out of memory.
 */
void team_enumerate(struct run *run, int workers_in_all);
bool team_bound(struct run *run, int workers_in_all);

#endif

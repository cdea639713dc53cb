/* One solve across all ranks. Only the leader watches the clock and signals: it tells the rest. */
#ifndef MPI_TEAM_H
#define MPI_TEAM_H

#include "core/run.h"

/* Each runs on every rank, and leaves the result with the leader. */
void team_enumerate(struct run *run, int workers_in_all);
void team_bound(struct run *run, int workers_in_all);

#endif

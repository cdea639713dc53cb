#ifndef MPI_RANKS_H
#define MPI_RANKS_H

#include "core/run.h"

/* The whole of railplan-mpi, on any rank. Each rank must be given the same probes. */
int ranks_main(int argc, char **argv, struct run_probes probes);

#endif

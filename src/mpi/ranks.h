/* The top level of railplan-mpi. The leader, rank 0, runs the ordinary command from src/cli, with a
 * solver that first sends the city and the options to the other ranks. Those ranks only wait for a
 * city, and help to solve it. */
#ifndef MPI_RANKS_H
#define MPI_RANKS_H

#include "core/run.h"

/* Runs railplan-mpi on this rank, and returns the exit status. `probes` holds the switches for
 * tests, and must be the same on every rank. */
int ranks_main(int argc, char **argv, struct run_probes probes);

#endif

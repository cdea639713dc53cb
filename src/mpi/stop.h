/* The word that a solve is over, which goes once from the leader to every rank. */
#ifndef MPI_STOP_H
#define MPI_STOP_H

#include <stdbool.h>

void stop_send(void);

/* On the leader, whether it has been sent; elsewhere, whether it has come. */
bool stop_announced(void);

#endif

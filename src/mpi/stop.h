/* Tells the followers that a solve is over, whether it finished or was stopped. The leader sends
 * each follower one such message. */
#ifndef MPI_STOP_H
#define MPI_STOP_H

#include <stdbool.h>

/* Sends the message to every follower, without waiting. Only the leader calls this, and calls after
 * the first do nothing. */
void stop_send(void);

/* On the leader, returns whether the message has been sent. On a follower, polls for the message
 * and returns whether it has arrived. */
bool stop_announced(void);

#endif

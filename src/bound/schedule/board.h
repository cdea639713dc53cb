/* The board is the queue of work that all workers share. It holds the lock, and lets workers wait
 * for the jobs that the policy gives. */
#ifndef BOUND_SCHEDULE_BOARD_H
#define BOUND_SCHEDULE_BOARD_H

#include "bound/model/job.h"
#include "core/run.h"

struct board;

/* For `workers` in all, here and in other processes. Resumes from the run's checkpoint, if any.
 * NULL when memory runs out or that is unsound. */
struct board *board_new(struct run *run, const struct problem *problem, int workers);

/* Saves the checkpoint, if any, and adds the counts to the run's statistics. Returns false if any
 * job ran out of memory. */
bool board_close(struct board *board);

struct job_source board_source(struct board *board);

/* As the source's `take`, but gives NULL rather than wait. */
struct job *board_try_take(struct board *board);
void board_hand_in(struct board *board, struct job *job);

/* Whether there will be no more jobs. */
bool board_finished(struct board *board);

#endif

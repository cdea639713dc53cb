/* Gives a node its first prices: from the warm starts that earlier jobs left, or else from a guess.
 * Each function needs a relaxation whose shift has been chosen, since prices are in fixed point. */
#ifndef BOUND_LP_START_H
#define BOUND_LP_START_H

#include "bound/model/job.h"
#include "bound/proof/relaxation.h"

/* Allocates the two buffers into which warm starts are unpacked. */
void start_buffers_init(struct iterate buffers[2], const struct problem *problem,
                        struct arena *arena);

/* The first step size for prices that are guessed, or that come from another K. */
static inline float start_step_size(const struct tuning *tuning) {
    return tuning->rough_step_size * (1 + (float)(tuning->seed % 16) / 256);
}

/* Sets the price of an area, or past the areas that of a constraint. Any value is safe. */
void start_set_price(const struct relaxation *r, struct node *node, int index, double price);

/* Sets the prices that would suit this fee in an evenly spread city. */
void start_from_guess(const struct relaxation *r, struct node *node, double fee);

/* Sets the prices, and the shares if asked, from the job's warm starts. Returns false, and sets
 * nothing, if the job has none. */
bool start_from_job(const struct relaxation *r, struct node *node, const struct job *job,
                    bool with_shares, struct iterate buffers[2]);

/* Packs the node's prices and shares as a warm start. Returns NULL when memory runs out. */
struct warm_start *start_save(const struct relaxation *r, const struct node *node,
                              enum precision precision, struct iterate buffers[2]);

#endif

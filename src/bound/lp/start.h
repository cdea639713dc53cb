/* Gives a node its first prices, from the warm starts that earlier jobs saved or else from a guess.
 * A warm start holds prices and shares as floats (see model/warm_start.h), while a node's prices
 * are in fixed point. So each function that takes a relaxation needs relaxation_choose_shift to
 * have been called. pdhg.h defines price, share and fee. */
#ifndef BOUND_LP_START_H
#define BOUND_LP_START_H

#include "bound/model/job.h"
#include "bound/proof/relaxation.h"

/* Allocates the two buffers into which warm starts are unpacked. */
void start_buffers_init(struct iterate buffers[2], const struct problem *problem,
                        struct arena *arena);

/* Returns the first step size for prices that are guessed, or that come from another K. The
 * tuning's seed adds up to 6%, so that another seed sends the search another way. */
static inline float start_step_size(const struct tuning *tuning) {
    return tuning->rough_step_size * (1 + (float)(tuning->seed % 16) / 256);
}

/* Sets the node's price for area `index`, or for constraint index - area_count if the index is past
 * the areas. `price` is in the problem's units. Any value is safe, even NaN, because the price is
 * kept between 0 and the highest cutoff. */
void start_set_price(const struct relaxation *r, struct node *node, int index, double price);

/* Guesses the prices that would suit this fee in an evenly spread city, and moves each of the
 * node's prices the fraction `part` of the way to its guess. A `part` of 1 replaces the prices. */
void start_from_guess(const struct relaxation *r, struct node *node, double fee, double part);

/* Sets the node's prices from the job's one or two warm starts, adjusted to the job's K. If
 * `with_shares` is set and the warm starts have shares, also sets the shares and the step size.
 * Returns false, and leaves the node as it was, if the job has no usable warm start. */
bool start_from_job(const struct relaxation *r, struct node *node, const struct job *job,
                    bool with_shares, struct iterate buffers[2]);

/* Returns the precision of a warm start that is saved for the jobs of other K. */
static inline enum precision start_precision(const struct problem *problem) {
    return problem->area_count > problem->tuning->exact_areas ? ROUGH : EXACT;
}

/* Returns a new warm start with the node's prices, shares and step size, or NULL when memory runs
 * out. The buffers are scratch space. */
struct warm_start *start_save(const struct relaxation *r, const struct node *node,
                              enum precision precision, struct iterate buffers[2]);

#endif

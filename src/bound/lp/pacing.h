/* The step sizes of the iteration, which adapt from round to round. */
#ifndef BOUND_LP_PACING_H
#define BOUND_LP_PACING_H

#include "bound/model/steering.h"

/* Prices that are only a guess have further to go. */
struct pacing pacing_start(bool rough_prices);

/* A child starts near its parent's pace, which among near-ties is far below the usual one. */
void pacing_inherit(struct pacing *pacing);

/* Refinement changes the scale of the prices, so the pace starts afresh. */
void pacing_refine(struct pacing *pacing, bool refining);

/* Moves the pace towards one at which prices and shares travel equally far. */
void pacing_balance(struct pacing *pacing, float imbalance);

void pacing_calm(struct pacing *pacing);

/* Whether the prices are held back by their step, so that a small rise is no sign of the top. */
bool pacing_too_slow(const struct pacing *pacing, float imbalance);

#endif

/* The step sizes of the ascent, which adapt from round to round. */
#ifndef BOUND_PACING_H
#define BOUND_PACING_H

#include <stdbool.h>

struct pacing {
    float pace;     /* a price's step, as a fraction of the price; shares step inversely */
    float boldness; /* scales both steps, to calm an iteration that has overshot */
    bool zoomed;
};

/* Prices that are only a guess have further to go. */
struct pacing pacing_start(bool rough_prices);

/* A child starts between its parent's pace and the usual one. */
void pacing_inherit(struct pacing *pacing);

/* Zooming changes the scale of the prices, so the pace starts afresh. */
void pacing_zoom(struct pacing *pacing, bool zoomed);

/* Moves the pace towards one at which prices and shares travel equally far. */
void pacing_balance(struct pacing *pacing, float imbalance);

void pacing_calm(struct pacing *pacing);

/* Whether the prices are held back by their step, so that a small rise is no sign of the top. */
bool pacing_too_slow(const struct pacing *pacing, float imbalance);

#endif

/* A coarse city that stands for the whole one at small K. Each area's weight is shared among the
 * four corners of its cell, the nearer getting more.
 *
 * Within a cell that no railroad crosses, the walk is a concave function of the place. So prices
 * that are spread back in the same proportions lose only what lines between the grid's can gain,
 * which falls as the square of the cells' width. It only steers. */
#ifndef BOUND_CURVE_GRID_H
#define BOUND_CURVE_GRID_H

#include "bound/model/problem.h"

struct grid {
    const struct problem *whole;
    int size[AXES];

    uint16_t *strip; /* for each line of the whole: the grid's line at or before it */
    int32_t *position[AXES];
    double *per_width[AXES]; /* of the strip from each of the grid's lines to the next */

    /* For each corner, by x and then y. */
    struct corner {
        double weight;
        double reach; /* its price for each unit of weight, which is a length */
    } * corners;

    struct problem *coarse; /* whose areas are the corners with any weight, in order */
    int32_t step;           /* one length there is this many of the whole's */
};

/* The grid's lines on each axis for k, after so many visits. Or 0, if the whole city is as quick.
 */
int grid_side(int areas, int k, double visits, double areas_per_corner,
              const struct tuning *tuning);

/* No visit has more. */
int grid_finest_side(int areas, double areas_per_corner, const struct tuning *tuning);

/* Whether the city is too large to iterate on, and has a grid for every K. */
bool grid_is_enough(int areas, int last_k, const struct tuning *tuning);

/* Takes the reaches from the prices, in any unit, unless they are NULL. False when memory runs out.
 */
bool grid_init(struct grid *grid, const struct problem *whole, int side, const int64_t *prices,
               struct arena *arena);

/* The reach at an area of the whole, between those of its corners. */
double grid_reach_at(const struct grid *grid, const struct site *site);

/* The same line in the whole city, and the nearest in the coarse one. */
int grid_whole_line(const struct grid *grid, int coarse_line);
int grid_coarse_line(const struct grid *grid, int whole_line);

#endif

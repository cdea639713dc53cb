/* This file builds a coarse city that stands in for the whole city at small K, where it is much
 * quicker to search. Some of the city's lines are chosen as a grid, more closely where more people
 * live. The space between two neighbouring grid lines is a "strip". Each area's weight is shared
 * among the four corners of its cell by bilinear interpolation, and the corners are the coarse
 * city's areas.
 *
 * Within a cell that no railroad crosses, the walk to the nearest railroad is a concave function of
 * the place. So prices that are interpolated back in the same proportions lose only what lines
 * between the grid's lines can gain, which falls as the square of the cells' width. The grid only
 * proposes prices and plans: no proof rests on it. */
#ifndef BOUND_CURVE_GRID_H
#define BOUND_CURVE_GRID_H

#include "bound/model/problem.h"

struct grid {
    const struct problem *whole;
    int size[AXES]; /* the number of grid lines on each axis */

    uint16_t *strip;         /* for each line of the whole city: the grid line at or before it */
    int32_t *position[AXES]; /* of each grid line, in the whole city's units */
    double *per_width[AXES]; /* 1 / the width of the strip that starts at each grid line */

    /* The corner of vertical grid line x and horizontal grid line y is at x * size[1] + y. */
    struct corner {
        double weight;
        double reach; /* its price for each unit of weight, which is a length */
    } * corners;

    struct problem *coarse; /* Its areas are the corners with any weight, in the same order. */
    int32_t step;           /* A length of 1 in `coarse` is this length in `whole`. */
};

/* Returns the grid lines on each axis for a job at k, in a city of this many areas:
 *     grid_density * (k + 4) * grid_growth^coverage.
 * The coverage (schedule.h) counts the earlier jobs near k, so later jobs get finer grids. Returns
 * 0, which means the whole city, if that side is above finest_grid or leaves fewer than
 * `areas_per_corner` areas to a corner. */
int grid_side(int areas, int k, double coverage, double areas_per_corner,
              const struct tuning *tuning);

/* Returns an upper bound on the side of any job's grid, for the same `areas_per_corner`. */
int grid_finest_side(int areas, double areas_per_corner, const struct tuning *tuning);

/* Returns whether a run should use grids alone: its city is too large for the LP iteration, and
 * every K up to last_k has a grid. */
bool grid_is_enough(int areas, int last_k, const struct tuning *tuning);

/* Builds a grid of about `side` lines on each axis, and its coarse problem, in the arena. Unless
 * `prices` is NULL, it holds a price for each area of the city, and the corners' reaches are set in
 * the unit of those prices. Returns false if memory runs out. */
bool grid_init(struct grid *grid, const struct problem *whole, int side, const int64_t *prices,
               struct arena *arena);

/* Returns the reach at an area of the whole city, interpolated from the corners of its cell. */
double grid_reach_at(const struct grid *grid, const struct site *site);

/* The first returns the whole city's number for a coarse line. The second returns the coarse line
 * that is nearest to a line of the whole city. */
int grid_whole_line(const struct grid *grid, int coarse_line);
int grid_coarse_line(const struct grid *grid, int whole_line);

#endif

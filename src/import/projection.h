/* The conversion that an import's options state: an origin and a scale, and for degrees a flat map
 * that is true at the origin's latitude. */
#ifndef RAILPLAN_IMPORT_PROJECTION_H
#define RAILPLAN_IMPORT_PROJECTION_H

#include "read/reader.h"

struct projection {
    double origin[AXES], scale, population_scale;
    bool degrees;
};

/* What a projection does to some points. Lengths are in grid units. */
struct effect {
    double low[AXES], high[AXES];
    double width;       /* The larger of the two extents. */
    double moved;       /* The largest rounding of a coordinate. */
    double people_part; /* The sum of the populations' roundings, as a part of their total. */
    double distortion;  /* The largest relative error of an east-west distance. */

    /* These are the furthest coordinate, the largest population and the total cost, each as a
     * multiple of its limit. */
    double reach, crowd, cost;

    /* These are the lines of the points with the largest values above. */
    int moved_line, people_line, distortion_line, reach_line, crowd_line;
};

/* Grid units for each unit of the file. */
double projection_factor(const struct projection *projection, int axis);

/* A point's coordinate or population on the grid, before it is rounded. */
double projection_value(const struct projection *projection, const struct point *point, int field);

struct effect projection_effect(const struct projection *projection, const struct reader *reader);

#endif

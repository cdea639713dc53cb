/* Turns an import's points into areas, and says how. */
#ifndef RAILPLAN_IMPORT_PROJECTION_H
#define RAILPLAN_IMPORT_PROJECTION_H

#include "read/reader.h"

struct projection {
    double origin[AXES], scale, population_scale;
    bool degrees;
};

/* Grid units for each unit of the file. */
double projection_factor(const struct projection *projection, int axis);

/* A coordinate or the population, before it is rounded. */
double projection_value(const struct projection *projection, const struct point *point, int field);

/* Whether the coordinates and the total cost stay within their limits. */
bool projection_fits(const struct projection *projection, const struct reader *reader);

/* Fills the city from the points. */
railplan_status projection_apply(const struct projection *projection, struct reader *reader);

#endif

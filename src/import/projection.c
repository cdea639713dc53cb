/* Maps a file's coordinates to the grid, by the origin, the scale and --degrees.
 * projection.h describes the interface. */
#include "import/projection.h"

#include <math.h>

#define METRES_PER_DEGREE 111195.08 /* This is for a sphere of the Earth's mean radius. */
#define RADIANS_PER_DEGREE 0.017453292519943295

double projection_factor(const struct projection *projection, int axis) {
    double narrowing = axis ? 1 : cos(projection->origin[1] * RADIANS_PER_DEGREE);
    return projection->scale * (projection->degrees ? METRES_PER_DEGREE * narrowing : 1);
}

double projection_value(const struct projection *projection, const struct point *point, int field) {
    if (field == FIELD_POPULATION)
        return point->value[field] * projection->population_scale;
    double offset = point->value[field] - projection->origin[field];
    return (projection->degrees && field == FIELD_X ? remainder(offset, 360) : offset) *
           projection_factor(projection, field);
}

static void keep_largest(double *largest, int *line, double value, const struct point *point) {
    if (value > *largest) {
        *largest = value;
        *line = point->line;
    }
}

struct effect projection_effect(const struct projection *projection, const struct reader *reader) {
    struct effect e = {.low = {INFINITY, INFINITY}, .high = {-INFINITY, -INFINITY}};
    double all_people = 0, worst_people = 0,
           parallel = cos(projection->origin[1] * RADIANS_PER_DEGREE);
    for (const struct point *point = reader->points; point < reader->points + reader->city->count;
         point++) {
        double walk = INFINITY;
        for (int axis = 0; axis < AXES; axis++) {
            double at = projection_value(projection, point, axis), whole = round(at);
            e.low[axis] = fmin(e.low[axis], at);
            e.high[axis] = fmax(e.high[axis], at);
            keep_largest(&e.moved, &e.moved_line, fabs(at - whole), point);
            keep_largest(&e.reach, &e.reach_line, fabs(whole) / RAILPLAN_MAX_COORDINATE, point);
            walk = fmin(walk, fabs(whole));
        }
        double people = projection_value(projection, point, FIELD_POPULATION),
               whole = round(people);
        all_people += people;
        e.people_part += fabs(people - whole);
        keep_largest(&worst_people, &e.people_line, fabs(people - whole), point);
        keep_largest(&e.crowd, &e.crowd_line, whole / RAILPLAN_MAX_POPULATION, point);
        e.cost += walk * whole;
        if (projection->degrees)
            keep_largest(&e.distortion, &e.distortion_line,
                         fabs(parallel / cos(point->value[FIELD_Y] * RADIANS_PER_DEGREE) - 1),
                         point);
    }
    e.cost *= (1 + 1e-9) / (double)RAILPLAN_MAX_COST; /* The margin covers the error of the sum. */
    e.people_part = all_people ? e.people_part / all_people : 0;
    e.width = fmax(e.high[0] - e.low[0], e.high[1] - e.low[1]);
    return e;
}

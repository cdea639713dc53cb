#include "import/projection.h"

#include <math.h>

#define METRES_PER_DEGREE 111195.08 /* on a sphere of the Earth's mean radius */
#define RADIANS_PER_DEGREE 0.017453292519943295

/* Degrees are projected at the origin's latitude. */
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

static railplan_status check_populations(const struct projection *projection,
                                         const struct reader *reader) {
    const struct point *largest = reader->points;
    for (const struct point *point = largest; point < reader->points + reader->city->count; point++)
        if (point->value[FIELD_POPULATION] > largest->value[FIELD_POPULATION])
            largest = point;
    double value = largest->value[FIELD_POPULATION];
    if (round(projection_value(projection, largest, FIELD_POPULATION)) <= RAILPLAN_MAX_POPULATION)
        return RAILPLAN_OK;
    if (!isfinite(value))
        return REJECT(reader->source, largest->line,
                      "found a population too large for any --population-scale");
    return REJECT(reader->source, largest->line,
                  "found a population past the limit of %d; --population-scale %g would fit",
                  RAILPLAN_MAX_POPULATION, pow(10, floor(log10(RAILPLAN_MAX_POPULATION / value))));
}

static railplan_status check_points(const struct projection *projection,
                                    const struct reader *reader) {
    for (const struct point *point = reader->points; point < reader->points + reader->city->count;
         point++) {
        double x = point->value[0], y = point->value[1];
        if (!isfinite(projection_value(projection, point, 0) +
                      projection_value(projection, point, 1)))
            return REJECT(reader->source, point->line,
                          "found a coordinate too large for any --scale");
        if (projection->degrees && (fabs(x) > 360 || fabs(y) > 90))
            return REJECT(
                reader->source, point->line,
                "found longitude %.10g and latitude %.10g, expected at most 360 and 90; check the "
                "order in --columns, or leave out --degrees if these are metres",
                x, y);
    }
    return RAILPLAN_OK;
}

/* How many times over its limit the furthest coordinate is, and the total cost. */
struct excess {
    double far, dear;
    int line;
    double low[AXES], high[AXES]; /* in the file's units */
};

static struct excess excess_of(const struct projection *projection, const struct reader *reader) {
    struct excess excess = {0, 0, reader->last_line, {INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (const struct point *point = reader->points; point < reader->points + reader->city->count;
         point++) {
        double x = fabs(round(projection_value(projection, point, 0))),
               y = fabs(round(projection_value(projection, point, 1)));
        excess.line = fmax(x, y) > excess.far ? point->line : excess.line;
        excess.far = fmax(excess.far, fmax(x, y));
        excess.dear += fmin(x, y) * round(projection_value(projection, point, FIELD_POPULATION));
        for (int axis = 0; axis < AXES; axis++) {
            excess.low[axis] = fmin(excess.low[axis], point->value[axis]);
            excess.high[axis] = fmax(excess.high[axis], point->value[axis]);
        }
    }
    excess.far /= RAILPLAN_MAX_COORDINATE;
    excess.dear *= (1 + 1e-9) / (double)RAILPLAN_MAX_COST;
    return excess;
}

bool projection_fits(const struct projection *projection, const struct reader *reader) {
    struct excess excess = excess_of(projection, reader);
    return excess.far <= 1 && excess.dear <= 1;
}

static railplan_status check_limits(const struct projection *projection,
                                    const struct reader *reader) {
    if (projection_fits(projection, reader))
        return RAILPLAN_OK;
    struct excess excess = excess_of(projection, reader);
    source_describe(
        reader->source, excess.line, "found %s; --scale %g would fit",
        excess.far > 1 ? "a coordinate past the limit of 1000000000"
                       : "that the total cost reaches 2^62",
        pow(10, floor(log10(projection->scale / fmax(excess.far, excess.dear * 1.001)))));
    struct projection centred = *projection;
    for (int axis = 0; axis < AXES; axis++)
        centred.origin[axis] = (excess.low[axis] + excess.high[axis]) / 2;
    if (!projection->degrees && projection_fits(&centred, reader))
        source_add(reader->source, ", or --origin %.15g,%.15g", centred.origin[0],
                   centred.origin[1]);
    return RAILPLAN_BAD_INPUT;
}

static void describe(const struct projection *projection, railplan_city *city,
                     const double rounding[FIELDS]) {
    double most = fmax(rounding[FIELD_X], rounding[FIELD_Y]);
    city_remark(city, "%d areas; the largest rounding of a coordinate is %.3g of a grid unit",
                city->count, most < 1e-6 ? 0 : most);
    if (projection->population_scale != 1)
        city_remark(city, "each population, and so each cost, is %.15g times the file's",
                    projection->population_scale);
    if (rounding[FIELD_POPULATION] >= 1e-6)
        city_remark(city, "populations were rounded too, by at most %.3g",
                    rounding[FIELD_POPULATION]);
    city_remark(city, "a line x=A is at %s %.15g + A / %.10g, and y=B at %s %.15g + B / %.10g",
                projection->degrees ? "longitude" : "the file's", projection->origin[0],
                projection_factor(projection, 0), projection->degrees ? "latitude" : "the file's",
                projection->origin[1], projection_factor(projection, 1));
}

railplan_status projection_apply(const struct projection *projection, struct reader *reader) {
    railplan_status status = check_points(projection, reader);
    if (status || (status = check_populations(projection, reader)) ||
        (status = check_limits(projection, reader)))
        return status;
    const struct point *end = reader->points + reader->city->count;
    double rounding[FIELDS] = {0};
    reader->city->count = 0;
    for (const struct point *point = reader->points; point < end; point++) {
        int32_t whole[FIELDS];
        for (int field = 0; field < FIELDS; field++) {
            double value = projection_value(projection, point, field);
            whole[field] = (int32_t)round(value);
            rounding[field] = fmax(rounding[field], fabs(value - whole[field]));
        }
        if (!city_add(reader->city,
                      (struct area){{whole[FIELD_X], whole[FIELD_Y]}, whole[FIELD_POPULATION]}))
            return REJECT(reader->source, point->line,
                          "found that the total cost reaches 2^62; use a smaller --scale");
    }
    describe(projection, reader->city, rounding);
    return RAILPLAN_OK;
}

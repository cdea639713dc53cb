/* Converts an import's points to a city, and applies the refusals that --allow can pass.
 * conversion.h describes the interface. */
#include "import/conversion.h"

#include <math.h>

static const double MOST_ROUNDING = 0.001, MOST_DISTORTION = 0.02;

static railplan_status check_point(const struct projection *projection, unsigned flags,
                                   const struct source *source, const struct point *point) {
    double x = point->value[FIELD_X], y = point->value[FIELD_Y];
    for (int field = 0; field < FIELDS; field++)
        if (!isfinite(projection_value(projection, point, field)))
            return REJECT(source, point->line,
                          "found a number too large for any scale; correct or delete the row");
    if (projection->degrees && (fabs(x) > 360 || fabs(y) > 90))
        return REJECT(
            source, point->line,
            "found longitude %.10g and latitude %.10g, expected at most 360 and 90; check the "
            "order in --columns, or leave out --degrees if these are metres",
            x, y);
    if (projection->degrees && x == 0 && y == 0 && !(flags & RAILPLAN_IMPORT_ALLOW_ZERO))
        return REJECT(
            source, point->line,
            "found an area at longitude 0 and latitude 0, which often marks a missing place; "
            "correct or delete the row, or keep it with --allow zero");
    return RAILPLAN_OK;
}

static double power_of_ten_below(double value) {
    return pow(10, floor(log10(value)));
}

static railplan_status check_limits(const struct projection *projection,
                                    const struct effect *effect, const struct source *source) {
    if (effect->crowd > 1)
        return REJECT(source, effect->crowd_line,
                      "found a population past the limit of %d; --population-scale %g would fit",
                      RAILPLAN_MAX_POPULATION,
                      power_of_ten_below(projection->population_scale / effect->crowd));
    if (effect->reach > 1 || effect->cost > 1)
        return REJECT(
            source, effect->reach_line,
            "found %s; --scale %g would fit, and so may an --origin among the areas",
            effect->reach > 1 ? "a coordinate past the limit of 1000000000"
                              : "that the total cost reaches 2^62",
            power_of_ten_below(projection->scale / fmax(effect->reach, effect->cost * 1.001)));
    return RAILPLAN_OK;
}

/* Areas that all stand at one place have no width, so their distance from the crossing serves. */
static double moved_part(const struct effect *effect) {
    double width = effect->width ? effect->width : fmax(fabs(effect->low[0]), fabs(effect->low[1]));
    return effect->moved ? effect->moved / width : 0;
}

/* Ends a refusal for rounding with the first finer scale that would pass, if the limits allow. */
static railplan_status advise_scale(struct projection trial, bool of_people,
                                    const struct reader *reader) {
    double *scale = of_people ? &trial.population_scale : &trial.scale;
    for (;;) {
        *scale *= 10;
        struct effect effect = projection_effect(&trial, reader);
        if (!(fmax(fmax(effect.reach, effect.crowd), effect.cost) <= 1)) {
            source_add(reader->source, "no finer scale fits the limits, so bring --origin nearer");
            break;
        }
        if ((of_people ? effect.people_part : moved_part(&effect)) <= MOST_ROUNDING) {
            source_add(reader->source, "use --%sscale %.15g", of_people ? "population-" : "",
                       *scale);
            break;
        }
    }
    source_add(reader->source, ", or accept the change with --allow rounding");
    return RAILPLAN_BAD_INPUT;
}

static railplan_status check_changes(const struct projection *projection,
                                     const struct effect *effect, unsigned flags,
                                     const struct reader *reader) {
    const struct source *source = reader->source;
    if (effect->distortion > MOST_DISTORTION && !(flags & RAILPLAN_IMPORT_ALLOW_DISTORTION))
        return REJECT(
            source, effect->distortion_line,
            "found a distortion of %.3g%% in east-west distances here, expected at most 2%%; "
            "check that --origin is LONGITUDE,LATITUDE near the areas, project a large region as "
            "\"GIS files\" in docs/input.md shows, or accept it with --allow distortion",
            100 * effect->distortion);
    if (flags & RAILPLAN_IMPORT_ALLOW_ROUNDING)
        return RAILPLAN_OK;
    if (moved_part(effect) > MOST_ROUNDING) {
        source_describe(
            source, effect->moved_line,
            "found that rounding moves this area by %.3g%% of the areas' width, expected at most "
            "0.1%%; %s",
            100 * moved_part(effect),
            projection->degrees
                ? ""
                : "for degrees use --degrees --origin LONGITUDE,LATITUDE, and otherwise ");
        return advise_scale(*projection, false, reader);
    }
    if (effect->people_part > MOST_ROUNDING) {
        source_describe(source, effect->people_line,
                        "found that rounding changes the populations by %.3g%% of their sum, "
                        "expected at most 0.1%%; ",
                        100 * effect->people_part);
        return advise_scale(*projection, true, reader);
    }
    return RAILPLAN_OK;
}

static void summarise(const struct projection *projection, const struct effect *effect,
                      railplan_city *city) {
    const double *low = effect->low, *high = effect->high;
    bool is_inside = low[0] <= 0 && high[0] >= 0 && low[1] <= 0 && high[1] >= 0;
    city_remark(city,
                "%d areas, with x from %lld to %lld and y from %lld to %lld; the railroads cross "
                "%s that extent, at 0,0",
                city->count, llround(low[0]), llround(high[0]), llround(low[1]), llround(high[1]),
                is_inside ? "inside" : "outside");
    city_remark(city,
                "the largest rounding of a coordinate is %.3f of a grid unit, and rounding changes "
                "the populations by %.3f%%",
                effect->moved, 100 * effect->people_part);
    if (projection->degrees)
        city_remark(city, "the largest distortion of an east-west distance is %.2f%%",
                    100 * effect->distortion);
    if (projection->population_scale != 1)
        city_remark(city, "each population, and so each cost, is %.15g times the file's",
                    projection->population_scale);
    city_remark(city, "a line x=A is at %s %.15g + A / %.10g, and y=B at %s %.15g + B / %.10g",
                projection->degrees ? "longitude" : "the file's", projection->origin[0],
                projection_factor(projection, 0), projection->degrees ? "latitude" : "the file's",
                projection->origin[1], projection_factor(projection, 1));
}

railplan_status conversion_apply(const struct projection *projection, unsigned flags,
                                 struct reader *reader) {
    const struct point *end = reader->points + reader->city->count;
    railplan_status status = RAILPLAN_OK;
    for (const struct point *point = reader->points; point < end && !status; point++)
        status = check_point(projection, flags, reader->source, point);
    if (status)
        return status;
    struct effect effect = projection_effect(projection, reader);
    if ((status = check_limits(projection, &effect, reader->source)) ||
        (status = check_changes(projection, &effect, flags, reader)))
        return status;
    reader->city->count = 0;
    for (const struct point *point = reader->points; point < end; point++) {
        int32_t whole[FIELDS];
        for (int field = 0; field < FIELDS; field++)
            whole[field] = (int32_t)round(projection_value(projection, point, field));
        if (!city_add(reader->city,
                      (struct area){{whole[FIELD_X], whole[FIELD_Y]}, whole[FIELD_POPULATION]}))
            return REJECT(reader->source, point->line,
                          "found that the total cost reaches 2^62; use a smaller --scale");
    }
    summarise(projection, &effect, reader->city);
    return RAILPLAN_OK;
}

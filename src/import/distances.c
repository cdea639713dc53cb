/* Whether a lone place or the crossing lies far from the other areas, or they from its latitude. */
#include "import/judge.h"

#include "core/sort.h"

#include <math.h>

enum { MOST_LONE_PLACES = 3 };
static const double CORE_PART = 0.95; /* of the areas, which leaves out a country's far islands */
static const double MOST_STRETCH = 0.2;
static const double NEAR_METRES = 2e5; /* within which the projection is still good */

/* The areas' distances from their median, rising. */
struct spread {
    double centre[AXES];
    const int64_t *distance;
};

static int64_t distance_of(const struct spread *spread, const struct area *area) {
    return llround(hypot(area->at[0] - spread->centre[0], area->at[1] - spread->centre[1]));
}

static struct spread spread_of(const railplan_city *city, int64_t *keys) {
    struct spread spread;
    int count = city->count;
    for (int axis = 0; axis < AXES; axis++) {
        for (int i = 0; i < count; i++)
            keys[i] = (int64_t)city->areas[i].at[axis] + RAILPLAN_MAX_COORDINATE;
        int64_t median = sort_rising(keys, keys + count, count, 0)[count / 2];
        spread.centre[axis] = (double)(median - RAILPLAN_MAX_COORDINATE);
    }
    for (int i = 0; i < count; i++)
        keys[i] = distance_of(&spread, &city->areas[i]);
    spread.distance = sort_rising(keys, keys + count, count, 0);
    return spread;
}

/* Far is twice the width of the areas away from them. A few may lie close together by chance, and
 * so it is more for them: 32 times for two, and 8 times for ten. */
static bool is_far(double distance, double radius, int areas) {
    return radius > 0 && distance - radius > (2 + 60.0 / areas) * 2 * radius;
}

/* How many areas are left without the lone places. */
static int count_together(const struct spread *spread, int count) {
    int together = count, rest = count;
    for (int place = 0; place < MOST_LONE_PLACES && rest; place++) {
        int64_t furthest = spread->distance[rest - 1];
        while (rest && spread->distance[rest - 1] == furthest)
            rest--;
        if (2 * rest > count && is_far((double)furthest, (double)spread->distance[rest - 1], rest))
            together = rest;
    }
    return together;
}

static void judge_lone_places(const struct projection *projection, const struct reader *reader,
                              const struct spread *spread, int together) {
    const struct point *first = NULL;
    int lone = 0;
    for (int i = 0; i < reader->city->count; i++) {
        const struct point *point = &reader->points[i];
        double away = (double)distance_of(spread, &reader->city->areas[i]);
        /* In degrees, 0,0 is open sea. */
        bool at_sea = projection->degrees && !point->value[0] && !point->value[1] &&
                      away > NEAR_METRES * projection->scale;
        if (at_sea || away > (double)spread->distance[together - 1])
            first = lone++ ? first : point;
    }
    char others[48] = "";
    if (lone > 1)
        snprintf(others, sizeof others, ", and so do %d more", lone - 1);
    if (first)
        reader_warn(reader, first->line,
                    "this area, at %.10g,%.10g, lies far from all the rest%s; if its place is "
                    "missing or wrong, mend or delete the row",
                    first->value[0], first->value[1], others);
}

static bool judge_crossing(const struct projection *projection, const struct reader *reader,
                           const struct spread *spread, int together) {
    const double *origin = projection->origin;
    double away = hypot(spread->centre[0], spread->centre[1]), centre[AXES],
           radius = (double)spread->distance[(int)(CORE_PART * together)];
    /* A national grid's own zero is far from most towns, so only a chosen crossing is judged. */
    if (projection->degrees ? away <= 2 * radius + NEAR_METRES * projection->scale
                            : (!origin[0] && !origin[1]) || !is_far(away, radius, together))
        return true;
    for (int axis = 0; axis < AXES; axis++)
        centre[axis] = origin[axis] + spread->centre[axis] / projection_factor(projection, axis);
    centre[0] = projection->degrees ? remainder(centre[0], 360) : centre[0];
    char advice[96];
    if (4 * hypot(origin[1] - centre[0], origin[0] - centre[1]) <
        hypot(origin[0] - centre[0], origin[1] - centre[1]))
        snprintf(advice, sizeof advice, "--origin %.15g,%.15g would be near them", origin[1],
                 origin[0]);
    else
        snprintf(advice, sizeof advice, "check --origin %s",
                 projection->degrees ? "LONGITUDE,LATITUDE" : "X,Y");
    reader_warn(reader, 0,
                "the crossing lies %.0f %s from the areas, which are around %.7g,%.7g; %s",
                projection->degrees ? away / projection->scale / 1000 : away,
                projection->degrees ? "km" : "grid units", centre[0], centre[1], advice);
    return false;
}

static void judge_stretch(const struct projection *projection, const struct reader *reader) {
    double worst = 0, latitude = 0;
    for (int i = 0; i < reader->city->count; i++) {
        const double *value = reader->points[i].value;
        struct projection there = *projection;
        there.origin[1] = value[1];
        double error = projection_factor(projection, 0) / projection_factor(&there, 0) - 1;
        if (fabs(error) > fabs(worst) && (value[0] || value[1])) {
            worst = error;
            latitude = value[1];
        }
    }
    if (fabs(worst) > MOST_STRETCH)
        reader_warn(reader, 0,
                    "east-west distances are up to %.0f%% too %s, at latitude %.7g; for so large a "
                    "region, export a projected grid from a GIS",
                    100 * fabs(worst), worst > 0 ? "long" : "short", latitude);
}

void judge_distances(const struct projection *projection, const struct reader *reader,
                     int64_t *keys) {
    struct spread spread = spread_of(reader->city, keys);
    int together = count_together(&spread, reader->city->count);
    judge_lone_places(projection, reader, &spread, together);
    if (judge_crossing(projection, reader, &spread, together) && projection->degrees)
        judge_stretch(projection, reader);
}

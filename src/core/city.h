#ifndef CORE_CITY_H
#define CORE_CITY_H

#include "core/arith.h"
#include "railplan.h"

enum { AXES = 2 };
enum { CONTEST_MAX_AREAS = 15, CONTEST_MAX_COORDINATE = 10000, CONTEST_MAX_POPULATION = 1000000 };

struct area {
    int32_t at[AXES]; /* x and y, indexed by the railplan_axis of the line through them */
    int32_t population;
};

struct railplan_city {
    int count;
    int64_t base_cost;  /* with no new railroad */
    char remarks[4096]; /* the reader's, each ending a line */
    struct area areas[];
};

/* An empty city with room for `capacity` areas, or NULL. */
railplan_city *city_reserve(size_t capacity);

/* Gives back the unused room, which may move the city. */
railplan_city *city_trim(railplan_city *city);

/* Appends an area. False, and no change, if the base cost would pass RAILPLAN_MAX_COST. */
bool city_add(railplan_city *city, struct area area);

/* Adds a line to the remarks. */
void city_remark(railplan_city *city, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* What the area pays to reach an existing railroad. */
static inline int64_t area_fallback(const struct area *area) {
    return area->population * min64(distance(area->at[0], 0), distance(area->at[1], 0));
}

static inline int64_t area_cost(const struct area *area, int axis, int64_t at) {
    return area->population * distance(area->at[axis], at);
}

#endif

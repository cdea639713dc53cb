/* A city is the solver's input: a list of areas, each with a location and a population. The readers
 * and the generator build a city with these functions, and nothing changes it afterwards. */
#ifndef CORE_CITY_H
#define CORE_CITY_H

#include "core/arith.h"
#include "railplan.h"

enum { AXES = 2 };

/* These are the limits of the AtCoder task. */
enum { CONTEST_MAX_AREAS = 15, CONTEST_MAX_COORDINATE = 10000, CONTEST_MAX_POPULATION = 1000000 };

struct area {
    int32_t at[AXES]; /* x and y, indexed by the railplan_axis of a line through the area */
    int32_t population;
};

struct railplan_city {
    int count;
    int64_t base_cost;  /* the total cost with no new railroad */
    char remarks[4096]; /* the text of railplan_city_remarks */
    struct area areas[];
};

/* Returns an empty city with room for `capacity` areas, or NULL when memory runs out. */
railplan_city *city_reserve(size_t capacity);

/* Frees the room for further areas, and returns the city, which may have moved. It cannot fail. */
railplan_city *city_trim(railplan_city *city);

/* Appends an area, for which the city must have room. Returns false and changes nothing if the base
 * cost would pass RAILPLAN_MAX_COST. */
bool city_add(railplan_city *city, struct area area);

/* Appends a line to the remarks, formatted as by printf. A line that does not fit is dropped. */
void city_remark(railplan_city *city, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Returns the area's cost with no new railroad: population * min(|x|, |y|). */
static inline int64_t area_fallback(const struct area *area) {
    return area->population * min64(distance(area->at[0], 0), distance(area->at[1], 0));
}

/* Returns the area's cost if its people walk to the line at position `at` on `axis`. */
static inline int64_t area_cost(const struct area *area, int axis, int64_t at) {
    return area->population * distance(area->at[axis], at);
}

#endif

/* Implements railplan_score, which computes the cost of given lines from the definition. It is the
 * check on the solver, so it shares no code with the solver and reads the city through the public
 * interface. */
#include "core/error.h"

#include <inttypes.h>
#include <stdlib.h>

static int by_value(const void *a, const void *b) {
    int64_t difference = *(const int64_t *)a - *(const int64_t *)b;
    return (difference > 0) - (difference < 0);
}

/* Stores the positions of one axis's railroads in rising order, including the existing railroad at
 * 0, and returns their number. */
static size_t list_railroads(const railplan_line *lines, size_t count, railplan_axis axis,
                             int64_t *railroads) {
    size_t listed = 0;
    railroads[listed++] = 0;
    for (size_t i = 0; i < count; i++)
        if (lines[i].axis == axis)
            railroads[listed++] = lines[i].at;
    qsort(railroads, listed, sizeof *railroads, by_value);
    return listed;
}

/* Returns the distance from `from` to the nearest of the sorted railroads, by binary search. */
static int64_t shortest_walk(const int64_t *railroads, size_t count, int64_t from) {
    size_t low = 0, high = count - 1;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(railroads[middle] <= from ? &low : &high) = middle;
    }
    int64_t down = llabs(from - railroads[low]), up = llabs(from - railroads[high]);
    return down < up ? down : up;
}

railplan_status railplan_score(const railplan_city *city, const railplan_line *lines, size_t count,
                               int64_t *cost, railplan_error *error) {
    for (size_t i = 0; i < count; i++) {
        if (lines[i].axis != RAILPLAN_VERTICAL && lines[i].axis != RAILPLAN_HORIZONTAL)
            return FAIL(error, RAILPLAN_BAD_ARGUMENT, "line %zu has an unknown axis", i);
        if (lines[i].at < -RAILPLAN_MAX_COORDINATE || lines[i].at > RAILPLAN_MAX_COORDINATE)
            return FAIL(error, RAILPLAN_BAD_ARGUMENT,
                        "found a line at %" PRId64 ", expected -%d to %d", lines[i].at,
                        RAILPLAN_MAX_COORDINATE, RAILPLAN_MAX_COORDINATE);
    }
    int64_t *xs = calloc(count + 2, sizeof *xs);
    if (!xs)
        return FAIL_NO_MEMORY(error);
    size_t x_count = list_railroads(lines, count, RAILPLAN_VERTICAL, xs);
    int64_t *ys = xs + x_count;
    size_t y_count = list_railroads(lines, count, RAILPLAN_HORIZONTAL, ys);
    *cost = 0;
    for (size_t i = 0; i < railplan_city_size(city); i++) {
        railplan_area area = railplan_city_area(city, i);
        int64_t across = shortest_walk(xs, x_count, area.x);
        int64_t along = shortest_walk(ys, y_count, area.y);
        *cost += area.population * (across < along ? across : along);
    }
    free(xs);
    return RAILPLAN_OK;
}

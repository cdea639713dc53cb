/* Builds cities, and implements the public functions that make a city from arrays and inspect it. A
 * city is a single allocation. */
#include "core/city.h"

#include "core/error.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

railplan_city *city_reserve(size_t capacity) {
    return calloc(1, sizeof(railplan_city) + capacity * sizeof(struct area));
}

railplan_city *city_trim(railplan_city *city) {
    railplan_city *trimmed =
        realloc(city, sizeof *city + (size_t)city->count * sizeof(struct area));
    return trimmed ? trimmed : city;
}

bool city_add(railplan_city *city, struct area area) {
    int64_t cost = area_fallback(&area);
    if (cost > RAILPLAN_MAX_COST - city->base_cost)
        return false;
    city->base_cost += cost;
    city->areas[city->count++] = area;
    return true;
}

static railplan_status add_checked(railplan_city *city, railplan_area area, railplan_error *error) {
    const struct {
        const char *name;
        int64_t value;
        int low, high;
    } fields[] = {{"x", area.x, -RAILPLAN_MAX_COORDINATE, RAILPLAN_MAX_COORDINATE},
                  {"y", area.y, -RAILPLAN_MAX_COORDINATE, RAILPLAN_MAX_COORDINATE},
                  {"population", area.population, 0, RAILPLAN_MAX_POPULATION}};
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (fields[i].value < fields[i].low || fields[i].value > fields[i].high)
            return FAIL(error, RAILPLAN_BAD_INPUT, "%s[%d]: found %" PRId64 ", expected %d to %d",
                        fields[i].name, city->count, fields[i].value, fields[i].low,
                        fields[i].high);
    struct area narrow = {{(int32_t)area.x, (int32_t)area.y}, (int32_t)area.population};
    if (!city_add(city, narrow))
        return FAIL(error, RAILPLAN_BAD_INPUT,
                    "area %d: the total cost reaches 2^62, expected less; use coarser units",
                    city->count);
    return RAILPLAN_OK;
}

railplan_status railplan_city_new(size_t count, const int64_t *x, const int64_t *y,
                                  const int64_t *population, railplan_city **city,
                                  railplan_error *error) {
    *city = NULL;
    if (count < 1 || count > RAILPLAN_MAX_AREAS)
        return FAIL(error, RAILPLAN_BAD_INPUT, "found %zu areas, expected 1 to %d", count,
                    RAILPLAN_MAX_AREAS);
    if (!x || !y || !population)
        return FAIL(error, RAILPLAN_BAD_ARGUMENT, "x, y and population must not be NULL");
    railplan_city *built = city_reserve(count);
    if (!built)
        return FAIL_NO_MEMORY(error);
    for (size_t i = 0; i < count; i++) {
        railplan_status status =
            add_checked(built, (railplan_area){x[i], y[i], population[i]}, error);
        if (status) {
            free(built);
            return status;
        }
    }
    *city = built;
    return RAILPLAN_OK;
}

size_t railplan_city_size(const railplan_city *city) {
    return (size_t)city->count;
}

railplan_area railplan_city_area(const railplan_city *city, size_t index) {
    if (index >= (size_t)city->count)
        return (railplan_area){0, 0, 0};
    const struct area *area = &city->areas[index];
    return (railplan_area){area->at[0], area->at[1], area->population};
}

void railplan_city_free(railplan_city *city) {
    free(city);
}

void city_remark(railplan_city *city, const char *format, ...) {
    char line[sizeof city->remarks / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    size_t used = strlen(city->remarks);
    if (used + strlen(line) + 1 < sizeof city->remarks)
        snprintf(city->remarks + used, sizeof city->remarks - used, "%s\n", line);
}

const char *railplan_city_remarks(const railplan_city *city) {
    return city->remarks;
}

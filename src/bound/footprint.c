#include "bound/footprint.h"

#include "bound/model/grid.h"

/* There are no more than areas, nor than whole positions between the outermost. */
static int64_t most_lines(const railplan_city *city) {
    int64_t lines = 0;
    for (int axis = 0; axis < AXES; axis++) {
        int low = INT32_MAX, high = INT32_MIN;
        for (const struct area *area = city->areas; area < city->areas + city->count; area++) {
            low = min_int(low, area->at[axis]);
            high = max_int(high, area->at[axis]);
        }
        lines += min64(city->count, (int64_t)high - low + 1);
    }
    return lines;
}

struct footprint footprint_of(const railplan_city *city, int last_k, const struct tuning *tuning) {
    int64_t areas = city->count, lines = most_lines(city);
    bool iterates = !grid_is_enough(city->count, last_k, tuning ? tuning : &DEFAULT_TUNING);
    int64_t prices = min64(STATION_MEMORY, 12 * areas * min_int(last_k, 200));
    return (struct footprint){.shared = 118 * areas + 58 * lines + INT64_C(200) * last_k + prices,
                              .each_worker = (iterates ? 650 : 120) * areas + 160 * lines};
}

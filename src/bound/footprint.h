/* About how much memory a run touches, in bytes, as measured on cities of up to ten million. */
#ifndef BOUND_MODEL_FOOTPRINT_H
#define BOUND_MODEL_FOOTPRINT_H

#include "bound/model/tuning.h"
#include "core/city.h"

/* Of the prices that are kept to lend. Roots give way to stations. */
enum { ROOT_MEMORY = 16 << 20, STATION_MEMORY = 250 << 20 };

struct footprint {
    int64_t shared, each_worker;
};

/* With no tuning it takes the default. */
struct footprint footprint_of(const railplan_city *city, int last_k, const struct tuning *tuning);

#endif

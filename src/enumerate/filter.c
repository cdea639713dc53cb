/* A new scale means narrowing a K's tables again, so the scale changes only when the best cost has
 * fallen a long way. */
#include "enumerate/filter.h"

/* A scale is kept until the range has shrunk by 1 / TOLERATED_LOSS. */
enum { TOLERATED_LOSS = 4 };

struct filters *filters_new(const struct tables *tables, struct arena *arena) {
    struct filters *filters;
    uint8_t(*strips)[STRIP_LANES];
    size_t each = (size_t)tables->group_start[tables->digits.low + 1] * (size_t)tables->areas;
    ARENA_NEW(arena, filters, 1);
    ARENA_NEW(arena, strips, each * (size_t)(tables->areas + 1));
    if (arena->failed)
        return NULL;
    for (size_t k = 0; k <= (size_t)tables->areas; k++)
        filters->of_k[k].strip = strips + k * each;
    return filters;
}

bool filter_rescale(struct filter *filter, int64_t range) {
    struct scale *scale = &filter->scale;
    bool exact = scale->range < SATURATED;
    if (scale->range && (exact || range > scale->range - scale->range / TOLERATED_LOSS))
        return false;
    *scale = (struct scale){.range = max64(range, 1)};
    while (scale->range >> scale->shift >> (MULTIPLIER_BITS - 4))
        scale->shift++;
    int64_t steps = max64(SATURATED - 1, ((scale->range - 1) >> scale->shift));
    scale->multiplier = (uint32_t)(((SATURATED - 1) << MULTIPLIER_BITS) / steps);
    filter->groups_ready = 0;
    return true;
}

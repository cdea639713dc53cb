/* Costs rounded down to 8 bits, at a scale for each K. Only what an area pays above its floor is
 * rounded. The floors are added exactly, so near-ties between owners never pass the filter. */
#ifndef RAILPLAN_ENUMERATE_FILTER_H
#define RAILPLAN_ENUMERATE_FILTER_H

#include "enumerate/tables.h"

enum { SATURATED = 255, MULTIPLIER_BITS = 16 };
enum { WALK_ROW = (1 << MAX_MIDDLE_DIGITS) + 16 }; /* so that rows fall in different cache sets */

struct scale {
    int64_t range; /* the most that a better leaf may pay above the floors, plus 1 */
    int shift;
    uint32_t multiplier;
};

/* Rounding down, the narrow costs of a leaf sum to no more than the narrow value of its cost. */
static inline uint32_t narrow(struct scale scale, int64_t cost) {
    int64_t clamped = min64(max64(cost, 0), 2 * (scale.range - 1) + 1);
    uint32_t scaled = (uint32_t)(clamped >> scale.shift) * scale.multiplier >> MULTIPLIER_BITS;
    return scaled < SATURATED ? scaled : SATURATED;
}

/* A worker's narrow costs for one K, kept from task to task. A `quad` holds one cost four times,
 * because x86 broadcasts 32 bits straight from memory but needs an arithmetic port for 8. */
struct filter {
    alignas(CACHE_LINE) uint32_t line_quad[MAX_MIDDLE_DIGITS][AXES][PADDED_AREAS];
    uint8_t (*strip)[STRIP_LANES]; /* [strip * areas + area] */
    struct scale scale;
    unsigned groups_ready; /* a bit for each number of lines in the low digits */
};

struct filters {
    alignas(CACHE_LINE) uint32_t walk_quad[MAX_DIGITS][WALK_ROW];
    struct filter of_k[MAX_DIGITS + 1];
};

/* NULL when memory runs out. */
struct filters *filters_new(const struct tables *tables, struct arena *arena);

/* Fits the scale to the cost to beat, unless it is close enough. Returns whether it changed. */
bool filter_rescale(struct filter *filter, int64_t range);

#endif

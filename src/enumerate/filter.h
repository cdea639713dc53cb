/* Rounds costs down to 8 bits, so that the kernel can reject many leaves with one vector
 * instruction. A rounded cost is called narrow. Each K has its own scale, which is fitted to the
 * best cost known for that K.
 *
 * Only the part of an area's cost above its floor (see tables.h) is rounded, and the floors are
 * added exactly. Otherwise large floors would use up the 8 bits, and many near-ties would pass the
 * filter. */
#ifndef RAILPLAN_ENUMERATE_FILTER_H
#define RAILPLAN_ENUMERATE_FILTER_H

#include "enumerate/tables.h"

enum { SATURATED = 255, MULTIPLIER_BITS = 16 };

/* The padding makes the rows of walk_quad fall in different cache sets. */
enum { WALK_ROW = (1 << MAX_MIDDLE_DIGITS) + 16 };

/* A cost is narrowed to (cost >> shift) * multiplier / 2^MULTIPLIER_BITS. */
struct scale {
    int64_t range; /* the most that a better leaf may pay above the floors, plus 1 */
    int shift;
    uint32_t multiplier;
};

/* Returns the narrow value of a cost, from 0 to SATURATED. It rounds down, so the narrow costs of a
 * leaf's areas add up to no more than the narrow value of their total. */
static inline uint32_t narrow(struct scale scale, int64_t cost) {
    int64_t clamped = min64(max64(cost, 0), 2 * (scale.range - 1) + 1);
    uint32_t scaled = (uint32_t)(clamped >> scale.shift) * scale.multiplier >> MULTIPLIER_BITS;
    return scaled < SATURATED ? scaled : SATURATED;
}

/* One worker's narrow costs for one K, which it keeps from task to task. A "quad" is 32 bits that
 * hold one narrow cost four times. x86 can broadcast 32 bits straight from memory, but needs an
 * arithmetic port to broadcast 8. */
struct filter {
    alignas(CACHE_LINE) uint32_t line_quad[MAX_MIDDLE_DIGITS][AXES][PADDED_AREAS];
    uint8_t (*strip)[STRIP_LANES]; /* the strips' narrow costs, at [strip * areas + area] */
    struct scale scale;
    unsigned groups_ready; /* bit i is set if the strips with i lines are narrowed at this scale */
};

/* All of one worker's filters. walk_quad[area][walk] is scratch space for the kernel. */
struct filters {
    alignas(CACHE_LINE) uint32_t walk_quad[MAX_DIGITS][WALK_ROW];
    struct filter of_k[MAX_DIGITS + 1];
};

/* Allocates one worker's filters in the arena. Returns NULL if memory runs out. */
struct filters *filters_new(const struct tables *tables, struct arena *arena);

/* Fits the filter's scale to `range`, the cost to beat minus the floors, unless the present scale
 * is close enough. Returns true if the scale changed, and then the caller must narrow the costs
 * again. */
bool filter_rescale(struct filter *filter, int64_t range);

#endif

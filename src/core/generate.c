/* Makes the random cities of `railplan gen`, in seven families. Locations are distinct, and lie
 * within a given range of both axes. Each random draw is a statement of its own, because C leaves
 * the order of evaluation within an expression to the compiler. */
#include "core/arena.h"
#include "core/city.h"
#include "core/error.h"
#include "core/random.h"

#include <inttypes.h>
#include <stdlib.h>

/* These lengths are for the default range of 10,000, and grow in proportion to the range. */
enum {
    CLUSTER_CENTRE_RANGE = 8000,
    CLUSTER_SPREAD = 400,
    DIAGONAL_SPREAD = 200,
    LADDER_START = 5000,
    LADDER_STEP = 40,
};

enum { MAX_CLUSTERS = 12, SKEWED_LEAST_POPULATION = 50, LADDER_POPULATION = 7 };

/* After this many draws in a row find their location taken, the range counts as full. */
enum { MOST_MISSES = 1000 };

struct generator {
    uint64_t random;
    railplan_family family;
    int count, range;
    int clusters, centre[MAX_CLUSTERS][AXES];
    int lattice_range;
    /* The family "ladder" uses this many positions on each axis, and pairs them by a permutation.
     */
    int position_count, *shuffled;
    railplan_city *city;
    int *taken; /* A hash set of the areas so far, by location. Each entry is an index plus 1. */
    size_t taken_size;
};

static int scaled(const struct generator *g, int length) {
    return (int)((int64_t)length * g->range / CONTEST_MAX_COORDINATE);
}

static int draw_within(struct generator *g, int range) {
    return random_between(&g->random, -range, range);
}

static void prepare(struct generator *g) {
    g->clusters = min_int(MAX_CLUSTERS, max_int(2, g->count / 12));
    for (int c = 0; c < g->clusters; c++)
        for (int axis = 0; axis < AXES; axis++)
            g->centre[c][axis] = draw_within(g, scaled(g, CLUSTER_CENTRE_RANGE));
    g->lattice_range = 2;
    while ((g->lattice_range + 1) * (g->lattice_range + 1) <= g->count)
        g->lattice_range++;
    for (int i = 0; i < g->position_count; i++) {
        int other = random_between(&g->random, 0, i);
        g->shuffled[i] = g->shuffled[other];
        g->shuffled[other] = i;
    }
}

/* To fit every position in the range, the step narrows first, and then the start moves back. */
static int ladder_position(const struct generator *g, int place) {
    int start = scaled(g, LADDER_START);
    int step = max_int(1, min_int(scaled(g, LADDER_STEP), (g->range - start) / g->position_count));
    return min_int(start, g->range - step * g->position_count) + step * (place + 1);
}

static void draw_location(struct generator *g, int32_t *at) {
    if (g->family == RAILPLAN_FAMILY_CLUSTER) {
        const int *centre = g->centre[random_between(&g->random, 0, g->clusters - 1)];
        for (int axis = 0; axis < AXES; axis++) {
            at[axis] = centre[axis];
            for (int term = 0; term < 3; term++) /* The sum is close to a normal distribution. */
                at[axis] += draw_within(g, scaled(g, CLUSTER_SPREAD));
        }
    } else if (g->family == RAILPLAN_FAMILY_DIAGONAL) {
        int half_full = min_int(g->count / g->range, g->range) / 2;
        int spread = max_int(scaled(g, DIAGONAL_SPREAD), half_full);
        at[0] = draw_within(g, g->range - spread);
        at[1] = at[0] + draw_within(g, spread);
    } else if (g->family == RAILPLAN_FAMILY_LADDER) {
        int place = g->city->count % g->position_count, lap = g->city->count / g->position_count;
        at[0] = ladder_position(g, place);
        at[1] = ladder_position(g, g->shuffled[(place + lap) % g->position_count]);
    } else {
        for (int axis = 0; axis < AXES; axis++)
            at[axis] =
                draw_within(g, g->family == RAILPLAN_FAMILY_LATTICE ? g->lattice_range : g->range);
    }
}

static int draw_population(struct generator *g) {
    switch (g->family) {
    case RAILPLAN_FAMILY_EQUAL:
        return 1;
    case RAILPLAN_FAMILY_LATTICE:
        return random_between(&g->random, 1, 3);
    case RAILPLAN_FAMILY_LADDER:
        return LADDER_POPULATION;
    case RAILPLAN_FAMILY_SKEWED: {
        /* This is a Pareto distribution: one area in m has at least m times the minimum. */
        int rank = random_between(&g->random, 1, CONTEST_MAX_POPULATION);
        return min_int(CONTEST_MAX_POPULATION,
                       SKEWED_LEAST_POPULATION * CONTEST_MAX_POPULATION / rank);
    }
    default:
        return random_between(&g->random, 1, CONTEST_MAX_POPULATION);
    }
}

/* Reserves the location for the next area. Returns false if an earlier area stands there. */
static bool take_location(struct generator *g, const int32_t *at) {
    uint64_t hash = (uint64_t)(uint32_t)at[0] << 32 | (uint32_t)at[1];
    size_t slot = (size_t)(random_next(&hash) % g->taken_size);
    for (; g->taken[slot]; slot = (slot + 1) % g->taken_size) {
        const int32_t *other = g->city->areas[g->taken[slot] - 1].at;
        if (other[0] == at[0] && other[1] == at[1])
            return false;
    }
    g->taken[slot] = g->city->count + 1;
    return true;
}

static railplan_status fill_city(struct generator *g, railplan_error *error) {
    prepare(g);
    for (int misses = 0; g->city->count < g->count;) {
        struct area area;
        draw_location(g, area.at);
        area.population = draw_population(g);
        misses = take_location(g, area.at) ? 0 : misses + 1;
        if (misses == MOST_MISSES)
            return FAIL(error, RAILPLAN_BAD_ARGUMENT,
                        "a range of %d has no room for %d distinct locations of this family; widen "
                        "the range, or ask for fewer areas",
                        g->range, g->count);
        if (!misses && !city_add(g->city, area))
            return FAIL(error, RAILPLAN_BAD_ARGUMENT,
                        "with a range of %d the total cost would reach 2^62, the solver's limit; "
                        "narrow the range to about %.0f, or use the family equal",
                        g->range, 0.9 * g->range * g->city->count / g->count);
    }
    return RAILPLAN_OK;
}

const char *railplan_family_name(railplan_family family) {
    static const char *const names[] = {"uniform",  "equal",  "cluster", "lattice",
                                        "diagonal", "skewed", "ladder"};
    return (size_t)family < COUNT_OF(names) ? names[family] : NULL;
}

railplan_status railplan_city_generate(railplan_family family, size_t count, uint64_t seed,
                                       railplan_city **city, railplan_error *error) {
    return railplan_city_generate_with(family, count, seed, CONTEST_MAX_COORDINATE, city, error);
}

railplan_status railplan_city_generate_with(railplan_family family, size_t count, uint64_t seed,
                                            int64_t range, railplan_city **city,
                                            railplan_error *error) {
    *city = NULL;
    if (!railplan_family_name(family))
        return FAIL(error, RAILPLAN_BAD_ARGUMENT, "unknown family %d", (int)family);
    if (count < 1 || count > RAILPLAN_MAX_AREAS)
        return FAIL(error, RAILPLAN_BAD_ARGUMENT, "asked for %zu areas, expected 1 to %d", count,
                    RAILPLAN_MAX_AREAS);
    if (range < 1 || range > RAILPLAN_MAX_COORDINATE)
        return FAIL(error, RAILPLAN_BAD_ARGUMENT,
                    "asked for a range of %" PRId64 ", expected 1 to %d", range,
                    RAILPLAN_MAX_COORDINATE);
    if (family == RAILPLAN_FAMILY_LATTICE && range != CONTEST_MAX_COORDINATE)
        return FAIL(
            error, RAILPLAN_BAD_ARGUMENT,
            "the family lattice takes no range, because its size follows from the number of areas");
    struct arena arena = {0};
    struct generator g = {.random = seed,
                          .family = family,
                          .count = (int)count,
                          .range = (int)range,
                          .position_count = (int)min64((int64_t)count, 2 * range),
                          .taken_size = 2 * count};
    ARENA_NEW(&arena, g.shuffled, g.position_count);
    ARENA_NEW(&arena, g.taken, g.taken_size);
    g.city = arena.failed ? NULL : city_reserve(count);
    railplan_status status = g.city ? fill_city(&g, error) : FAIL_NO_MEMORY(error);
    arena_free(&arena);
    if (status)
        free(g.city);
    else
        *city = g.city;
    return status;
}

/* The seven families of random city. All keep to the contest's coordinate and population ranges
 * and to distinct locations. Each random draw is a statement of its own, because C leaves the order
 * of evaluation within an expression to the compiler. */
#include "core/arena.h"
#include "core/city.h"
#include "core/error.h"
#include "core/random.h"

enum {
    EDGE = CONTEST_MAX_COORDINATE,
    MAX_CLUSTERS = 12,
    CLUSTER_CENTRE_EDGE = 8000,
    CLUSTER_SPREAD = 400,
    DIAGONAL_SPREAD = 200,
    SKEWED_LEAST_POPULATION = 50,
    LADDER_START = 5000,
    LADDER_STEP = 40,
    LADDER_POPULATION = 7,
};

struct generator {
    uint64_t random;
    int count;
    int clusters, centre[MAX_CLUSTERS][AXES];
    int lattice_edge;
    int rung_count, *rung_order;
    uint32_t *taken; /* an open-addressed set of locations */
    size_t taken_size;
};

static void prepare(struct generator *g) {
    g->clusters = min_int(MAX_CLUSTERS, max_int(2, g->count / 12));
    for (int c = 0; c < g->clusters; c++)
        for (int axis = 0; axis < AXES; axis++)
            g->centre[c][axis] =
                random_between(&g->random, -CLUSTER_CENTRE_EDGE, CLUSTER_CENTRE_EDGE);
    g->lattice_edge = 2;
    while ((g->lattice_edge + 1) * (g->lattice_edge + 1) <= g->count)
        g->lattice_edge++;
    g->rung_count = min_int(g->count, 2 * EDGE);
    for (int i = 0; i < g->rung_count; i++) {
        int other = random_between(&g->random, 0, i);
        g->rung_order[i] = g->rung_order[other];
        g->rung_order[other] = i;
    }
}

/* The step narrows, and only then the start moves back, as far as needed to fit every rung. */
static int rung_position(const struct generator *g, int rung) {
    int step = max_int(1, min_int(LADDER_STEP, (EDGE - LADDER_START) / g->rung_count));
    int start = min_int(LADDER_START, EDGE - step * g->rung_count);
    return start + step * (rung + 1);
}

static void draw_location(struct generator *g, railplan_family family, int index, int32_t *at) {
    if (family == RAILPLAN_FAMILY_CLUSTER) {
        const int *centre = g->centre[random_between(&g->random, 0, g->clusters - 1)];
        for (int axis = 0; axis < AXES; axis++) {
            at[axis] = centre[axis];
            for (int term = 0; term < 3; term++) /* close to a normal distribution */
                at[axis] += random_between(&g->random, -CLUSTER_SPREAD, CLUSTER_SPREAD);
        }
    } else if (family == RAILPLAN_FAMILY_DIAGONAL) {
        int spread = max_int(DIAGONAL_SPREAD, g->count / EDGE / 2); /* about half full at most */
        at[0] = random_between(&g->random, spread - EDGE, EDGE - spread);
        at[1] = at[0] + random_between(&g->random, -spread, spread);
    } else if (family == RAILPLAN_FAMILY_LADDER) {
        int rung = index % g->rung_count, lap = index / g->rung_count;
        at[0] = rung_position(g, rung);
        at[1] = rung_position(g, g->rung_order[(rung + lap) % g->rung_count]);
    } else {
        int edge = family == RAILPLAN_FAMILY_LATTICE ? g->lattice_edge : EDGE;
        for (int axis = 0; axis < AXES; axis++)
            at[axis] = random_between(&g->random, -edge, edge);
    }
}

static int draw_population(struct generator *g, railplan_family family) {
    switch (family) {
    case RAILPLAN_FAMILY_EQUAL:
        return 1;
    case RAILPLAN_FAMILY_LATTICE:
        return random_between(&g->random, 1, 3);
    case RAILPLAN_FAMILY_LADDER:
        return LADDER_POPULATION;
    case RAILPLAN_FAMILY_SKEWED: { /* Pareto: one area in m has m times the least population */
        int rank = random_between(&g->random, 1, CONTEST_MAX_POPULATION);
        return min_int(CONTEST_MAX_POPULATION,
                       SKEWED_LEAST_POPULATION * CONTEST_MAX_POPULATION / rank);
    }
    default:
        return random_between(&g->random, 1, CONTEST_MAX_POPULATION);
    }
}

/* False if an earlier area stands there. */
static bool take_location(struct generator *g, const int32_t *at) {
    uint32_t key = (uint32_t)((at[0] + EDGE) * (2 * EDGE + 1) + at[1] + EDGE + 1);
    uint64_t hash = key;
    size_t slot = (size_t)(random_next(&hash) % g->taken_size);
    for (; g->taken[slot]; slot = (slot + 1) % g->taken_size)
        if (g->taken[slot] == key)
            return false;
    g->taken[slot] = key;
    return true;
}

const char *railplan_family_name(railplan_family family) {
    static const char *const names[] = {"uniform",  "equal",  "cluster", "lattice",
                                        "diagonal", "skewed", "ladder"};
    return (size_t)family < COUNT_OF(names) ? names[family] : NULL;
}

railplan_status railplan_city_generate(railplan_family family, size_t count, uint64_t seed,
                                       railplan_city **city, railplan_error *error) {
    *city = NULL;
    if (!railplan_family_name(family))
        return FAIL(error, RAILPLAN_BAD_ARGUMENT, "unknown family %d", (int)family);
    if (count < 1 || count > RAILPLAN_MAX_AREAS)
        return FAIL(error, RAILPLAN_BAD_ARGUMENT, "asked for %zu areas, expected 1 to %d", count,
                    RAILPLAN_MAX_AREAS);
    struct arena arena = {0};
    struct generator g = {.random = seed, .count = (int)count, .taken_size = 2 * count};
    ARENA_NEW(&arena, g.rung_order, min_int(g.count, 2 * EDGE));
    ARENA_NEW(&arena, g.taken, g.taken_size);
    railplan_city *built = arena.failed ? NULL : city_reserve(count);
    if (built)
        prepare(&g);
    while (built && built->count < g.count) {
        struct area area;
        draw_location(&g, family, built->count, area.at);
        area.population = draw_population(&g, family);
        if (take_location(&g, area.at))
            city_add(built, area);
    }
    arena_free(&arena);
    *city = built;
    return built ? RAILPLAN_OK : FAIL_NO_MEMORY(error);
}

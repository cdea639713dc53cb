/* Both methods against the problem's definition and its symmetries. */
#include "test.h"

#include "core/random.h"

enum { EDGE = 3, GRID_LINES = 4 * EDGE };

/* Tries every subset of the grid's lines, and so assumes nothing about where good lines lie. */
static void solve_by_brute_force(const struct sketch *city, int64_t best[GRID_LINES + 1]) {
    for (int k = 0; k <= GRID_LINES; k++)
        best[k] = INT64_MAX;
    for (unsigned set = 0; set < 1U << GRID_LINES; set++) {
        int64_t total = 0;
        for (int i = 0; i < city->count; i++) {
            int64_t walk = min64(distance(city->x[i], 0), distance(city->y[i], 0));
            for (unsigned rest = set; rest; rest &= rest - 1) {
                int line = __builtin_ctz(rest), at = line / 2 - EDGE;
                walk = min64(walk, distance(line % 2 ? city->y[i] : city->x[i], at + (at >= 0)));
            }
            total += walk * city->population[i];
        }
        for (int k = __builtin_popcount(set); k <= GRID_LINES; k++)
            best[k] = min64(best[k], total);
    }
}

TEST(both_methods_match_brute_force) {
    for (test_seed = 0; test_seed < 150; test_seed++) {
        uint64_t random = test_seed;
        struct sketch sketch = {.count = 1 + (int)(test_seed % 9)};
        for (int i = 0; i < sketch.count; i++) {
            sketch.x[i] = random_between(&random, -EDGE, EDGE);
            sketch.y[i] = random_between(&random, -EDGE, EDGE);
            sketch.population[i] = random_between(&random, 0, 20);
        }
        int64_t best[GRID_LINES + 1];
        solve_by_brute_force(&sketch, best);
        railplan_city *city = city_of(&sketch);
        for (int method = RAILPLAN_METHOD_ENUMERATE; method <= RAILPLAN_METHOD_BOUND; method++) {
            railplan_options options = test_options((railplan_method)method, 1);
            railplan_result *result = prove(city, &options);
            for (int k = 0; k <= sketch.count; k++)
                CHECK(railplan_result_cost(result, (size_t)k) == best[k]);
            railplan_result_free(result);
        }
        railplan_city_free(city);
    }
}

enum change { REFLECT_X, REFLECT_Y, SWAP_AXES, REORDER, SEGMENT, CROWD, CHANGES };

static struct sketch changed(const struct sketch *from, enum change change) {
    struct sketch to = {.count = from->count};
    for (int i = 0; i < to.count; i++) {
        int source = change == REORDER ? (to.count + 2 - i) % to.count : i;
        int64_t x = from->x[source], y = from->y[source], segment = change == SEGMENT ? 3 : 1;
        to.x[i] = segment * (change == REFLECT_X ? -x : change == SWAP_AXES ? y : x);
        to.y[i] = segment * (change == REFLECT_Y ? -y : change == SWAP_AXES ? x : y);
        to.population[i] = from->population[source] * (change == CROWD ? 3 : 1);
    }
    return to;
}

static railplan_result *prove_sketch(const struct sketch *sketch) {
    railplan_city *city = city_of(sketch);
    railplan_options options = test_options(RAILPLAN_METHOD_AUTO, 1);
    railplan_result *result = prove(city, &options);
    railplan_city_free(city);
    return result;
}

TEST(costs_survive_reflection_swapping_reordering_and_scaling) {
    for (uint64_t round = 0; round < 12; round++) {
        /* The first four kinds of eight have room to be scaled. */
        struct sketch sketch = awkward_sketch(round / 4 * 8 + round % 4, round < 8 ? 11 : 45);
        railplan_result *original = prove_sketch(&sketch);
        for (int change = 0; change < CHANGES; change++) {
            struct sketch other = changed(&sketch, (enum change)change);
            railplan_result *result = prove_sketch(&other);
            for (size_t k = 0; k <= (size_t)sketch.count; k++)
                CHECK(railplan_result_cost(result, k) ==
                      railplan_result_cost(original, k) * (change >= SEGMENT ? 3 : 1));
            railplan_result_free(result);
        }
        railplan_result_free(original);
    }
}

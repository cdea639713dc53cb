/* Cities of the kinds that stall a plain tree. */
#include "test.h"

#include "core/random.h"
#include "solve/result.h"

/* Copies of one group along the diagonal, some near enough to serve each other. */
static railplan_city *copies(uint64_t seed, int size, int count) {
    struct sketch sketch = {.count = size * count};
    uint64_t random = test_seed = seed;
    int apart = seed % 3 ? 10000 : 400;
    for (int i = 0; i < sketch.count; i++) {
        sketch.x[i] =
            i < size ? apart + random_between(&random, 0, 8) * 10 : sketch.x[i - size] + apart;
        sketch.y[i] =
            i < size ? apart + random_between(&random, 0, 8) * 10 : sketch.y[i - size] + apart;
        sketch.population[i] = seed % 2 ? random_between(&random, 1000, 1010) : 1;
    }
    return city_of(&sketch);
}

TEST(bound_matches_enumerate_on_separate_groups) {
    uint64_t fired = 0, tried = cities(300);
    for (uint64_t seed = 0; seed < tried; seed++) {
        railplan_city *city = copies(seed, 3 + (int)(seed % 5 / 3), 3);
        railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
        railplan_result *result = prove(city, &options);
        fired += result->stats.groups > 1;
        options.method = RAILPLAN_METHOD_ENUMERATE;
        check_agrees(result, city, &options, false);
        railplan_result_free(result);
        railplan_city_free(city);
    }
    CHECK(2 * fired >= tried);
}

static void check_few_nodes(const struct sketch *sketch, uint64_t most) {
    railplan_city *city = city_of(sketch);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    railplan_result *result = prove(city, &options);
    CHECK(railplan_result_count(result, RAILPLAN_COUNT_NODES) < most);
    railplan_result_free(result);
    railplan_city_free(city);
}

TEST(tied_groups_do_not_multiply) {
    struct sketch sketch = {.count = 32};
    for (int i = 0; i < sketch.count; i++) {
        sketch.x[i] = 5000 * (1 + i / 4) + 7 * (i % 4);
        sketch.y[i] = 5000 * (1 + i / 4) + 7 * ((int[]){2, 0, 3, 1})[i % 4];
        sketch.population[i] = 1;
    }
    check_few_nodes(&sketch, 10000);
}

TEST(a_full_grid_is_split_on_its_lines) {
    struct sketch sketch = {.count = 13 * 11};
    for (int i = 0; i < sketch.count; i++) {
        sketch.x[i] = 900 + 10 * (i % 13);
        sketch.y[i] = 900 + 27 * (i / 13);
        sketch.population[i] = 1;
    }
    check_few_nodes(&sketch, 5000);
}

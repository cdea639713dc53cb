/* Cities of the kinds that stall a plain tree. */
#include "test.h"

#include "core/random.h"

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
        TUNE(options, "");
        railplan_result *result = prove(city, &options);
        fired += options.probes.tuning->uses[RULE_groups];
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

/* Far from the axes, so that only new lines help. */
static struct sketch rotated_grid(uint64_t seed, int columns, int count) {
    struct sketch sketch = {.count = count};
    uint64_t random = test_seed = seed;
    int along = random_between(&random, 700, 900), across = random_between(&random, 300, 600);
    for (int i = 0; i < count; i++) {
        sketch.x[i] = 900000 + along * (i % columns) - across * (i / columns);
        sketch.y[i] = 900000 + across * (i % columns) + along * (i / columns);
        sketch.population[i] = seed % 2 ? random_between(&random, 1000, 1010) : 1;
    }
    return sketch;
}

/* Each is its own mirror image, so that a vertical line and a horizontal one tie. */
static struct sketch diamonds(uint64_t seed, int count) {
    struct sketch sketch = {.count = 4 * count};
    uint64_t random = test_seed = seed;
    int apart = random_between(&random, 30, 300);
    for (int i = 0; i < sketch.count; i++) {
        sketch.x[i] = apart * (1 + i / 4) + ((int[]){0, 1, 2, 1})[i % 4];
        sketch.y[i] = apart * (1 + i / 4) + ((int[]){1, 0, 1, 2})[i % 4];
        sketch.population[i] = 1;
    }
    return sketch;
}

static void compare_and_count(const struct sketch *sketch, const char *settings,
                              uint64_t uses[RULES]) {
    railplan_city *city = city_of(sketch);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    TUNE(options, settings);
    railplan_result *result = prove(city, &options);
    for (int rule = 0; rule < RULES; rule++)
        uses[rule] += options.probes.tuning->uses[rule];
    options.method = RAILPLAN_METHOD_ENUMERATE;
    check_agrees(result, city, &options, false);
    railplan_result_free(result);
    railplan_city_free(city);
}

TEST(bound_matches_enumerate_on_windows_and_bands) {
    uint64_t uses[RULES] = {0};
    uint64_t tried = 8 + cities(40);
    for (uint64_t seed = 0; seed < tried; seed++) {
        struct sketch sketch =
            seed % 5 == 4 ? diamonds(seed, 4) : rotated_grid(seed, 3 + (int)(seed / 4 % 2), 15);
        compare_and_count(&sketch, seed / 2 % 2 ? WIDE_BANDS : WIDE_BANDS NO_LOCAL_SEARCH TINY_JOBS,
                          uses);
        compare_and_count(&sketch, WIDE_BANDS NO_LOCAL_SEARCH "useful_rise=10", uses);
    }
    CHECK(uses[RULE_window_splits] >= tried && uses[RULE_bands] >= tried);
}

TEST(a_rotated_grid_is_split_on_windows) {
    struct sketch sketch = rotated_grid(2, 9, 81);
    check_few_nodes(&sketch, 8000);
}

TEST(groups_that_share_lines_need_few_nodes) {
    struct sketch sketch = diamonds(1, 17);
    check_few_nodes(&sketch, 35000);
}

/* Evenly spaced along both axes in a random order, so that the curve of costs is nearly straight.
 */
static struct sketch permutation(uint64_t seed, int count) {
    struct sketch sketch = {.count = count};
    uint64_t random = test_seed = seed;
    for (int i = 0; i < count; i++) {
        int other = random_between(&random, 0, i);
        sketch.y[i] = sketch.y[other];
        sketch.y[other] = sketch.x[i] = i + 1;
        sketch.population[i] = random_between(&random, 1000, 1010);
    }
    return sketch;
}

TEST(near_ties_are_split_well_despite_a_poor_plan) {
    struct sketch sketch = permutation(6, 110);
    check_few_nodes(&sketch, 20000);
}

TEST(a_root_follows_its_fee_past_a_bend_in_the_curve) {
    struct sketch sketch = permutation(1, 84);
    check_few_nodes(&sketch, 5000);
}

/* Most of the cost is settled, so the prices that are left must move by much of themselves. */
TEST(refinement_closes_near_ties_at_huge_coordinates) {
    const uint64_t seeds[] = {324, 1148};
    for (size_t i = 0; i < COUNT_OF(seeds); i++) {
        struct sketch sketch = awkward_sketch(seeds[i], 30 + (int)(seeds[i] % 31));
        check_few_nodes(&sketch, 10000);
    }
}

/* Between them, these reach every rule. */
static railplan_city *city_for_rules(int number, const char **settings) {
    static const char *const tunings[] = {
        "", CURVE_ALWAYS "jobs_before_trees=1 interval_width=1 pass_tolerance=1 spread_plan=0",
        GRIDS_ALWAYS "box_intervals=1e4", WIDE_BANDS NO_LOCAL_SEARCH "useful_rise=10",
        "overshoot=0 first_annealing=1 crowded_rows=0"};
    *settings = tunings[number % COUNT_OF(tunings)];
    struct sketch sketch;
    switch (number / COUNT_OF(tunings)) {
    case 0:
        return copies(1, 4, 3);
    case 1:
        sketch = rotated_grid(2, 4, 15);
        return city_of(&sketch);
    case 2:
        return awkward_city(5, 14);
    case 3:
        return awkward_city(4, 30);
    case 4:
        return family_city(RAILPLAN_FAMILY_LADDER, 1, 40);
    case 5:
        return family_city(RAILPLAN_FAMILY_LATTICE, 1, 150);
    default:
        return NULL;
    }
}

/* Each rule is switched off in the first two cities that use it. Those past the reach of enumerate
 * are compared with the default. */
TEST(the_answers_are_the_same_with_any_one_rule_off) {
#define RULE(name, reason) #name,
#define NUMBER(type, name, value, least, most, reason)
    const char *const names[] = {
#include "bound/model/tuning_table.h"
    };
    int tried[RULES] = {0};
    const char *settings;
    railplan_city *city;
    for (int number = 0; (city = city_for_rules(number, &settings)); number++) {
        railplan_result *expected = prove(city, NULL);
        railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 3);
        options.repeatable = true;
        TUNE(options, settings);
        check_agrees(expected, city, &options, false);
        bool used[RULES];
        for (int rule = 0; rule < RULES; rule++)
            used[rule] = options.probes.tuning->uses[rule];
        for (int rule = 0; rule < RULES; rule++) {
            if (!used[rule] || tried[rule]++ >= (int)cities(2))
                continue;
            char changed[400];
            snprintf(changed, sizeof changed, "%s %s=0", settings, names[rule]);
            TUNE(options, changed);
            check_agrees(expected, city, &options, false);
        }
        railplan_result_free(expected);
        railplan_city_free(city);
    }
    for (int rule = 0; rule < RULES; rule++)
        if (!tried[rule])
            test_fail(__FILE__, __LINE__, names[rule]);
}

#include "test.h"

#include "core/random.h"
#include "enumerate/tables.h"
#include "solve/result.h"

TEST(enumerate_gives_one_plan_on_every_kernel_and_thread_count) {
    const int threads[] = {1, 2, 3, 30}; /* these sizes have at most 27 tasks */
    for (uint64_t seed = 0; seed < 42; seed++) {
        railplan_city *city = awkward_city(seed, 1 + (int)(seed % 13));
        railplan_options options = test_options(RAILPLAN_METHOD_ENUMERATE, 1);
        railplan_result *expected = prove(city, &options);
        CHECK(railplan_result_count(expected, RAILPLAN_COUNT_LEAVES) == power_of_3(city->count));
        for (options.kernel = RAILPLAN_KERNEL_PORTABLE; railplan_kernel_supported(options.kernel);
             options.kernel++)
            for (size_t i = 0; i < COUNT_OF(threads); i++) {
                options.threads = threads[i];
                check_agrees(expected, city, &options, true);
            }
        railplan_result_free(expected);
        railplan_city_free(city);
    }
}

/* From 17 areas a walk's costs fill two of the widest vectors. */
TEST(enumerate_matches_bound_at_17_areas) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_SKEWED, 3, 17);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 2);
    railplan_result *expected = prove(city, &options);
    options.method = RAILPLAN_METHOD_ENUMERATE;
    for (options.kernel = RAILPLAN_KERNEL_PORTABLE; railplan_kernel_supported(options.kernel);
         options.kernel++)
        check_agrees(expected, city, &options, false);
    railplan_result_free(expected);
    railplan_city_free(city);
}

/* Each area is a middle digit or not by its reach, so only many cities try every digit's lines.
 * From 19 areas the tasks are split, and from 22 they walk the most middle digits. */
TEST(enumerate_matches_bound_on_split_tasks) {
    for (uint64_t seed = 0; seed < cities(14); seed++) {
        railplan_city *city = family_city(seed % 7, seed, 19 + (int)seed % 4);
        railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 2);
        railplan_result *expected = prove(city, &options);
        options.method = RAILPLAN_METHOD_ENUMERATE;
        check_agrees(expected, city, &options, false);
        railplan_result_free(expected);
        railplan_city_free(city);
    }
}

/* The best ten lines are owned by the ten heavy areas. Each goes one way only, to serve a light
 * follower too. So a fault in any digit's direction shows. */
static railplan_city *city_of_followers(int count) {
    struct sketch sketch = {.count = count};
    for (int i = 0; i < count; i++) {
        bool heavy = 8 <= i && i < 18;
        int leader = heavy ? i : 8 + (i < 8 ? i : i - 10) % 10;
        sketch.x[i] = 1000 * leader + (heavy ? 0 : leader % 3 ? 300 + i : 1);
        sketch.y[i] = 1000 * leader + (heavy ? 0 : leader % 3 ? 1 : 300 + i);
        sketch.population[i] = heavy ? 1000 + i : 1 + i;
    }
    return city_of(&sketch);
}

TEST(enumerate_matches_bound_with_the_longest_walks) {
    int count = soak() < 1 ? 20 : 23;
    railplan_city *city = city_of_followers(count);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 2);
    railplan_result *expected = prove(city, &options);
    options.method = RAILPLAN_METHOD_ENUMERATE;
    check_agrees(expected, city, &options, false);
    railplan_result_free(expected);
    railplan_city_free(city);
}

TEST(each_area_is_one_digit_and_each_set_of_owners_in_one_part) {
    for (int count = 1; count <= MAX_DIGITS; count++) {
        struct arena arena = {0};
        struct bytes bytes = {0};
        railplan_city *city = awkward_city((uint64_t)count, count);
        struct digits chosen = digits_choose(city);
        digits_save(&chosen, &bytes);
        struct digits digits = digits_restore(count, 3, &bytes);
        CHECK(!bytes.failed && digits.split == chosen.split && digits.top == chosen.top);
        const struct tables *tables = tables_new(city, &digits, &arena);
        CHECK(count < 21 || tables->tasks >= SORTED_TASKS);
        int parts = (int)power_of_3(digits.split), sets = 1 << digits.middle;
        CHECK(tables->owner_sets_start[parts - 1][digits.middle + 1] == sets);
        bool seen[1 << MAX_MIDDLE_DIGITS] = {false};
        for (int i = 0; i < sets; i++) {
            CHECK(!seen[tables->owner_sets[i]]);
            seen[tables->owner_sets[i]] = true;
        }
        bytes.read = 0;
        bytes.data[bytes.size - 1] = count > 1 ? bytes.data[bytes.size - 2] : 1;
        digits_restore(count, 3, &bytes);
        CHECK(bytes.failed);
        bytes_free(&bytes);
        arena_free(&arena);
        railplan_city_free(city);
    }
}

TEST(near_ties_do_not_flood_the_recheck) {
    for (uint64_t seed = 0; seed < 4; seed++) {
        struct sketch sketch = {.count = 16};
        uint64_t random = seed;
        for (int i = 0; i < sketch.count; i++) {
            sketch.x[i] = 100 * (i + 1);
            sketch.y[i] = 100 * (seed % 2 ? i + 1 : i * 7 % 16 + 1);
            sketch.population[i] = (seed < 2 ? 1000 : 900000000) + random_between(&random, 0, 10);
        }
        railplan_city *city = city_of(&sketch);
        railplan_options options = test_options(RAILPLAN_METHOD_ENUMERATE, 1);
        railplan_result *result = prove(city, &options);
        CHECK(result->stats.rechecks < power_of_3(16) / STRIP_LANES / 100);
        options.method = RAILPLAN_METHOD_BOUND;
        check_agrees(result, city, &options, false);
        railplan_result_free(result);
        railplan_city_free(city);
    }
}

TEST(a_plan_that_costs_nothing_has_no_needless_line) {
    for (uint64_t seed = 0; seed < cities(300); seed++) {
        railplan_city *city = awkward_city(seed, 10);
        railplan_options options = test_options(RAILPLAN_METHOD_ENUMERATE, 1);
        railplan_result *result = prove(city, &options);
        size_t fewest = 0;
        while (railplan_result_cost(result, fewest))
            fewest++;
        for (size_t k = fewest; k <= 10; k++)
            CHECK(railplan_result_lines(result, k, NULL, 0) == fewest);
        railplan_result_free(result);
        railplan_city_free(city);
    }
}

TEST(long_tasks_are_handed_out_first) {
    struct arena arena = {0};
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 1, 21);
    struct digits digits = digits_choose(city);
    const struct tables *tables = tables_new(city, &digits, &arena);
    bool seen[SORTED_TASKS] = {false};
    CHECK(tables->tasks == SORTED_TASKS);
    for (uint64_t turn = 0, lines = 0; turn < SORTED_TASKS; turn++) {
        uint64_t task = task_at_turn(tables, turn),
                 own = (uint64_t)assignment_lines(
                     assignment_of(task / power_of_3(digits.split), 0, digits.top));
        CHECK(!seen[task] && own >= lines);
        seen[task] = true;
        lines = own;
    }
    arena_free(&arena);
    railplan_city_free(city);
}

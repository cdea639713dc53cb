#include "test.h"

#include "core/random.h"

#include <stdlib.h>

static void compare_with_enumerate(uint64_t first_seed, uint64_t count, railplan_options options) {
    railplan_options oracle = test_options(RAILPLAN_METHOD_ENUMERATE, 1);
    for (uint64_t seed = first_seed; seed < first_seed + count; seed++) {
        railplan_city *city = awkward_city(seed, 1 + (int)(seed % 13));
        railplan_result *expected = prove(city, &oracle);
        check_agrees(expected, city, &options, false);
        railplan_result_free(expected);
        railplan_city_free(city);
    }
}

TEST(bound_matches_enumerate) {
    compare_with_enumerate(0, cities(2000), test_options(RAILPLAN_METHOD_BOUND, 1));
}

TEST(bound_matches_enumerate_without_local_search) {
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    TUNE(options, NO_LOCAL_SEARCH);
    compare_with_enumerate(10000000, cities(2000), options);
}

/* Good prices settle most small cities at the root. Poor ones make the tree do the work. */
TEST(bound_matches_enumerate_with_poor_prices_and_split_trees) {
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 3);
    TUNE(options, DEEP_TREES);
    compare_with_enumerate(20000000, cities(300), options);
}

TEST(bound_matches_enumerate_in_a_repeatable_run) {
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 3);
    options.repeatable = true;
    TUNE(options, DEEP_TREES CURVE_ALWAYS);
    compare_with_enumerate(160000000, cities(200), options);
}

TEST(bound_matches_enumerate_when_roots_are_refined) {
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 2);
    TUNE(options, DEEP_TREES "root_rounds=100 root_rise=0");
    compare_with_enumerate(30000000, cities(300), options);
}

TEST(bound_matches_enumerate_when_all_k_share_a_tree) {
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 2);
    TUNE(options, NO_LOCAL_SEARCH WIDE_BANDS);
    compare_with_enumerate(90000000, cities(300), options);
    TUNE(options, DEEP_TREES WIDE_BANDS);
    compare_with_enumerate(100000000, 4 + cities(30), options);
    CHECK(options.probes.tuning->uses[RULE_bands]);
}

TEST(bound_matches_enumerate_when_jobs_lose_their_prices) {
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    TUNE(options, DEEP_TREES "subtree_megabytes=0");
    compare_with_enumerate(40000000, cities(150), options);
    CHECK(options.probes.tuning->uses[RULE_pseudo_costs]); /* So the trees were searched. */
}

TEST(bound_matches_enumerate_whatever_the_floats_hold) {
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    options.probes.garbage_floats = true;
    TUNE(options, POOR_PRICES);
    compare_with_enumerate(50000000, cities(40), options);
    TUNE(options, DEEP_TREES);
    compare_with_enumerate(60000000, cities(40), options);
}

TEST(bound_matches_enumerate_after_the_curve) {
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 2);
    TUNE(options, CURVE_ALWAYS);
    compare_with_enumerate(70000000, cities(600), options);
    CHECK(options.probes.tuning->uses[RULE_curve]);
    options.probes.garbage_floats = true;
    TUNE(options, CURVE_ALWAYS POOR_PRICES);
    compare_with_enumerate(80000000, cities(30), options);
}

TEST(bound_matches_enumerate_after_grids) {
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 2);
    TUNE(options, GRIDS_ALWAYS);
    compare_with_enumerate(120000000, cities(400), options);
    CHECK(options.probes.tuning->uses[RULE_grids]);
    options.probes.garbage_floats = true;
    TUNE(options, GRIDS_ALWAYS POOR_PRICES);
    compare_with_enumerate(130000000, cities(20), options);
}

TEST(bound_matches_enumerate_by_the_ways_of_a_large_city) {
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 2);
    TUNE(options, POOR_PRICES "pass_tolerance=1 cached_blocks=0 spread_plan=0 longest_choice=0 "
                              "crowded_rows=0");
    compare_with_enumerate(140000000, cities(200), options);
    CHECK(options.probes.tuning->uses[RULE_gathering]);
    options.probes.garbage_floats = true;
    compare_with_enumerate(150000000, cities(20), options);
}

TEST(costs_worked_out_at_each_step_give_the_same_search) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 3, 70);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    for (options.kernel = RAILPLAN_KERNEL_PORTABLE; railplan_kernel_supported(options.kernel);
         options.kernel++) {
        TUNE(options, "");
        railplan_result *kept = prove(city, &options);
        TUNE(options, "cached_blocks=0");
        railplan_result *worked_out = prove(city, &options);
        CHECK(railplan_result_count(kept, RAILPLAN_COUNT_ITERATIONS) ==
              railplan_result_count(worked_out, RAILPLAN_COUNT_ITERATIONS));
        railplan_result_free(worked_out);
        railplan_result_free(kept);
    }
    railplan_city_free(city);
}

TEST(bound_agrees_with_itself_beyond_enumeration) {
    for (uint64_t seed = 0; seed < cities(16); seed++) {
        railplan_city *city = awkward_city(seed, 30 + (int)(seed % 31));
        railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
        railplan_result *expected = prove(city, &options);
        for (options.kernel = RAILPLAN_KERNEL_PORTABLE; railplan_kernel_supported(options.kernel);
             options.kernel++)
            check_agrees(expected, city, &options, true);
        options = test_options(RAILPLAN_METHOD_BOUND, 3);
        TUNE(options, TINY_JOBS WIDE_BANDS);
        check_agrees(expected, city, &options, false);
        options = test_options(RAILPLAN_METHOD_BOUND, 2);
        TUNE(options, NO_LOCAL_SEARCH);
        ASK_FOR(options, 3 + seed % 9, 3 + seed % 9);
        check_agrees(expected, city, &options, false);
        railplan_result_free(expected);
        railplan_city_free(city);
    }
}

/* Counts work and not time. A search that branches on ties passes these limits many times over. */
static void check_no_stall(railplan_city *city) {
    int chances_left = 200000;
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    options.probes.report_always = true;
    railplan_options_set_progress(&options, within_allowance, &chances_left);
    railplan_result *result = prove(city, &options);
    CHECK(railplan_result_count(result, RAILPLAN_COUNT_NODES) < 20000);
    railplan_result_free(result);
    railplan_city_free(city);
}

TEST(no_family_stalls) {
    for (int family = 0; railplan_family_name((railplan_family)family); family++)
        check_no_stall(family_city((railplan_family)family, 9, 120));
}

/* The root can prove this K, but slowly. A tree alone takes over 10,000 nodes. */
TEST(a_narrow_gap_among_ties_is_closed_at_the_root) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_LADDER, 1, 700);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    ASK_FOR(options, 21, 21);
    railplan_result *result = prove(city, &options);
    CHECK(railplan_result_cost(result, 21) == 285719);
    CHECK(railplan_result_count(result, RAILPLAN_COUNT_NODES) < 2000);
    railplan_result_free(result);
    railplan_city_free(city);
}

TEST(ties_among_huge_costs_do_not_stall) {
    for (uint64_t seed = 5; seed < 24; seed += 8) {
        struct sketch sketch = awkward_sketch(seed, 60);
        for (int i = 0; i < sketch.count; i++)
            sketch.population[i] = 70000000 + (i == 0); /* equal, but with no common factor */
        check_no_stall(city_of(&sketch));
    }
}

TEST(every_k_of_a_large_city_has_its_plan) {
    int chances_left = 60;
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 3, 4100);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 2);
    options.probes.report_always = true;
    railplan_options_set_progress(&options, within_allowance, &chances_left);
    railplan_result *result = solve_checked(city, &options);
    CHECK(railplan_result_cost(result, 2000) > 0 && railplan_result_cost(result, 4099) == 0);
    CHECK(railplan_result_write(result, city, RAILPLAN_FORMAT_CSV, stdout, NULL) ==
          RAILPLAN_TOO_LARGE);
    railplan_result_free(result);
    railplan_city_free(city);
}

static void check_every_stop(railplan_city *city, railplan_options options) {
    railplan_result *optimum = prove(city, &options);
    options.probes.report_always = true;
    bool finished = false;
    for (int stop = 1; !finished; stop += 1 + stop / min_int(50, (int)cities(50))) {
        int chances_left = stop;
        railplan_options_set_progress(&options, within_allowance, &chances_left);
        railplan_result *result = solve_checked(city, &options);
        for (size_t k = 0; k <= railplan_city_size(city); k++) {
            CHECK(railplan_result_lower_bound(result, k) <= railplan_result_cost(optimum, k));
            CHECK(railplan_result_cost(optimum, k) <= railplan_result_cost(result, k));
        }
        finished = railplan_result_outcome(result) == RAILPLAN_PROVED;
        CHECK(finished ? stop > 1 : railplan_result_outcome(result) == RAILPLAN_CANCELLED);
        railplan_result_free(result);
    }
    railplan_result_free(optimum);
    railplan_city_free(city);
}

TEST(a_stop_at_any_point_brackets_the_optimum) {
    for (uint64_t seed = 2; seed < 2 + (soak() < 1 ? 2 : cities(6)); seed++) {
        int threads = 1 + (int)(seed % 2);
        check_every_stop(awkward_city(seed, 12), test_options(RAILPLAN_METHOD_ENUMERATE, threads));
        railplan_options options = test_options(RAILPLAN_METHOD_BOUND, threads);
        check_every_stop(awkward_city(seed, 28), options);
        TUNE(options, CURVE_ALWAYS);
        check_every_stop(awkward_city(seed, 24), options);
        TUNE(options, DEEP_TREES);
        check_every_stop(awkward_city(seed, 8), options);
        options.repeatable = true;
        check_every_stop(awkward_city(seed, 8), options);
    }
}

TEST(a_job_that_is_abandoned_at_any_point_brackets_the_optimum_and_leaks_nothing) {
    const char *const settings[] = {"prompt_areas=0", "prompt_areas=0 " GRIDS_ALWAYS,
                                    "prompt_areas=0 " NO_LOCAL_SEARCH TINY_JOBS};
    for (uint64_t seed = 2; seed < 2 + cities(3); seed++)
        for (size_t i = 0; i < COUNT_OF(settings); i++) {
            railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1 + (int)(seed % 2));
            TUNE(options, settings[i]);
            check_every_stop(awkward_city(seed, 11), options); /* hundreds of solves */
            options.probes.report_always = true;
            railplan_city *city = awkward_city(seed, 24);
            long live = live_allocations;
            for (int stop = 1; stop < 1000; stop += 1 + stop / 10) {
                railplan_options_set_progress(&options, within_allowance, &(int){stop});
                railplan_result *result;
                CHECK(!railplan_solve(city, &options, &result, NULL));
                railplan_result_free(result);
                CHECK(live_allocations == live);
            }
            railplan_city_free(city);
        }
}

TEST(a_stop_while_the_problem_is_built_leaves_rough_plans) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 1, 300000);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 2);
    options.time_limit = 0;
    ASK_FOR(options, 1, 20);
    railplan_result *result = solve_checked(city, &options);
    CHECK(!railplan_result_optimal(result, 1));
    CHECK(!railplan_result_count(result, RAILPLAN_COUNT_THREADS));
    CHECK(railplan_result_cost(result, 20) < city->base_cost / 5);
    railplan_result_free(result);
    railplan_city_free(city);
}

TEST(each_tuning_number_is_within_its_range) {
#define RULE(name, reason)
#define NUMBER(type, name, value, least, most, reason)                                             \
    CHECK(overridden_tuning(#name "=" #least) && (least) <= (value) && (value) <= (most));
#include "bound/model/tuning_table.h"
}

#include "test.h"

#include "system/pool.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

TEST(bad_arrays_are_refused_by_name) {
    int64_t x[] = {1, 2}, y[] = {3, INT64_MIN}, population[] = {5, 6};
    railplan_city *city;
    railplan_error error;
    CHECK(railplan_city_new(2, x, y, population, &city, &error) == RAILPLAN_BAD_INPUT);
    CHECK(!city && error.status == RAILPLAN_BAD_INPUT && strstr(error.message, "y[1]"));
    CHECK(railplan_city_new(0, x, y, population, &city, NULL) == RAILPLAN_BAD_INPUT);
    CHECK(railplan_city_new(1, x, NULL, population, &city, NULL) == RAILPLAN_BAD_ARGUMENT);
}

TEST(bad_options_are_refused) {
    railplan_city *city = awkward_city(2, 5);
    railplan_options bad[6];
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        bad[i] = options_default();
    railplan_options_set_threads(&bad[0], -1);
    railplan_options_set_method(&bad[1], (railplan_method)9);
    railplan_options_set_kernel(&bad[2], (railplan_kernel)9);
    railplan_options_set_time_limit(&bad[3], NAN);
    railplan_options_set_k_range(&bad[4], 3, 2);
    railplan_options_set_k_range(&bad[5], 0, SIZE_MAX);
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        railplan_result *result;
        CHECK(railplan_solve(city, &bad[i], &result, NULL) == RAILPLAN_BAD_ARGUMENT && !result);
        free(bad[i].ranges);
    }
    railplan_city_free(city);
}

TEST(results_keep_to_the_k_asked_and_the_room_given) {
    railplan_city *city = awkward_city(2, 9);
    railplan_options options = options_default();
    ASK_FOR(options, 2, 3);
    railplan_result *result = prove(city, &options);
    CHECK(railplan_result_cost(result, 1) == -1 && railplan_result_lower_bound(result, 4) == -1);
    CHECK(!railplan_result_optimal(result, 4) && !railplan_result_lines(result, 4, NULL, 0));
    railplan_line lines[2] = {{RAILPLAN_VERTICAL, 0}, {RAILPLAN_VERTICAL, 0}};
    CHECK(railplan_result_lines(result, 3, lines, 1) == 3 && lines[0].at && !lines[1].at);
    railplan_result_free(result);
    railplan_city_free(city);
}

TEST(a_result_is_written_for_its_own_city_only) {
    railplan_city *city = city_of(&(struct sketch){2, {5, 8}, {7, 9}, {1, 2}}),
                  *reordered = city_of(&(struct sketch){2, {8, 5}, {9, 7}, {2, 1}}),
                  *other = city_of(&(struct sketch){2, {5, 8}, {7, 9}, {2, 1}});
    railplan_result *result = prove(city, NULL);
    FILE *out = tmpfile();
    CHECK(railplan_result_write(result, other, RAILPLAN_FORMAT_SVG, out, NULL) ==
              RAILPLAN_BAD_ARGUMENT &&
          !ftell(out));
    CHECK(!railplan_result_write(result, reordered, RAILPLAN_FORMAT_SVG, out, NULL));
    CHECK(!railplan_result_write(result, NULL, RAILPLAN_FORMAT_TEXT, out, NULL) && !fclose(out));
    railplan_result_free(result);
    railplan_city_free(city);
    railplan_city_free(reordered);
    railplan_city_free(other);
}

struct callers {
    railplan_city *city;
    int64_t cost[4];
};

static void solve_as_caller(void *context, int caller) {
    struct callers *callers = context;
    railplan_result *result;
    if (!railplan_solve(callers->city, NULL, &result, NULL))
        callers->cost[caller] = railplan_result_cost(result, 5);
    railplan_result_free(result);
}

TEST(threads_may_solve_at_once) {
    for (int count = 12; count < 50; count += 30) {
        struct callers callers = {.city = awkward_city(2, count)};
        railplan_result *expected = prove(callers.city, NULL);
        CHECK(pool_run(4, solve_as_caller, &callers) == 4);
        for (int caller = 0; caller < 4; caller++)
            CHECK(callers.cost[caller] == railplan_result_cost(expected, 5));
        railplan_result_free(expected);
        railplan_city_free(callers.city);
    }
}

static railplan_status read_solve_and_write(const railplan_options *options, FILE *input,
                                            FILE *output, int64_t *cost) {
    railplan_city *city;
    railplan_result *result = NULL;
    rewind(input);
    railplan_status status = railplan_city_read(input, "test", 0, &city, NULL);
    if (!status)
        status = railplan_solve(city, options, &result, NULL);
    if (!status)
        status = railplan_result_write(result, city, RAILPLAN_FORMAT_SVG, output, NULL);
    if (!status)
        *cost = railplan_result_optimal(result, 2) ? railplan_result_cost(result, 2) : -1;
    railplan_result_free(result);
    railplan_city_free(city);
    return status;
}

static void fail_each_allocation(const railplan_options *options, FILE *input, FILE *output) {
    int64_t expected = -1, cost = -1;
    long live = live_allocations, refusals = 0;
    CHECK(!read_solve_and_write(options, input, output, &expected) && expected > 0);
    for (long failing = 0; allocations_until_failure < 0; failing++) {
        allocations_until_failure = failing;
        railplan_status status = read_solve_and_write(options, input, output, &cost);
        CHECK(status == RAILPLAN_NO_MEMORY || (!status && cost == expected));
        CHECK(live_allocations == live);
        refusals += status == RAILPLAN_NO_MEMORY;
    }
    allocations_until_failure = -1;
    CHECK(refusals > 10);
}

TEST(a_failed_allocation_is_an_error_and_leaks_nothing) {
    FILE *input = tmpfile(), *output = fopen("/dev/null", "w");
    railplan_city *city = awkward_city(2, 8);
    CHECK(input && output && !railplan_city_write(city, input, NULL));
    railplan_options options = test_options(RAILPLAN_METHOD_ENUMERATE, 2);
    fail_each_allocation(&options, input, output);
    for (int threads = 1; threads <= 2; threads++) {
        options = test_options(RAILPLAN_METHOD_BOUND, threads);
        TUNE(options, threads == 1 ? TINY_JOBS POOR_PRICES : "");
        fail_each_allocation(&options, input, output);
    }
    railplan_city_free(city);
    fclose(input);
    fclose(output);
}

TEST(a_failed_allocation_can_keep_the_results) {
    railplan_city *city = awkward_city(2, 8);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    railplan_result *optimum = prove(city, &options), *result;
    options.keep_results = true;
    TUNE(options, TINY_JOBS POOR_PRICES);
    int unproved = 0;
    for (long failing = 0; allocations_until_failure < 0; failing++) {
        allocations_until_failure = failing;
        railplan_status status = railplan_solve(city, &options, &result, NULL);
        CHECK(result || (status == RAILPLAN_NO_MEMORY && !unproved));
        for (size_t k = 0; result && k <= 8; k++)
            CHECK(railplan_result_lower_bound(result, k) <= railplan_result_cost(optimum, k) &&
                  railplan_result_cost(optimum, k) <= railplan_result_cost(result, k));
        unproved += result && status && railplan_result_outcome(result) == RAILPLAN_CANCELLED;
        railplan_result_free(result);
    }
    allocations_until_failure = -1;
    CHECK(unproved > 10);
    railplan_result_free(optimum);
    railplan_city_free(city);
}

TEST(a_failed_proof_fails_the_solve_with_or_without_results) {
    railplan_city *city = awkward_city(2, 8);
    railplan_options options = options_default();
    options.proof = fopen("/dev/null", "r");
    for (int keep = 0; keep < 2; keep++) {
        railplan_result *result;
        railplan_options_set_keep_results(&options, keep);
        CHECK(railplan_solve(city, &options, &result, NULL) == RAILPLAN_IO_ERROR);
        CHECK(keep ? result && railplan_result_outcome(result) == RAILPLAN_PROVED : !result);
        railplan_result_free(result);
    }
    fclose(options.proof);
    railplan_city_free(city);
}

TEST(a_repeatable_run_is_the_same_on_the_threads_that_fit_or_start) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_CLUSTER, 3, 900);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 6);
    railplan_options_set_work_limit(&options, 0.1);
    ASK_FOR(options, 1, 150);
    railplan_result *results[3];
    for (int i = 0; i < 3; i++) {
        options.probes.memory = i == 1 ? 20 << 20 : 0;
        threads_until_failure = i == 2 ? 1 : -1;
        CHECK(!railplan_solve(city, &options, &results[i], NULL));
        CHECK(railplan_result_outcome(results[i]) == RAILPLAN_WORK_LIMIT_REACHED);
        CHECK(railplan_result_count(results[i], RAILPLAN_COUNT_THREADS) == (i ? (uint64_t)i : 6));
        CHECK(railplan_result_count(results[i], RAILPLAN_COUNT_THREADS_TRIED) == (i == 1 ? 1 : 6));
        for (size_t k = 1; k <= 150; k++)
            CHECK(railplan_result_cost(results[i], k) == railplan_result_cost(results[0], k) &&
                  railplan_result_gap(results[i], k) == railplan_result_gap(results[0], k));
    }
    for (int i = 0; i < 3; i++)
        railplan_result_free(results[i]);
    railplan_options_set_work_limit(&options, NAN);
    CHECK(railplan_solve(city, &options, results, NULL) == RAILPLAN_BAD_ARGUMENT);
    railplan_city_free(city);
}

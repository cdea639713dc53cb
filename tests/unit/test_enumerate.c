#include "test.h"

#include "enumerate/tables.h"

TEST(enumerate_gives_one_plan_on_every_kernel_and_thread_count) {
    const int threads[] = {1, 2, 3, 12}; /* these sizes have at most 9 tasks */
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

/* From 17 areas the table is at its largest, and a walk's costs fill two of the widest vectors. */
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

/* These sizes walk the most middle digits that a task can have. */
TEST(enumerate_matches_bound_at_20_and_21_areas) {
    for (int count = 20; count <= (soak() < 1 ? 20 : 21); count++) {
        railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 5, count);
        railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 2);
        railplan_result *expected = prove(city, &options);
        options.method = RAILPLAN_METHOD_ENUMERATE;
        check_agrees(expected, city, &options, false);
        railplan_result_free(expected);
        railplan_city_free(city);
    }
}

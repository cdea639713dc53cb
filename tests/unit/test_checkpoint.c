#include "test.h"

#include "core/bytes.h"
#include "core/random.h"
#include "enumerate/enumerate.h"
#include "solve/solve.h"
#include "store/rows.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char *scratch_name(void) {
    static char path[64];
    snprintf(path, sizeof path, "/tmp/railplan-test-%ld.checkpoint", (long)getpid());
    return path;
}

static char *scratch_path(void) {
    unlink(scratch_name());
    return scratch_name();
}

/* Returns the leaves or nodes of all the runs. */
static uint64_t run_in_pieces(const railplan_city *city, railplan_options options, int allowance,
                              const railplan_result *expected) {
    uint64_t work = 0;
    options.checkpoint = scratch_path();
    options.save_interval = 1e9;
    options.probes.report_always = true;
    for (int piece = 0;; piece++) {
        int chances_left = allowance + 2 * piece;
        options.threads = 1 + piece % 3;
        railplan_options_set_progress(&options, within_allowance, &chances_left);
        railplan_result *result = solve_checked(city, &options);
        work += railplan_result_count(result, RAILPLAN_COUNT_LEAVES) +
                railplan_result_count(result, RAILPLAN_COUNT_NODES);
        for (size_t k = 0; k <= railplan_city_size(city); k++)
            CHECK(railplan_result_lower_bound(result, k) <= railplan_result_cost(expected, k));
        bool proved = railplan_result_outcome(result) == RAILPLAN_PROVED;
        railplan_result_free(result);
        if (proved)
            break;
    }
    options.callback = NULL;
    check_agrees(expected, city, &options, options.method == RAILPLAN_METHOD_ENUMERATE);
    unlink(options.checkpoint);
    return work;
}

TEST(enumerate_in_pieces_does_each_leaf_once) {
    for (uint64_t seed = 0; seed < 24; seed++) {
        railplan_city *city = awkward_city(seed, 12);
        railplan_options options = test_options(RAILPLAN_METHOD_ENUMERATE, 1);
        railplan_result *expected = prove(city, &options);
        CHECK(run_in_pieces(city, options, 4, expected) ==
              railplan_result_count(expected, RAILPLAN_COUNT_LEAVES));
        railplan_result_free(expected);
        railplan_city_free(city);
    }
}

static uint64_t claim_from_second_half(void *claimed, struct completed_tasks *completed) {
    return (uint64_t)min64((int64_t)(completed->tasks / 2 + (*(uint64_t *)claimed)++),
                           (int64_t)completed->tasks);
}

static void combine_nothing(void *context, struct completed_tasks *completed) {
    (void)context, (void)completed;
}

static bool enumerate_second_half(struct run *run) {
    return enumerate_run(run, &(struct enumerate_team){claim_from_second_half, combine_nothing,
                                                       &(uint64_t){0}, NULL});
}

/* Threads can leave a later task done and an earlier one not. A tie still goes to the earlier. */
TEST(a_resumed_enumerate_gives_the_same_tied_plans) {
    for (uint64_t seed = 0; seed < 160; seed += 8) {              /* the kind with dense ties */
        railplan_city *city = awkward_city(seed, seed ? 12 : 19); /* whose tasks are split */
        railplan_options options = test_options(RAILPLAN_METHOD_ENUMERATE, 1);
        railplan_result *expected = prove(city, &options), *half;
        options.checkpoint = scratch_path();
        options.save_interval = 1e9;
        CHECK(!solve_with(enumerate_second_half, city, &options, &half, NULL));
        CHECK(railplan_result_count(half, RAILPLAN_COUNT_LEAVES) > 0);
        check_agrees(expected, city, &options, true);
        unlink(options.checkpoint);
        railplan_result_free(half);
        railplan_result_free(expected);
        railplan_city_free(city);
    }
}

TEST(bound_in_pieces_matches_enumerate) {
    for (uint64_t seed = 0; seed < cities(16); seed++) {
        railplan_city *city = awkward_city(seed, 9);
        railplan_options options = test_options(RAILPLAN_METHOD_ENUMERATE, 1);
        railplan_result *expected = prove(city, &options);
        options.method = RAILPLAN_METHOD_BOUND;
        TUNE(options, seed % 2 ? DEEP_TREES WIDE_BANDS : DEEP_TREES);
        run_in_pieces(city, options, 60, expected);
        railplan_result_free(expected);
        railplan_city_free(city);
    }
}

/* Bands are cut wherever the K of a piece end, and what a piece does not ask for lies dormant. */
TEST(bound_in_pieces_of_other_k_loses_nothing) {
    enum { AREAS = 10 };
    for (uint64_t seed = 0; seed < cities(24); seed++) {
        railplan_city *city = awkward_city(seed, AREAS);
        railplan_options options = test_options(RAILPLAN_METHOD_ENUMERATE, 1);
        railplan_result *expected = prove(city, &options);
        options.method = RAILPLAN_METHOD_BOUND;
        TUNE(options, seed % 2 ? DEEP_TREES WIDE_BANDS : DEEP_TREES WIDE_BANDS CURVE_ALWAYS);
        options.checkpoint = scratch_path();
        options.save_interval = 1e9;
        options.probes.report_always = true;
        int64_t cost[AREAS + 1] = {0}, bound[AREAS + 1] = {0};
        for (uint64_t piece = 0, random = seed; piece < 8; piece++) {
            int chances_left = 80;
            size_t a = (size_t)random_between(&random, 0, 5), b = a + random_next(&random) % 3;
            options.ranges = (struct k_range[]){{a, b}, {b + 2, b + 3}};
            options.range_count = piece % 3;
            railplan_options_set_progress(&options, within_allowance, &chances_left);
            railplan_result *result = solve_checked(city, &options);
            for (size_t k = 0; k <= AREAS; k++)
                if (railplan_result_asked(result, k)) {
                    CHECK(!piece || railplan_result_cost(result, k) <= cost[k]);
                    CHECK(railplan_result_lower_bound(result, k) >= bound[k]);
                    cost[k] = railplan_result_cost(result, k);
                    bound[k] = railplan_result_lower_bound(result, k);
                    CHECK(bound[k] <= railplan_result_cost(expected, k));
                }
            railplan_result_free(result);
        }
        options.callback = NULL;
        options.range_count = 0;
        check_agrees(expected, city, &options, false);
        unlink(options.checkpoint);
        railplan_result_free(expected);
        railplan_city_free(city);
    }
}

static const struct tuning *climb_for_a_while(const railplan_city *city, railplan_options options,
                                              size_t k, int chances_left) {
    TUNE(options, CURVE_ALWAYS "jobs_before_trees=100");
    ASK_FOR(options, k, k);
    railplan_options_set_progress(&options, within_allowance, &chances_left);
    railplan_result_free(solve_checked(city, &options));
    return options.probes.tuning;
}

TEST(a_resumed_curve_keeps_its_visits_and_prices) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 1, 400);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    options.checkpoint = scratch_path();
    options.save_interval = 1e9;
    options.probes.report_always = true;
    const struct tuning *first = climb_for_a_while(city, options, 60, 60);
    CHECK(first->uses[RULE_one_way] && first->uses[RULE_cover]);
    CHECK(!climb_for_a_while(city, options, 60, 20)->uses[RULE_cover]);
    climb_for_a_while(city, options, 200, 20);
    const struct tuning *last = climb_for_a_while(city, options, 60, 30);
    CHECK(!last->uses[RULE_one_way] && last->uses[RULE_warm_roots]);
    unlink(options.checkpoint);
    railplan_city_free(city);
}

static void count_missing_locks(const railplan_error *warning, void *count) {
    *(int *)count += warning->status == RAILPLAN_NOT_LOCKED;
}

TEST(a_checkpoint_without_locks_warns_and_is_saved) {
    const int reasons[] = {ENOSYS, ENOLCK, EOPNOTSUPP};
    railplan_city *city = awkward_city(2, 5);
    railplan_options options = options_default();
    for (size_t i = 0; i < COUNT_OF(reasons); i++) {
        int warnings = 0;
        options.checkpoint = scratch_path();
        railplan_options_set_warning(&options, count_missing_locks, &warnings);
        file_faults.lock = reasons[i];
        railplan_result_free(prove(city, &options));
        CHECK(warnings == 1 && !unlink(options.checkpoint));
    }
    railplan_city_free(city);
}

/* The first time it is called back, it proves K = 3 into the checkpoint of the run that calls. */
static bool run_a_rival(const railplan_progress *progress, void *pending_city) {
    (void)progress;
    railplan_city **city = pending_city;
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    options.checkpoint = scratch_name();
    ASK_FOR(options, 3, 3);
    if (*city)
        railplan_result_free(prove(*city, &options));
    *city = NULL;
    return true;
}

static void check_holds_proved(const railplan_city *city, char *path, size_t k) {
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    options.checkpoint = path;
    options.time_limit = 0;
    ASK_FOR(options, k, k);
    railplan_result_free(prove(city, &options));
    CHECK(!unlink(path));
}

TEST(two_runs_that_share_a_checkpoint_both_keep_their_work) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 1, 40);
    for (int variant = 0; variant < 4; variant++) {
        bool exists_at_first = variant / 2;
        file_faults =
            (struct file_faults){.lock = variant % 2 * ENOLCK, .locks_are_local = !(variant % 2)};
        railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
        railplan_options_set_keep_results(&options, true);
        options.checkpoint = scratch_path();
        options.save_interval = 1e9;
        ASK_FOR(options, 1, 1);
        if (exists_at_first)
            railplan_result_free(prove(city, &options));
        ASK_FOR(options, 7, 7);
        railplan_city *pending = city;
        railplan_options_set_progress(&options, run_a_rival, &pending);
        railplan_result *result;
        railplan_error error;
        CHECK(railplan_solve(city, &options, &result, &error) == RAILPLAN_NOT_SAVED);
        char aside[96];
        snprintf(aside, sizeof aside, "%s.conflict-1", options.checkpoint);
        CHECK(railplan_result_optimal(result, 7) && strstr(error.message, aside));
        railplan_result_free(result);
        check_holds_proved(city, options.checkpoint, 3);
        check_holds_proved(city, aside, 7);
    }
    railplan_city_free(city);
}

static size_t read_fixture(const char *path, uint8_t *data, size_t room) {
    FILE *file = fopen(path, "rb");
    CHECK(file);
    size_t size = fread(data, 1, room, file);
    CHECK(!fclose(file) && size && size < room);
    return size;
}

static void check_refused(const railplan_city *city, const railplan_options *options,
                          const uint8_t *data, size_t size, const char *phrase) {
    FILE *file = fopen(options->checkpoint, "wb");
    CHECK(file && fwrite(data, 1, size, file) == size && !fclose(file));
    railplan_result *result;
    railplan_error error;
    CHECK(railplan_solve(city, options, &result, &error) == RAILPLAN_BAD_INPUT &&
          strstr(error.message, phrase));
}

TEST(every_truncation_and_flipped_bit_is_refused) {
    uint8_t data[1024];
    size_t size = read_fixture("tests/formats/enumerate-1.checkpoint", data, sizeof data);
    railplan_city *city;
    FILE *file = fopen("tests/formats/small.in", "r");
    CHECK(file && !railplan_city_read(file, NULL, 0, &city, NULL) && !fclose(file));
    railplan_options options = test_options(RAILPLAN_METHOD_ENUMERATE, 1);
    options.checkpoint = scratch_path();
    for (size_t i = 0; i < size; i++) {
        check_refused(city, &options, data, i, "damaged");
        data[i] ^= (uint8_t)(1 << i % 8);
        check_refused(city, &options, data, size, "damaged");
        data[i] ^= (uint8_t)(1 << i % 8);
    }
    unlink(options.checkpoint);
    railplan_city_free(city);
}

/* Past its last change a chain stays the same, so scoring the plan alone would not show this. */
TEST(a_saved_plan_at_a_step_that_its_chain_lacks_is_refused) {
    struct chain *chain = chain_of_links(&(struct link){line_key_of(0, 5), 1}, 1, 0, 1);
    for (int step = 1; step <= 1000; step *= 1000) {
        struct rows saved = {0}, loaded = {0};
        struct bytes bytes = {0};
        rows_add(&saved, (struct row){.k = 1, .plan = {0, 1, step, chain}});
        rows_put(&saved, &bytes);
        rows_get(&loaded, &bytes, 1, 0);
        CHECK(bytes.failed == (step > 1));
        rows_free(&saved);
        rows_free(&loaded);
        bytes_free(&bytes);
    }
    chain_release(chain);
}

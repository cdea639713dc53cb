/* Lists of K, accepted gaps, and the survey of a large city. */
#include "test.h"

#include "bound/jobs/perform.h"
#include "bound/schedule/board.h"
#include "bound/schedule/survey.h"
#include "core/random.h"
#include "solve/solve.h"

#include <math.h>

TEST(a_list_of_k_gets_the_answers_of_all_k) {
    for (uint64_t seed = 0; seed < cities(60); seed++) {
        railplan_city *city = awkward_city(seed, seed % 2 ? 12 : 30);
        railplan_options options = test_options(RAILPLAN_METHOD_AUTO, 2);
        railplan_result *all = prove(city, &options);
        struct k_range ranges[3];
        uint64_t random = seed;
        for (size_t i = 0; i < COUNT_OF(ranges); i++) {
            ranges[i].first = (size_t)random_between(&random, 0, city->count - 2);
            ranges[i].last = ranges[i].first + (size_t)random_between(&random, 0, 2);
        }
        options.ranges = ranges;
        options.range_count = COUNT_OF(ranges);
        TUNE(options, seed % 4 ? "" : SURVEY_ALWAYS);
        railplan_result *some = prove(city, &options);
        for (size_t k = 0; k <= (size_t)city->count; k++) {
            bool asked = false;
            for (size_t i = 0; i < COUNT_OF(ranges); i++)
                asked |= ranges[i].first <= k && k <= ranges[i].last;
            CHECK(railplan_result_cost(some, k) == (asked ? railplan_result_cost(all, k) : -1));
            CHECK(railplan_result_has_plan(some, k) == asked);
        }
        railplan_result_free(some);
        railplan_result_free(all);
        railplan_city_free(city);
    }
}

TEST(an_accepted_gap_brackets_the_optimum) {
    int unproved = 0;
    for (uint64_t seed = 0; seed < 4 + cities(24); seed++) {
        railplan_city *city = awkward_city(seed, 40);
        railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 2);
        railplan_result *optimum = prove(city, &options);
        options.gap = 0.1;
        TUNE(options, seed % 2 ? SURVEY_ALWAYS : "");
        railplan_result *result = solve_checked(city, &options);
        bool proved = true;
        for (size_t k = 0; k <= 40; k++) {
            CHECK(railplan_result_gap(result, k) <= 0.1);
            CHECK(railplan_result_lower_bound(result, k) <= railplan_result_cost(optimum, k));
            proved &= railplan_result_optimal(result, k);
        }
        CHECK(railplan_result_outcome(result) == (proved ? RAILPLAN_PROVED : RAILPLAN_WITHIN_GAP));
        unproved += !proved;
        options.gap = NAN;
        railplan_result *refused;
        CHECK(railplan_solve(city, &options, &refused, NULL) == RAILPLAN_BAD_ARGUMENT);
        railplan_result_free(result);
        railplan_result_free(optimum);
        railplan_city_free(city);
    }
    CHECK(unproved);
}

static bool meet_the_gap_with_a_job_in_hand(struct run *run) {
    struct arena arena = {0};
    const struct problem *problem = problem_new(run->city, NULL, 1, NULL, &arena);
    struct board *board = board_new(run, problem, 2);
    struct worker *worker = arena_array(&arena, 1, sizeof *worker);
    worker_init(worker, problem, run, &arena);
    struct job *job;
    for (; job_is_start(job = board_try_take(board)); board_hand_in(board, job))
        perform(worker, job);
    CHECK(job && !board_try_take(board) && !run->stop);
    minima_raise_bound(run->minima, job->k, minima_at(run->minima, job->k)->cost / 2);
    CHECK(!board_try_take(board) && run->stop);
    board_hand_in(board, job);
    CHECK(board_close(board));
    arena_free(&arena);
    return true;
}

TEST(jobs_in_hand_are_stopped_once_the_gap_is_met) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 1, 200);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    options.gap = 0.55;
    ASK_FOR(options, 9, 9);
    railplan_result *result;
    CHECK(!solve_with(meet_the_gap_with_a_job_in_hand, city, &options, &result, NULL));
    railplan_result_free(result);
    railplan_city_free(city);
}

/* Counts work and not time. One root for each K would take over 100,000 iterations. */
TEST(a_survey_narrows_every_gap_with_few_iterations) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 1, 5000);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    options.plans_required = false;
    options.gap = 0.08;
    ASK_FOR(options, 0, 4100);
    railplan_result *result;
    CHECK(!railplan_solve(city, &options, &result, NULL));
    CHECK(railplan_result_outcome(result) == RAILPLAN_WITHIN_GAP);
    CHECK(railplan_result_count(result, RAILPLAN_COUNT_ITERATIONS) < 10000);
    railplan_result_free(result);
    railplan_city_free(city);
}

/* Otherwise the controls of `make ablate` would be one run. */
TEST(a_seed_sends_a_survey_another_way) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 1, 2000);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    options.gap = 0.1;
    ASK_FOR(options, 200, 300);
    railplan_result *results[2];
    for (int seed = 0; seed < 2; seed++) {
        TUNE(options, seed ? "seed=1" : "");
        CHECK(!railplan_solve(city, &options, &results[seed], NULL));
    }
    CHECK(railplan_result_lower_bound(results[0], 250) !=
          railplan_result_lower_bound(results[1], 250));
    railplan_result_free(results[0]);
    railplan_result_free(results[1]);
    railplan_city_free(city);
}

TEST(the_costs_of_a_survey_are_those_of_real_plans) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_CLUSTER, 2, 1200);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 2);
    options.gap = 0.1;
    ASK_FOR(options, 1, 300);
    railplan_result_free(solve_checked(city, &options));
    railplan_city_free(city);
}

TEST(a_station_that_gains_nothing_is_not_urgent_after_many_visits) {
    railplan_city *city = awkward_city(2, 9);
    struct arena arena = {0};
    struct minima minima;
    struct survey survey;
    CHECK(minima_init(&minima, K_LIST(2, 2), city->base_cost));
    survey_init(&survey, &minima,
                problem_new(city, overridden_tuning(SURVEY_ALWAYS "first_k=0"), 1, NULL, &arena),
                &arena);
    survey_lay_out(&survey);
    survey.stations[0].visits[AIM_BOUNDS] = 1 << 16;
    survey.stations[0].visits[AIM_PLANS] = (1 << 16) - 1;
    struct job job;
    CHECK(!survey_is_due(&survey, 0));
    CHECK(survey_next(&survey, &job) && job.kind == JOB_STATION_ANNEAL);
    survey.stations[0].visits[AIM_PLANS] = 100;
    survey_settle(&survey, &job, 0);
    CHECK(survey_next(&survey, &job) && job.kind == JOB_STATION_ANNEAL);
    minima_destroy(&minima);
    arena_free(&arena);
    railplan_city_free(city);
}

TEST(a_station_is_visited_for_any_one_unfinished_k) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 1, 2000);
    struct arena arena = {0};
    const struct problem *problem = problem_new(city, NULL, 1, NULL, &arena);
    for (int k = 500; k <= 800; k++) {
        struct minima minima;
        struct survey survey;
        struct job job;
        CHECK(minima_init(&minima, K_LIST(500, 800), city->base_cost));
        survey_init(&survey, &minima, problem, &arena);
        survey_lay_out(&survey);
        for (int other = 500; other <= 800; other++)
            minima_at(&minima, other)->lower_bound = other == k ? 0 : city->base_cost;
        CHECK(survey_next(&survey, &job) && job.fewest <= k && k <= job.most);
        minima_destroy(&minima);
    }
    arena_free(&arena);
    railplan_city_free(city);
}

TEST(the_spans_of_the_stations_reach_both_ends_of_a_list) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 1, 2000);
    struct arena arena = {0};
    const struct problem *problem = problem_new(city, NULL, 1, NULL, &arena);
    for (int last = 110; last <= 200; last++) {
        struct minima minima;
        struct survey survey;
        CHECK(minima_init(&minima, K_LIST(100, last), city->base_cost));
        survey_init(&survey, &minima, problem, &arena);
        CHECK(last % 2 || survey_resume_station(&survey, &(struct station){.k = 103}));
        survey_lay_out(&survey);
        int fewest = last, most = 0;
        for (struct job job; survey_next(&survey, &job);) {
            fewest = min_int(fewest, job.fewest);
            most = max_int(most, job.most);
        }
        CHECK(fewest == 100 && most == last);
        minima_destroy(&minima);
    }
    arena_free(&arena);
    railplan_city_free(city);
}

/* Lists of K, and accepted gaps. */
#include "test.h"

#include "bound/jobs/perform.h"
#include "bound/schedule/job_queue.h"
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
        TUNE(options, seed % 4 ? "" : CURVE_ALWAYS);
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
        TUNE(options, seed % 2 ? CURVE_ALWAYS : "");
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
    struct job_queue *queue = job_queue_new(run, problem, 2);
    struct curve_worker worker = {0};
    curve_worker_init(&worker, problem, run);
    struct job *job;
    for (; job_is_in_first_pass(job = job_queue_try_take(queue)); job_queue_hand_in(queue, job))
        perform_curve_job(&worker, job);
    CHECK(job && !job_queue_try_take(queue) && !run->stop);
    minima_raise_bound(run->minima, job->k, minima_at(run->minima, job->k)->cost / 2);
    CHECK(!job_queue_try_take(queue) && run->stop);
    job_queue_hand_in(queue, job);
    CHECK(job_queue_close(queue));
    arena_free(&worker.arena);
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

/* Returns whether the job got past the point. */
static bool passes_point(struct run *run) {
    jmp_buf abandon;
    struct cancellation cancel = {run, &abandon, .pass = 10, .allowance = 200};
    if (setjmp(abandon))
        return false;
    cancel_point(&cancel);
    return true;
}

/* With an allowance for each job, 64 threads on one CPU would end 64 times as late. */
TEST(all_jobs_share_one_allowance_of_work_after_a_stop) {
    struct run run = {.stop = RAILPLAN_TIMED_OUT};
    int passes = 0;
    for (int job = 0; job < 64; job++)
        passes += passes_point(&run);
    CHECK(passes == 20);
}

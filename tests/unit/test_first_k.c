#include "test.h"

#include "bound/bound.h"
#include "bound/curve/grid.h"
#include "bound/jobs/perform.h"
#include "bound/proof/boxes.h"
#include "bound/schedule/exchange.h"
#include "checking.h"
#include "solve/solve.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool by_boxes_alone(struct run *run) {
    struct arena arena = {0};
    const struct problem *problem = problem_new(run->city, NULL, 1, NULL, &arena);
    struct exchange exchange = {run, problem, NULL};
    struct curve_worker worker = {0};
    curve_worker_init(&worker, problem, run);
    for (int k = 2; k <= min_int(BOX_LINES, problem->area_count); k++) {
        struct job *job = malloc(sizeof *job);
        *job = (struct job){JOB_BOXES, k, k, k, .budget = INT64_MAX};
        CHECK(exchange_brief(&exchange, job));
        perform_curve_job(&worker, job);
        exchange_collect(&exchange, job);
        job_free(job);
    }
    arena_free(&worker.arena);
    arena_free(&arena);
    return true;
}

static void check_confirmed(const railplan_city *city, FILE *proof) {
    FILE *text = tmpfile(), *out = tmpfile();
    CHECK(text && out && !railplan_city_write(city, text, NULL));
    rewind(text);
    rewind(proof);
    CHECK(!run_checker(text, proof, out));
    CHECK(!fclose(text) && !fclose(out) && !fclose(proof));
}

/* With no first plan, so that the boxes must find the optimum too. Huge sums are declined. */
TEST(boxes_match_the_tree_and_the_checker_on_every_kernel) {
    uint64_t proved = 0, count = cities(600);
    for (uint64_t seed = 0; seed < count; seed++) {
        railplan_city *city = awkward_city(seed, 3 + (int)(seed % 37));
        railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
        ASK_FOR(options, 2, 3);
        railplan_result *expected = prove(city, &options), *result;
        options.kernel = railplan_kernel_supported(seed % 4) ? seed % 4 : RAILPLAN_KERNEL_AUTO;
        CHECK((options.proof = tmpfile()));
        CHECK(!solve_with(by_boxes_alone, city, &options, &result, NULL));
        check_confirmed(city, options.proof);
        for (size_t k = 2; k <= 3; k++)
            CHECK(railplan_result_lower_bound(result, k) <= railplan_result_cost(expected, k) &&
                  railplan_result_cost(expected, k) <= railplan_result_cost(result, k));
        proved += railplan_result_outcome(result) == RAILPLAN_PROVED;
        railplan_result_free(result);
        railplan_result_free(expected);
        railplan_city_free(city);
    }
    CHECK(proved > count / 2);
}

TEST(the_first_three_k_of_a_large_city_need_no_tree) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_CLUSTER, 5, 3000);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    ASK_FOR(options, 1, 1);
    railplan_result *result = prove(city, &options);
    CHECK(!railplan_result_count(result, RAILPLAN_COUNT_ITERATIONS));
    railplan_result_free(result);
    TUNE(options, "jobs_before_trees=100");
    ASK_FOR(options, 1, 3);
    result = prove(city, &options);
    CHECK(!railplan_result_count(result, RAILPLAN_COUNT_NODES));
    railplan_result_free(result);
    railplan_city_free(city);
}

static void check_grid(const struct problem *whole, int side, struct arena *arena) {
    struct grid grid;
    CHECK(grid_init(&grid, whole, side, NULL, arena));
    double shared = 0, total = 0;
    int furthest = 0;
    for (int line = 0; line < whole->line_count; line++)
        furthest = max_int(furthest, abs(whole->position[line]));
    for (int i = 0; i < grid.size[0] * grid.size[1]; i++) {
        struct corner *corner = &grid.corners[i];
        int row = i / grid.size[1], column = i % grid.size[1];
        shared += corner->weight;
        corner->reach = 3.0 * grid.position[0][row] - grid.position[1][column];
    }
    for (const struct site *site = whole->areas; site < whole->areas + whole->area_count; site++) {
        total += (double)site->weight;
        CHECK(fabs(grid_reach_at(&grid, site) - (3.0 * site->at[0] - site->at[1])) <=
              1e-6 * furthest);
    }
    CHECK(fabs(shared - total) <= 1e-9 * total);
    for (int line = 0; line < grid.coarse->line_count; line++)
        CHECK(grid_coarse_line(&grid, grid_whole_line(&grid, line)) == line);
}

TEST(a_grid_keeps_the_weight_and_any_linear_reach) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        struct arena arena = {0};
        railplan_city *city = awkward_city(seed, 1 + (int)seed % 150);
        const struct problem *whole = problem_new(city, NULL, 1, NULL, &arena);
        if (whole->area_count)
            check_grid(whole, 1 + (int)seed % 11, &arena);
        arena_free(&arena);
        railplan_city_free(city);
    }
}

TEST(grids_alone_narrow_the_first_gaps) {
    int chances_left = 1500;
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 2, 20000);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    TUNE(options, "most_iterated_areas=1000");
    ASK_FOR(options, 6, 7);
    options.gap = 0.02;
    options.probes.report_always = true;
    railplan_options_set_progress(&options, within_allowance, &chances_left);
    railplan_result *result = solve_checked(city, &options);
    CHECK(railplan_result_outcome(result) == RAILPLAN_WITHIN_GAP);
    CHECK(!railplan_result_count(result, RAILPLAN_COUNT_NODES));
    railplan_result_free(result);
    railplan_city_free(city);
}

TEST(memory_limits_the_threads_or_refuses_the_run) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 1, 20000);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 12);
    ASK_FOR(options, 1, 2);
    options.gap = 0.5;
    railplan_result *result;
    railplan_error error;
    const int64_t megabytes[] = {2000, 400};
    for (size_t i = 0; i < COUNT_OF(megabytes); i++) {
        options.probes.memory = megabytes[i] << 20;
        CHECK(!railplan_solve(city, &options, &result, NULL));
        uint64_t threads = railplan_result_count(result, RAILPLAN_COUNT_THREADS),
                 fit = railplan_result_count(result, RAILPLAN_COUNT_THREADS_THAT_FIT);
        CHECK(i ? 1 < threads && threads < 12 && fit == threads : threads == 12 && !fit);
        CHECK(railplan_result_count(result, RAILPLAN_COUNT_MEMORY_BUDGET) <=
              (uint64_t)options.probes.memory + 5000000); /* and the process */
        railplan_result_free(result);
    }
    options.probes.memory = 10 << 20;
    CHECK(railplan_solve(city, &options, &result, &error) == RAILPLAN_NO_MEMORY && !result);
    CHECK(strstr(error.message, "need about") &&
          strstr(error.message, "10 MB are available on this machine"));
    railplan_city_free(city);
}

static uint64_t budget_of_rows(int distinct, int rows) {
    static int64_t x[MAX_SKETCH_AREAS * 20], y[COUNT_OF(x)], population[COUNT_OF(x)];
    for (int i = 0; i < rows; i++) {
        x[i] = 1 + i % distinct;
        y[i] = 1 + i % distinct * 7 % distinct;
        population[i] = 1;
    }
    railplan_city *city;
    railplan_result *result;
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    TUNE(options, "most_iterated_areas=3000 finest_grid=25");
    ASK_FOR(options, 2, 2);
    CHECK(!railplan_city_new((size_t)rows, x, y, population, &city, NULL));
    CHECK(!railplan_solve(city, &options, &result, NULL));
    uint64_t budget = railplan_result_count(result, RAILPLAN_COUNT_MEMORY_BUDGET);
    railplan_result_free(result);
    railplan_city_free(city);
    return budget;
}

/* Past the threshold a city keeps to grids, and needs less. */
TEST(the_budget_goes_by_the_merged_areas_as_the_search_does) {
    CHECK(budget_of_rows(3001, 3001) < budget_of_rows(3000, 3000));
    CHECK(budget_of_rows(3000, 3001) >= budget_of_rows(3000, 3000));
}

/* The curve of a large city, its store of prices, and plans from messages. */
#include "test.h"

#include "bound/curve/first_pass.h"
#include "bound/curve/schedule.h"
#include "bound/heuristics/planning.h"
#include "bound/schedule/price_store.h"
#include "core/random.h"

#include <math.h>
#include <string.h>

/* Counts work and not time. One root for each K would take over 100,000 iterations. */
TEST(the_curve_narrows_every_gap_with_few_iterations) {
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

/* Where many areas share each line, rounds that never lengthen take 30,000 iterations here. */
TEST(the_curve_narrows_the_last_k_of_a_dense_city) {
    enum { AREAS = 5000 };
    static int64_t x[AREAS], y[AREAS], population[AREAS];
    uint64_t random = 3;
    for (int area = 0; area < AREAS; area++) {
        x[area] = random_between(&random, -500, 500);
        y[area] = random_between(&random, -500, 500);
        population[area] = random_between(&random, 1, 1000000);
    }
    railplan_city *city;
    CHECK(!railplan_city_new(AREAS, x, y, population, &city, NULL));
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    options.plans_required = false;
    options.gap = 0.05;
    ASK_FOR(options, 900, AREAS);
    railplan_result *result;
    CHECK(!railplan_solve(city, &options, &result, NULL));
    CHECK(railplan_result_count(result, RAILPLAN_COUNT_ITERATIONS) < 15000);
    railplan_result_free(result);
    railplan_city_free(city);
}

/* Otherwise the controls of `make ablate` would be one run. */
TEST(a_seed_sends_the_curve_another_way) {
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

TEST(the_costs_of_the_curve_are_those_of_real_plans) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_CLUSTER, 2, 1200);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 2);
    options.gap = 0.1;
    ASK_FOR(options, 1, 300);
    railplan_result_free(solve_checked(city, &options));
    railplan_city_free(city);
}

/* A curve on which nothing has been solved, so that every gap is the same. */
struct bench {
    railplan_city *city;
    struct arena arena;
    struct minima minima;
    struct curve curve;
};

static void set_up(struct bench *b, int first_k, int last_k) {
    *b = (struct bench){.city = family_city(RAILPLAN_FAMILY_UNIFORM, 1, 2000)};
    CHECK(minima_init(&b->minima, K_LIST(first_k, last_k), b->city->base_cost));
    curve_init(&b->curve, &b->minima, problem_new(b->city, NULL, 1, NULL, &b->arena), &b->arena);
    b->curve.has_first_plans = true;
    curve_lay_out(&b->curve);
}

static void take_down(struct bench *b) {
    minima_destroy(&b->minima);
    arena_free(&b->arena);
    railplan_city_free(b->city);
}

TEST(the_intervals_hold_every_k_and_are_visited_from_coarse_to_fine) {
    struct bench b;
    set_up(&b, 1, 1800);
    for (int k = 1; k <= 1800; k++)
        CHECK(curve_interval_of(&b.curve, k));
    struct job job;
    for (int i = 0; i < 60; i++)
        CHECK(curve_next(&b.curve, &job) && job.fewest <= job.k && job.k <= job.most);
    for (int aim = 0; aim < AIMS; aim++) {
        double visited = b.curve.intervals[0].position;
        for (const struct interval *interval = b.curve.intervals;
             interval < b.curve.intervals + b.curve.count; interval++) {
            bool has_one_way_plans =
                aim == AIM_PLANS && interval->first <= last_one_way_k(b.curve.problem);
            CHECK(interval->issued[aim] <= 1 && interval->position - visited < 1.5);
            visited = interval->issued[aim] || has_one_way_plans ? interval->position : visited;
        }
    }
    take_down(&b);
}

/* As the first plans leave them, the gaps fall from nearly 1 at the low K. */
TEST(the_first_visits_span_the_curve_though_its_gaps_differ) {
    struct bench b;
    set_up(&b, 1, 1800);
    for (int k = 1; k <= 1800; k++)
        minima_at(&b.minima, k)->lower_bound = b.city->base_cost / 4000 * k;
    struct job job;
    int highest = 0;
    for (int i = 0; i < 2 * AIMS; i++) {
        CHECK(curve_next(&b.curve, &job));
        highest = max_int(highest, job.k);
    }
    CHECK(highest > 900);
    take_down(&b);
}

TEST(an_interval_with_very_many_visits_leaves_room_for_the_trees) {
    struct bench b;
    set_up(&b, 200, 200);
    CHECK(curve_is_due(&b.curve, 0));
    curve_count_jobs(&b.curve, b.curve.intervals, AIM_PRICES, 1 << 30);
    curve_count_jobs(&b.curve, b.curve.intervals, AIM_PLANS, 1 << 20);
    struct job job;
    CHECK(!curve_is_due(&b.curve, 0));
    CHECK(curve_next(&b.curve, &job) && job.kind == JOB_PLANNING && job.budget > 0);
    take_down(&b);
}

TEST(any_one_unfinished_k_is_visited) {
    struct bench b;
    set_up(&b, 500, 800);
    for (int k = 500; k <= 800; k++) {
        for (int other = 500; other <= 800; other++)
            minima_at(&b.minima, other)->lower_bound = other == k ? 0 : b.city->base_cost;
        for (int i = 0; i < b.curve.count; i++)
            b.curve.intervals[i].gap[AIM_PRICES] = 1;
        struct job job;
        CHECK(curve_next(&b.curve, &job) && job.k == k);
    }
    take_down(&b);
}

/* Counts the planning jobs among the next few, once a bounding job in the middle has left this gap
 * at its own K and a gap of 20% everywhere else. */
static int planning_jobs_after(double gap) {
    struct bench b;
    set_up(&b, 500, 800);
    struct interval *priced = curve_interval_of(&b.curve, 650);
    for (int k = 500; k <= 800; k++)
        minima_at(&b.minima, k)->lower_bound =
            (int64_t)((double)b.city->base_cost * (1 - (k == priced->priced ? gap : 0.2)));
    curve_count_jobs(&b.curve, priced, AIM_PRICES, priced->settled[AIM_PRICES] = 1);
    int count = 0;
    struct job job;
    for (int i = 0; i < 4 && curve_next(&b.curve, &job); i++)
        count += job.kind == JOB_PLANNING;
    take_down(&b);
    return count;
}

TEST(planning_waits_where_the_gap_is_due_to_the_bounds) {
    CHECK(planning_jobs_after(0.001) == 0);
    CHECK(planning_jobs_after(0.2) > 0);
}

/* Lines that all run one way cost nearly twice the optimum here. */
TEST(the_first_pass_gives_fair_plans_for_high_k) {
    enum { AREAS = 3000, K = 2400 };
    railplan_city *city;
    CHECK(!railplan_city_generate_with(RAILPLAN_FAMILY_UNIFORM, AREAS, 1, RAILPLAN_MAX_COORDINATE,
                                       &city, NULL));
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    ASK_FOR(options, K, K);
    railplan_result *proved, *first;
    CHECK(!railplan_solve(city, &options, &proved, NULL));
    options.work_limit = 1e-9;
    CHECK(!railplan_solve(city, &options, &first, NULL));
    CHECK(!railplan_result_count(first, RAILPLAN_COUNT_ITERATIONS));
    CHECK(10 * railplan_result_cost(first, K) < 11 * railplan_result_cost(proved, K));
    railplan_result_free(first);
    railplan_result_free(proved);
    railplan_city_free(city);
}

/* They arrive from the low K upward, and there is room for one in ten. */
TEST(prices_are_thinned_evenly_when_memory_is_short) {
    enum { LAST_K = 400, PRICES = 6000 };
    static float prices[PRICES];
    struct bench b;
    set_up(&b, 1, LAST_K);
    struct price_store store;
    price_store_init(&store, &b.minima, overridden_tuning("price_megabytes=1"), &b.arena);
    for (int k = 1; k <= LAST_K; k++)
        minima_at(&b.minima, k)->cost = (int64_t)(1e12 * pow(0.98, k));
    for (int k = 1; k <= LAST_K; k++) {
        struct iterate iterate = {.price_count = PRICES, .prices = prices};
        price_store_keep(&store, warm_start_new(k, &iterate, EXACT), k, k);
        CHECK(store.memory <= 1 << 20);
    }
    CHECK(store.count < LAST_K / 8 && price_store_find(&store, 1) &&
          price_store_find(&store, LAST_K));
    for (int i = 1; i < store.count; i++)
        CHECK(store.list[i]->k - store.list[i - 1]->k <= 2 * LAST_K / store.count);
    price_store_destroy(&store);
    take_down(&b);
}

TEST(a_run_on_grids_that_can_get_no_further_ends) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_CLUSTER, 1, 300);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 2);
    for (int boxes = 0; boxes < 2; boxes++) {
        TUNE(options, boxes ? GRIDS_ALWAYS "most_iterated_areas=0 box_intervals=0"
                            : GRIDS_ALWAYS "most_iterated_areas=0 boxes=0");
        ASK_FOR(options, 2, 9);
        options.repeatable = boxes;
        railplan_result *result = solve_checked(city, &options);
        CHECK(railplan_result_outcome(result) == RAILPLAN_STALLED);
        CHECK(railplan_result_optimal(result, 3) == boxes);
        railplan_result_free(result);
    }
    railplan_city_free(city);
}

struct planning {
    struct arena arena;
    struct job job;
    struct run run;
    struct cancellation cancel;
    struct planner planner;
};

/* With the one-way plans for k. Its tables start as garbage, as they do in a worker. */
static void begin_planning(struct planning *p, const railplan_city *city, struct job job,
                           railplan_kernel kernel) {
    enum { GARBAGE = 2 << 20 };
    *p = (struct planning){
        .job = job,
        .run = {.city = city, .kernel = kernel, .minima = &p->job.minima, .deadline = INFINITY},
        .cancel = {.run = &p->run}};
    CHECK(minima_init(&p->job.minima, K_LIST(job.fewest, job.most), city->base_cost));
    editor_init(&p->planner.editor, problem_new(city, NULL, 1, NULL, &p->arena), &p->cancel,
                &p->arena);
    arena_borrow(&p->arena, memset(arena_array(&p->arena, GARBAGE, 1), 0xff, GARBAGE), GARBAGE);
    planner_aim(&p->planner, &p->job.minima, job.k, job.fewest, job.most, 0, &p->arena);
    p->planner.pools_per_line = DEFAULT_TUNING.pools_per_line;
    plan_one_way(&p->planner);
}

static void end_planning(struct planning *p) {
    minima_destroy(&p->job.minima);
    arena_free(&p->arena);
}

/* Of the best plan near k, from the one-way plans and then perhaps from messages. */
static int64_t planned_cost(const railplan_city *city, int k, railplan_kernel kernel,
                            bool with_messages) {
    struct planning p;
    begin_planning(&p, city, (struct job){JOB_PLANNING, k, k - k / 10, .most = k + k / 10}, kernel);
    plan_greedily(&p.planner);
    if (with_messages && plan_by_messages(&p.planner, INT64_C(500) * city->count))
        plan_greedily(&p.planner);
    int64_t cost = minima_at(&p.job.minima, k)->cost;
    end_planning(&p);
    return cost;
}

/* The sizes give one batch or two, and one area to a cell or several. */
TEST(messages_beat_the_one_way_plans_and_every_kernel_agrees) {
    static const int sizes[][2] = {{300, 55}, {3000, 550}, {5000, 450}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, i, sizes[i][0]);
        int k = sizes[i][1];
        int64_t cost = planned_cost(city, k, RAILPLAN_KERNEL_PORTABLE, true);
        CHECK(cost < planned_cost(city, k, RAILPLAN_KERNEL_PORTABLE, false));
        for (railplan_kernel kernel = RAILPLAN_KERNEL_AVX2; railplan_kernel_supported(kernel);
             kernel++)
            CHECK(planned_cost(city, k, kernel, true) == cost);
        railplan_city_free(city);
    }
}

TEST(spliced_plans_are_nearly_as_good_as_those_fitted_to_their_k) {
    enum { FEWEST = 100, K = 140, MOST = 200 };
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 1, 10000);
    struct planning p;
    begin_planning(&p, city, (struct job){JOB_PLANNING, K, FEWEST, .most = MOST},
                   RAILPLAN_KERNEL_PORTABLE);
    plan_nearby(&p.planner);
    for (int k = FEWEST + 5; k <= MOST; k += 19)
        CHECK(minima_at(&p.job.minima, k)->cost <
              planned_cost(city, k, RAILPLAN_KERNEL_PORTABLE, false) / 100 * 102);
    end_planning(&p);
    railplan_city_free(city);
}

/* With wide strips between the core lines, one round would not be enough. */
TEST(one_round_from_a_guess_comes_near_the_bound) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 1, 10000);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    options.gap = 0.06;
    ASK_FOR(options, 100, 100);
    railplan_result *result;
    CHECK(!railplan_solve(city, &options, &result, NULL));
    CHECK(railplan_result_outcome(result) == RAILPLAN_WITHIN_GAP);
    CHECK(railplan_result_count(result, RAILPLAN_COUNT_ITERATIONS) <=
          (uint64_t)DEFAULT_TUNING.curve_iterations);
    railplan_result_free(result);
    railplan_city_free(city);
}

TEST(quick_jobs_keep_the_bounds_true) {
    for (uint64_t seed = 0; seed < cities(200); seed++) {
        railplan_city *city = awkward_city(seed, 14);
        railplan_options options = test_options(RAILPLAN_METHOD_ENUMERATE, 2);
        railplan_result *expected = prove(city, &options);
        options.method = RAILPLAN_METHOD_BOUND;
        TUNE(options, CURVE_ALWAYS "quick_areas=0 quick_coverage=2 grids=0");
        check_agrees(expected, city, &options, false);
        railplan_result_free(expected);
        railplan_city_free(city);
    }
}

/* The rules of src/bound/proof, each on its own. */
#include "test.h"

#include "bound/proof/certify.h"
#include "bound/proof/frontier.h"
#include "bound/proof/matching.h"

TEST(a_review_with_a_stale_cost_does_not_take_it_for_a_bound) {
    struct minima minima;
    struct frontier frontier = {0};
    CHECK(minima_init(&minima, K_LIST(1, 1), 100));
    struct job *job = job_new(JOB_SEARCH, 1, 0, 0, 0);
    job->band.bound[0] = 60;
    frontier_add(&frontier, job);
    minima_raise_bound(&minima, 1, 60);
    line_key line = line_key_of(0, 1);
    minima_offer(&minima, &(struct plan){60, 1, &line});
    frontier_review(&frontier, 1, 1, (int64_t[]){100}, 1, &minima);
    CHECK(minima_at(&minima, 1)->lower_bound == 60);
    frontier_review(&frontier, 1, 1, (int64_t[]){60}, 1, &minima);
    CHECK(!frontier.jobs && !frontier.waiting && !frontier.memory);
    minima_destroy(&minima);
}

/* At the highest prices the chosen gains pass their cap, and then the bound is no true sum. */
TEST(a_negative_bound_fixes_no_line) {
    struct sketch sketch = {.count = 8};
    for (int i = 0; i < sketch.count; i++) {
        sketch.x[i] = (i < 7 ? 1 : -1) * (RAILPLAN_MAX_COORDINATE - i);
        sketch.y[i] = (i < 7 ? 1 : -1) * (RAILPLAN_MAX_COORDINATE - 3 * i);
        sketch.population[i] = 500000000 + i;
    }
    railplan_city *city = city_of(&sketch);
    struct arena arena = {0};
    const struct problem *problem = problem_new(city, &arena);
    struct relaxation r;
    struct node node = {0};
    relaxation_init(&r, problem, &arena);
    node_init(&node, problem, &arena);
    node_reset(&node, problem, &(struct band){.k = 4, .width = 1});
    for (int area = 0; area < problem->area_count; area++)
        node.price[area] = INT64_MAX;
    CHECK(relaxation_load(&r, &node, &problem->base_cost));
    certify_node(&r, &node);
    CHECK(r.bound[0] < 0);
    certify_lines(&r, (int64_t[]){1000}, &node);
    for (int line = 0; line < problem->line_count; line++)
        CHECK(node.line_state[line] == LINE_FREE);
    arena_free(&arena);
    railplan_city_free(city);
}

TEST(areas_that_share_a_line_are_no_matching) {
    railplan_city *city = city_of(&(struct sketch){2, {5, 5}, {7, 9}, {1, 1}});
    struct arena arena = {0};
    struct minima minima;
    const struct problem *problem = problem_new(city, &arena);
    CHECK(minima_init(&minima, K_LIST(0, 2), city->base_cost));
    CHECK(!certify_matching(problem, (int[]){0, 1}, 2, &minima));
    CHECK(minima_at(&minima, 1)->lower_bound == 0);
    minima_destroy(&minima);
    arena_free(&arena);
    railplan_city_free(city);
}

/* The rules of src/bound/proof, each on its own. */
#include "test.h"

#include "bound/proof/certify.h"
#include "bound/proof/frontier.h"
#include "bound/proof/matching.h"

TEST(a_frontier_bounds_its_k_by_its_subtrees_and_the_latest_plan) {
    struct minima minima;
    struct frontier frontier = {0};
    const struct problem problem = {.unit = 1};
    CHECK(minima_init(&minima, K_LIST(1, 1), 100));
    struct subtree *subtree = subtree_new(&(struct band){1, 1, {60}}, 0, 0);
    frontier_add(&frontier, subtree);
    frontier_review(&frontier, &problem, &minima);
    CHECK(minima_at(&minima, 1)->lower_bound == 60 &&
          !frontier_may_drop(subtree, &problem, &minima));
    line_key line = line_key_of(0, 1);
    minima_offer(&minima, &(struct plan){60, 1, &line});
    CHECK(frontier_may_drop(subtree, &problem, &minima));
    frontier_remove(&frontier, subtree);
    frontier_review(&frontier, &problem, &minima);
    CHECK(minima_at(&minima, 1)->lower_bound == 60 && !frontier.first && !frontier.count);
    CHECK(frontier_is_still_whole(&minima, 1, 60) && !frontier_is_still_whole(&minima, 1, 59));
    minima_destroy(&minima);
}

TEST(a_band_forgets_the_lines_that_were_fixed_for_one_k) {
    struct frontier frontiers[2] = {{0}};
    for (int i = 0; i < 2; i++)
        frontier_add(&frontiers[i], subtree_new(&(struct band){3 + i, 1, {50 - i}}, 0, 4));
    frontier_absorb(&frontiers[0], &frontiers[1]);
    struct subtree *root = frontiers[0].first;
    CHECK(root->band.width == 2 && root->band.bound[1] == 49 && !root->state_count);
    CHECK(!frontiers[1].count && !frontiers[1].width);
    subtree_free_list(root);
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
    const struct problem *problem = problem_new(city, NULL, 1, NULL, &arena);
    struct relaxation r;
    struct node node = {0};
    relaxation_init(&r, problem, &(struct cancellation){0}, &arena);
    relaxation_init_evaluation(&r, problem, &arena);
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
    const struct problem *problem = problem_new(city, NULL, 1, NULL, &arena);
    CHECK(minima_init(&minima, K_LIST(0, 2), city->base_cost));
    CHECK(!certify_matching(problem, (int[]){0, 1}, 2, &minima, &(struct cancellation){0}, &arena));
    CHECK(minima_at(&minima, 1)->lower_bound == 0);
    minima_destroy(&minima);
    arena_free(&arena);
    railplan_city_free(city);
}

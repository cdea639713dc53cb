#include "test.h"

#include "bound/heuristics/cover.h"
#include "bound/proof/matching.h"

#include <math.h>

static void check_cover(railplan_city *city, const railplan_result *optimum) {
    struct arena arena = {0};
    struct minima minima;
    struct cover cover;
    struct run run = {.city = city, .minima = &minima, .deadline = INFINITY};
    const struct problem *problem = problem_new(city, NULL, 1, NULL, &arena);
    CHECK(problem && minima_init(&minima, K_LIST(0, city->count), city->base_cost));
    cover_init(&cover, problem, &arena);
    CHECK(!arena.failed && cover_find(&cover, &(struct cancellation){.run = &run}));
    CHECK(certify_matching(problem, cover.matched, cover.count, &minima, &(struct cancellation){0},
                           &arena));

    for (int k = 0; k <= city->count; k++) {
        int64_t cost = railplan_result_cost(optimum, (size_t)k);
        int64_t bound = minima_at(&minima, k)->lower_bound;
        CHECK(k < cover.count ? 0 < bound && bound <= cost : !bound && !cost);
    }
    for (int area = 0; area < problem->area_count; area++) {
        const int *home = problem->areas[area].home;
        bool covered = false;
        for (int i = 0; i < cover.count; i++)
            covered |= cover.lines[i] == home[0] || cover.lines[i] == home[1];
        CHECK(covered);
    }
    minima_destroy(&minima);
    arena_free(&arena);
}

TEST(the_cover_is_least_and_its_bounds_hold) {
    railplan_options options = test_options(RAILPLAN_METHOD_ENUMERATE, 1);
    for (uint64_t seed = 0; seed < 280; seed++) {
        railplan_city *city = awkward_city(seed, 14 - (int)(seed % 7));
        railplan_result *optimum = prove(city, &options);
        check_cover(city, optimum);
        railplan_result_free(optimum);
        railplan_city_free(city);
    }
}

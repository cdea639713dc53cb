/* The scorer, and the check by it of every K that is called optimal. */
#include "test.h"

#include "bound/bound.h"
#include "core/random.h"
#include "solve/solve.h"
#include "store/scorer.h"

#include <string.h>

enum { LINKS = 24 };

/* Its lines come and go in any order, and need not pass through an area. */
static struct chain *random_chain(const railplan_city *city, uint64_t *random, int *steps) {
    line_key lines[LINKS];
    struct plan all = {.lines = lines};
    for (int i = 0; i < LINKS; i++) {
        int axis = random_between(random, 0, 1);
        int32_t at = city->areas[random_between(random, 0, city->count - 1)].at[axis];
        plan_add(&all, line_key_of(axis, i % 5 ? at : at / 2));
    }
    struct link links[LINKS];
    *steps = all.count;
    for (int i = 0; i < all.count; i++)
        links[i] = (struct link){lines[i], random_between(random, -all.count, all.count)};
    return chain_of_links(links, all.count, 0, all.count);
}

static struct chained_plan plan_at(const railplan_city *city, struct chain *chain, int step) {
    struct chained_plan plan = {0, LINKS, step, chain};
    railplan_line lines[LINKS];
    struct plan_reader reader = plan_reader_of(&plan);
    for (plan.count = 0; plan_reader_next(&reader);)
        lines[plan.count++] = line_of_key(reader.line);
    CHECK(!railplan_score(city, lines, (size_t)plan.count, &plan.cost, NULL));
    return plan;
}

TEST(the_scorer_prices_every_step_of_a_chain_by_the_definition) {
    for (uint64_t seed = 0; seed < 400; seed++) {
        railplan_city *city = seed ? awkward_city(seed, 1 + (int)seed % 60)
                                   : family_city(RAILPLAN_FAMILY_UNIFORM, 1, 160000);
        uint64_t random = seed;
        int steps;
        struct chain *chain = random_chain(city, &random, &steps);
        struct chained_plan plans[LINKS];
        int first = random_between(&random, 0, steps - 1),
            count = random_between(&random, 1, steps - first);
        for (int i = 0; i < count; i++)
            plans[i] = plan_at(city, chain, first + i);
        CHECK(scorer_check(city, plans, count, 3) == VERDICT_RIGHT);
        struct chained_plan *spoilt = &plans[random_between(&random, 0, count - 1)];
        if (seed % 2)
            spoilt->cost--;
        else
            spoilt->count++;
        CHECK(scorer_check(city, plans, count, 3) == VERDICT_WRONG);
        chain_release(chain);
        railplan_city_free(city);
    }
}

TEST(the_scorer_prices_a_plan_too_long_for_the_cache) {
    enum { LINES = 60000 };
    static line_key keys[LINES];
    static railplan_line lines[LINES];
    railplan_city *city = awkward_city(5, 200);
    for (int i = 0; i < LINES; i++)
        lines[i] = line_of_key(keys[i] = line_key_of(1, 30000 * (i - LINES / 2)));
    struct chained_plan plan = {0, LINES, 0, chain_of_plan(&(struct plan){0, LINES, keys})};
    CHECK(!railplan_score(city, lines, LINES, &plan.cost, NULL));
    CHECK(scorer_check(city, &plan, 1, 1) == VERDICT_RIGHT);
    chain_release(plan.chain);
    railplan_city_free(city);
}

static int spoilt_k;

/* As a fault in the running cost of a plan would. */
static bool understate_one_cost(struct run *run) {
    bool sound = bound_run(run);
    minima_at(run->minima, spoilt_k)->cost--;
    return sound;
}

TEST(a_proved_k_whose_plan_costs_more_is_an_internal_error) {
    railplan_city *city = family_city(RAILPLAN_FAMILY_UNIFORM, 1, 30);
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    options.keep_results = true;
    for (spoilt_k = 1; spoilt_k <= 30; spoilt_k++) {
        railplan_result *result;
        railplan_error error;
        CHECK(solve_with(understate_one_cost, city, &options, &result, &error) ==
              RAILPLAN_INTERNAL_ERROR);
        CHECK(!result && strstr(error.message, "internal error"));
    }
    railplan_city_free(city);
}

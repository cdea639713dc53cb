#include "test.h"

#include "bound/model/problem.h"

static void check_members(const struct problem *problem) {
    for (int line = 0; line < problem->line_count; line++) {
        int axis = axis_of(problem, line), first = problem->first_member[line];
        CHECK(!line || problem->key[line - 1] < problem->key[line]);
        for (int member = first; member < problem->first_member[line + 1]; member++) {
            const struct site *site = &problem->areas[problem->member_area[member]];
            CHECK(site->home[axis] == line && site->at[axis] == problem->position[line]);
            CHECK(problem->member_weight[member] == site->weight);
            CHECK(problem->member_line[problem->member_twin[member]] == site->home[!axis]);
            CHECK(member == first ||
                  problem->areas[problem->member_area[member - 1]].at[!axis] < site->at[!axis]);
        }
    }
    CHECK(problem->first_member[problem->line_count] == AXES * problem->area_count);
}

TEST(a_large_city_is_put_in_order_by_any_number_of_workers) {
    for (int workers = 1; workers <= 3; workers++) {
        railplan_city *city;
        railplan_family family = workers == 2 ? RAILPLAN_FAMILY_CLUSTER : RAILPLAN_FAMILY_UNIFORM;
        CHECK(!railplan_city_generate(family, 80000, (uint64_t)workers, &city, NULL));
        city->areas[0] = city->areas[1]; /* a repeat */
        if (workers == 3)                /* the widest span, which leaves most buckets empty */
            for (int i = 2; i < 4; i++)
                city->areas[i].at[0] = (2 * i - 5) * RAILPLAN_MAX_COORDINATE;
        struct arena arena = {0};
        const struct problem *problem = problem_new(city, NULL, workers, NULL, &arena);
        CHECK(problem && problem->area_count < city->count);
        check_members(problem);
        int64_t cost = 0;
        for (int i = 0; i < city->count; i++)
            cost += area_fallback(&city->areas[i]);
        for (int i = 0; i < problem->area_count; i++)
            cost -= problem->areas[i].weight * problem->areas[i].fallback * problem->unit;
        CHECK(!cost);
        arena_free(&arena);
        railplan_city_free(city);
    }
}

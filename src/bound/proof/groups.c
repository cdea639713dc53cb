/* This file solves each small group of areas by enumeration, and combines the results into a bound
 * for every K. groups.h says why that bound holds. */
#include "bound/proof/groups.h"

/* Returns the group of the line's first area. certify_groups checks that the others agree. */
static int group_of_line(const struct problem *problem, const int *group_of, int line) {
    return group_of[problem->member_area[problem->first_member[line]]];
}

/* Returns the area's distance to the nearest existing railroad or candidate line of another
 * group. */
static int64_t walk_to_others(const struct problem *problem, const int *group_of, int area) {
    const struct site *site = &problem->areas[area];
    int64_t walk = site->fallback;
    for (int axis = 0; axis < AXES; axis++)
        for (int way = -1; way <= 1; way += 2)
            for (int line = site->home[axis];
                 problem->first_line[axis] <= line && line < problem->first_line[axis + 1];
                 line += way)
                if (group_of_line(problem, group_of, line) != group_of[area]) {
                    walk = min64(walk, distance(problem->position[line], site->at[axis]));
                    break;
                }
    return walk;
}

/* Tries every way to add lines to the set `lines`, under which the areas pay `paid`, and records
 * the cheapest set of each size. Each area from `next` on adds its vertical line, its horizontal
 * line, or neither. */
static void try_owners(const struct problem *problem, struct group *group, const int64_t *paid,
                       int next, uint32_t lines) {
    int64_t total = 0, lowered[MAX_GROUP_AREAS] = {0};
    for (int i = 0; i < group->size; i++)
        total += paid[i];
    int count = __builtin_popcount(lines);
    if (total < group->least[count]) {
        group->least[count] = total;
        group->lines[count] = lines;
    }
    for (int choice = AXES * next; choice < AXES * group->size; choice++) {
        int axis = choice % AXES, at = problem->areas[group->area[choice / AXES]].at[axis];
        for (int i = 0; i < group->size; i++) {
            const struct site *site = &problem->areas[group->area[i]];
            lowered[i] = min64(paid[i], site->weight * distance(site->at[axis], at));
        }
        try_owners(problem, group, lowered, choice / AXES + 1, lines | 1U << choice);
    }
}

static void solve_group(const struct problem *problem, const int *group_of, struct group *group) {
    int64_t paid[MAX_GROUP_AREAS] = {0};
    for (int i = 0; i < group->size; i++)
        paid[i] = problem->areas[group->area[i]].weight *
                  walk_to_others(problem, group_of, group->area[i]);
    for (int count = 0; count <= group->size; count++)
        group->least[count] = INT64_MAX;
    try_owners(problem, group, paid, 0, 0);
}

/* Adds a group to `least`, the cost of the earlier groups for each K: the new least[k] is the
 * minimum over j of least[k - j] + group->least[j]. The loop runs downwards so that it can work in
 * place. */
static void convolve(int64_t *least, int last_k, struct group *group) {
    for (int k = last_k; k >= 0; k--) {
        least[k] += group->least[0];
        for (int own = 1; own <= min_int(k, group->size); own++)
            if (least[k - own] + group->least[own] < least[k]) {
                least[k] = least[k - own] + group->least[own];
                group->taken[k] = (uint8_t)own;
            }
    }
}

bool certify_groups(const struct problem *problem, const int *group_of, struct group *groups,
                    int count, struct minima *minima, struct cancellation *cancel,
                    struct arena *arena) {
    for (int area = 0; area < problem->area_count; area++) {
        struct group *group = &groups[group_of[area]];
        for (int axis = 0; axis < AXES; axis++)
            if (group_of_line(problem, group_of, problem->areas[area].home[axis]) != group_of[area])
                return false;
        if (group->size == MAX_GROUP_AREAS)
            return false;
        group->area[group->size++] = area;
    }
    int64_t *least;
    ARENA_NEW(arena, least, minima->last_k + 1);
    for (struct group *group = groups; group < groups + count; group++) {
        ARENA_NEW(arena, group->taken, minima->last_k + 1);
        if (arena->failed || cancel_poll(cancel))
            return false;
        solve_group(problem, group_of, group);
        convolve(least, minima->last_k, group);
    }
    for (int k = minima->first_k; k <= minima->last_k; k++)
        minima_raise_bound(minima, k, least[k] * problem->unit);
    return true;
}

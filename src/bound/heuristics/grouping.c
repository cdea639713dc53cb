/* Single-linkage clustering: areas are joined across the narrowest spaces between lines first. */
#include "bound/heuristics/grouping.h"

#include "bound/proof/groups.h"
#include "core/power.h"
#include "core/sort.h"
#include "store/proof.h"

#include <math.h>

enum {
    MAX_AREAS = 4096,          /* the plans take N squared */
    MAX_ASSIGNMENTS = 8000000, /* in all groups: about a tenth of a second */
    FAR = 3,                   /* a space between groups, to the widest within one */
};

/* Each area points towards the one that stands for its group. */
struct forest {
    int *parent, *size;
};

static int root_of(const struct forest *forest, int area) {
    while (forest->parent[area] != area)
        area = forest->parent[area];
    return area;
}

/* A link is the space after a member in its high half, and the member in its low half. Follows
 * links until a group would be too large, and returns how many it followed. */
static int join(const struct problem *problem, const int64_t *links, int count,
                struct forest *forest) {
    for (int area = 0; area < problem->area_count; area++) {
        forest->parent[area] = area;
        forest->size[area] = 1;
    }
    for (int i = 0; i < count; i++) {
        const int *areas = &problem->member_area[links[i] & INT32_MAX];
        int a = root_of(forest, areas[0]), b = root_of(forest, areas[1]);
        if (a == b)
            continue;
        if (forest->size[a] + forest->size[b] > MAX_GROUP_AREAS)
            return i;
        forest->size[forest->parent[a] = b] += forest->size[a];
    }
    return count;
}

/* Leaves the forest at the last leap in the spaces. False if there is none. */
static bool find_groups(const struct problem *problem, int64_t *links, struct forest *forest) {
    int count = 0;
    for (int member = 0; member + 1 < AXES * problem->area_count; member++)
        if (member + 1 != problem->area_count)
            links[count++] =
                distance(problem->member_position[member], problem->member_position[member + 1])
                    << 32 |
                member;
    links = sort_rising(links, links + count, count, 0);
    int followed = min_int(join(problem, links, count, forest), count - 1);
    while (followed > 0 && links[followed] >> 32 <= FAR * (links[followed - 1] >> 32))
        followed--;
    join(problem, links, followed, forest);
    return followed >= problem->area_count / 2 && followed > 0;
}

static void offer_plans(struct editor *editor, const struct group *groups, int count,
                        struct minima *minima) {
    const struct problem *problem = editor->problem;
    for (int k = minima->first_k; k <= minima->last_k && !cancel_poll(editor->cancel); k++) {
        int built = 0;
        for (int i = count - 1, left = k; i >= 0; left -= groups[i--].taken[left])
            for (uint32_t lines = groups[i].lines[groups[i].taken[left]]; lines;
                 lines &= lines - 1) {
                int choice = __builtin_ctz(lines);
                editor->lines[built++] =
                    problem->areas[groups[i].area[choice / AXES]].home[choice % AXES];
            }
        editor_load(editor, editor->lines, built);
        editor_offer(editor, minima);
    }
}

static void solve_groups(struct editor *editor, const struct forest *forest, struct job *job,
                         struct arena *arena) {
    const struct problem *problem = editor->problem;
    int *group_of, count = 0;
    double assignments = 0;
    if (!ARENA_NEW(arena, group_of, problem->area_count))
        return;
    for (int area = 0; area < problem->area_count; area++)
        if (forest->parent[area] == area) {
            group_of[area] = count++;
            assignments += steady_pow(3, forest->size[area]);
        }
    for (int area = 0; area < problem->area_count; area++)
        group_of[area] = group_of[root_of(forest, area)];
    struct group *groups;
    if (count > 1 && assignments <= MAX_ASSIGNMENTS && use_rule(problem->tuning, RULE_groups) &&
        ARENA_NEW(arena, groups, count) &&
        certify_groups(problem, group_of, groups, count, &job->minima, editor->cancel, arena)) {
        if (job->keeps_evidence)
            record_put_list(&job->report.evidence, RECORD_GROUPS, group_of, problem->area_count);
        offer_plans(editor, groups, count, &job->minima);
    }
}

void grouping_try(struct editor *editor, struct job *job, struct arena *arena) {
    const struct problem *problem = editor->problem;
    if (problem->area_count > MAX_AREAS || job->last_k > MAX_AREAS)
        return;
    struct forest forest;
    int64_t *links;
    ARENA_NEW(arena, forest.parent, problem->area_count);
    ARENA_NEW(arena, forest.size, problem->area_count);
    ARENA_NEW(arena, links, (size_t)2 * AXES * problem->area_count);
    if (!arena->failed && find_groups(problem, links, &forest))
        solve_groups(editor, &forest, job, arena);
}

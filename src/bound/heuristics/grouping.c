/* Finds the groups of grouping.h by single-linkage clustering. A link joins two areas that are
 * neighbours in sorted order along either axis, and its length is their distance along that axis.
 * Links are followed from the shortest up, and the groups are taken where the lengths leap. */
#include "bound/heuristics/grouping.h"

#include "bound/proof/groups.h"
#include "core/power.h"
#include "core/sort.h"
#include "store/proof.h"

#include <math.h>

enum {
    MAX_AREAS = 4096,          /* Loading a plan for every K takes time N^2. */
    MAX_ASSIGNMENTS = 8000000, /* The sum of 3^size over the groups: about 0.1 s of work. */
    FAR = 3, /* A leap is a link more than this many times as long as the one before. */
};

/* This is a union-find forest over the areas. Each root stands for a group, and has the group's
 * size. */
struct forest {
    int *parent, *size;
};

static int root_of(const struct forest *forest, int area) {
    while (forest->parent[area] != area)
        area = forest->parent[area];
    return area;
}

/* Resets the forest, and follows the first `count` links until a group would be too large. Returns
 * how many links it followed. A link is length << 32 | member, and joins the areas of that member
 * and the next (model/problem.h defines members). */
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

/* Sorts the links, and leaves the forest at the last leap before any group becomes too large.
 * Returns false if there is no such leap after at least N / 2 links. `links` is scratch space. */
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

/* Offers a plan for each K, which unites the groups' best plans for their parts of the K lines. */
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

/* Numbers the forest's groups. If they can be solved quickly, certifies their bounds and offers
 * their plans. */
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

/* Each area joins its vertical line to its horizontal one, in a bipartite graph. By Konig's
 * theorem the least cover has one line for each area of a largest matching. */
#include "bound/cover.h"

#include <stdlib.h>

enum { NO_AREA = -1 };

void cover_init(struct cover *cover, const struct problem *problem, struct arena *arena) {
    *cover = (struct cover){.problem = problem};
    ARENA_NEW(arena, cover->lines, problem->area_count);
    ARENA_NEW(arena, cover->mate, problem->line_count);
    ARENA_NEW(arena, cover->arrival, problem->line_count);
    ARENA_NEW(arena, cover->origin, problem->first_line[1]);
    ARENA_NEW(arena, cover->queue, problem->first_line[1]);
    ARENA_NEW(arena, cover->misses, problem->area_count);
}

/* Swaps matched and unmatched areas along the path by which the search reached this one. */
static void augment(struct cover *cover, int area) {
    const struct site *areas = cover->problem->areas;
    while (area != NO_AREA) {
        const int *home = areas[area].home;
        int displaced = cover->mate[home[0]];
        cover->mate[home[0]] = cover->mate[home[1]] = area;
        area = displaced == NO_AREA ? NO_AREA : cover->arrival[areas[displaced].home[1]];
    }
}

/* Searches breadth first from all unmatched vertical lines at once. False if none gets a match. */
static bool grow_matching(struct cover *cover) {
    const struct problem *problem = cover->problem;
    int queued = 0;
    for (int line = 0; line < problem->line_count; line++) {
        cover->arrival[line] = NO_AREA;
        if (!axis_of(problem, line) && cover->mate[line] == NO_AREA)
            cover->queue[queued++] = cover->origin[line] = line;
    }
    bool grown = false;
    for (int next = 0; next < queued; next++) {
        int line = cover->queue[next], origin = cover->origin[line];
        for (int stop = problem->first_stop[line];
             stop < problem->first_stop[line + 1] && cover->mate[origin] == NO_AREA; stop++) {
            int area = problem->stop_area[stop], across = problem->areas[area].home[1];
            if (cover->arrival[across] != NO_AREA)
                continue;
            cover->arrival[across] = area;
            if (cover->mate[across] == NO_AREA) {
                augment(cover, area);
                grown = true;
            } else {
                int onward = problem->areas[cover->mate[across]].home[0];
                cover->origin[onward] = origin;
                cover->queue[queued++] = onward;
            }
        }
    }
    return grown;
}

/* The least that an area pays when neither of its own lines is built. */
static int64_t cost_of_missing(const struct problem *problem, const struct site *site) {
    int64_t walk = site->fallback;
    for (int axis = 0; axis < AXES; axis++)
        for (int line = site->home[axis] - 1; line <= site->home[axis] + 1; line += 2)
            if (problem->first_line[axis] <= line && line < problem->first_line[axis + 1])
                walk = min64(walk, distance(problem->position[line], site->at[axis]));
    return walk * site->weight;
}

/* No line passes through two matched areas, so K lines miss all but K of them. */
static void bound_fewer_lines(struct cover *cover, struct minima *minima) {
    qsort(cover->misses, (size_t)cover->count, sizeof *cover->misses, compare_int64);
    int64_t bound = 0;
    for (int i = 0; i < cover->count; i++)
        bound += cover->misses[i];
    for (int k = 0; k < cover->count && k <= minima->last_k; k++) {
        minima_raise_bound(minima, k, bound * cover->problem->unit);
        bound -= cover->misses[cover->count - 1 - k];
    }
}

bool cover_find(struct cover *cover, struct run *run) {
    const struct problem *problem = cover->problem;
    for (int line = 0; line < problem->line_count; line++)
        cover->mate[line] = NO_AREA;
    do
        if (run_should_stop(run))
            return false;
    while (grow_matching(cover));

    cover->count = 0;
    for (int line = 0; line < problem->first_line[1]; line++)
        if (cover->mate[line] != NO_AREA) {
            const struct site *site = &problem->areas[cover->mate[line]];
            bool reached = cover->arrival[site->home[1]] != NO_AREA;
            cover->misses[cover->count] = cost_of_missing(problem, site);
            cover->lines[cover->count++] = site->home[reached];
        }
    bound_fewer_lines(cover, run->minima);
    return true;
}

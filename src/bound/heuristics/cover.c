/* Finds the fewest lines through all the areas, as a minimum vertex cover. Lines are the vertices
 * of a bipartite graph, and each area is an edge from its vertical line to its horizontal line. By
 * Konig's theorem, a minimum cover has one line for each area of a maximum matching. Augmenting
 * paths give that matching. */
#include "bound/heuristics/cover.h"

#include <math.h>

enum { NO_AREA = -1 };

void cover_init(struct cover *cover, const struct problem *problem, struct arena *arena) {
    *cover = (struct cover){.problem = problem};
    ARENA_NEW(arena, cover->lines, problem->area_count);
    ARENA_NEW(arena, cover->mate, problem->line_count);
    ARENA_NEW(arena, cover->arrival, problem->line_count);
    ARENA_NEW(arena, cover->origin, problem->first_line[1]);
    ARENA_NEW(arena, cover->queue, problem->first_line[1]);
    ARENA_NEW(arena, cover->matched, problem->area_count);
}

/* Enlarges the matching by one area. Swaps the matched and unmatched areas along the path by which
 * the search reached `area`. */
static void augment(struct cover *cover, int area) {
    const struct site *areas = cover->problem->areas;
    while (area != NO_AREA) {
        const int *home = areas[area].home;
        int displaced = cover->mate[home[0]];
        cover->mate[home[0]] = cover->mate[home[1]] = area;
        area = displaced == NO_AREA ? NO_AREA : cover->arrival[areas[displaced].home[1]];
    }
}

/* Searches breadth first from all unmatched vertical lines at once, and augments along at most one
 * path from each. Returns false if there is no path, which means that the matching is maximum. */
static bool grow_matching(struct cover *cover, struct cancellation *cancel) {
    const struct problem *problem = cover->problem;
    int queued = 0;
    for (int line = 0; line < problem->line_count; line++) {
        cover->arrival[line] = NO_AREA;
        if (!axis_of(problem, line) && cover->mate[line] == NO_AREA)
            cover->queue[queued++] = cover->origin[line] = line;
    }
    bool grown = false;
    for (int next = 0; next < queued; next++) {
        cancel_point_at(cancel, next);
        int line = cover->queue[next], origin = cover->origin[line];
        for (int member = problem->first_member[line];
             member < problem->first_member[line + 1] && cover->mate[origin] == NO_AREA; member++) {
            int area = problem->member_area[member], across = problem->areas[area].home[1];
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

static bool has_one_area(const struct problem *problem, int line) {
    return problem->first_member[line + 1] == problem->first_member[line] + 1;
}

/* Returns the least that the areas of a neighbouring line would pay to walk to this line. */
static double cheapest_guest(const struct problem *problem, int line) {
    const int *first = &problem->first_line[axis_of(problem, line)];
    double least = INFINITY;
    for (int next = line - 1; next <= line + 1; next += 2)
        if (first[0] <= next && next < first[1]) {
            double cost = (double)distance(problem->position[next], problem->position[line]) *
                          (double)weight_of_line(problem, next);
            least = cost < least ? cost : least;
        }
    return least;
}

/* Returns which of a matched area's two lines goes into the cover. That is the horizontal line if
 * the last search reached it. An area that is alone on both its lines may have either, and takes
 * the one that is more use to a neighbour. Where few areas share lines, the plans that come from
 * closing lines of the cover then cost as little as half of what they would with all lines
 * vertical. */
static int line_for(const struct cover *cover, int area) {
    const struct problem *problem = cover->problem;
    const int *home = problem->areas[area].home;
    if (has_one_area(problem, home[0]) && has_one_area(problem, home[1]))
        return home[cheapest_guest(problem, home[1]) < cheapest_guest(problem, home[0])];
    return home[cover->arrival[home[1]] != NO_AREA];
}

bool cover_find(struct cover *cover, struct cancellation *cancel) {
    const struct problem *problem = cover->problem;
    for (int line = 0; line < problem->line_count; line++)
        cover->mate[line] = NO_AREA;
    do
        if (cancel_poll(cancel))
            return false;
    while (grow_matching(cover, cancel));
    cover->count = 0;
    for (int line = 0; line < problem->first_line[1]; line++)
        if (cover->mate[line] != NO_AREA) {
            cancel_point_at(cancel, line);
            cover->matched[cover->count] = cover->mate[line];
            cover->lines[cover->count++] = line_for(cover, cover->mate[line]);
        }
    return true;
}

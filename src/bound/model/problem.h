/* The problem is the city in the form that the method `bound` searches. Areas that cost nothing are
 * dropped, areas at the same point are merged, and the common factors of the coordinates and of the
 * populations are divided out. The candidate lines are the vertical and horizontal lines through
 * the areas. A problem never changes once it is built, so all threads share it.
 *
 * Axis 0 has the vertical lines, whose positions are x, and axis 1 has the horizontal lines. An
 * area pays weight * distance to the nearest line that is built or to an existing railroad. */
#ifndef BOUND_MODEL_PROBLEM_H
#define BOUND_MODEL_PROBLEM_H

#include "bound/model/tuning.h"
#include "core/arena.h"
#include "core/city.h"
#include "core/run.h"

/* A site is an area of the problem. */
struct site {
    int64_t weight; /* the population, after merging and dividing */
    int32_t at[AXES];
    int32_t fallback; /* the distance to the nearer existing railroad */
    int home[AXES];   /* the two lines through the area */
};

/* This index speeds up the search for a position among one axis's lines. A position belongs to
 * bucket (position - origin) >> shift. */
struct line_index {
    int64_t origin, last_bucket;
    int shift;
    int *first_line; /* for each bucket: the first line in that bucket or a later one */
};

struct problem {
    const struct tuning *tuning;
    int64_t unit;      /* a cost in the city's units is a cost here times `unit` */
    int64_t base_cost; /* the cost with no new line */
    int area_count;
    struct site *areas; /* in order of x, and then of y */

    /* The lines of an axis are numbered from first_line[axis] to before first_line[axis + 1], in
     * rising order of position. */
    int line_count, first_line[AXES + 1];
    int32_t *position;
    line_key *key;          /* each line's name in a plan, which uses the city's coordinates */
    int64_t *weight_before; /* for each line, and the end: the total weight on all earlier lines */
    struct line_index index[AXES];

    /* A member is an area as listed on one of its two lines. The members of line f run from
     * first_member[f] to before first_member[f + 1]. They repeat their areas' fields, so that a
     * pass along an axis reads memory in order. */
    int *first_member;
    int *member_area, *member_line;
    int *member_twin; /* the same area's member on the other axis */
    int32_t *member_position, *member_fallback;
    int64_t *member_weight;
};

/* Builds the problem in the arena, on up to `workers` threads. A NULL `tuning` means the default.
 * Returns NULL if the arena fails, or if `run` stops and the city has more than prompt_areas areas.
 * `run` may be NULL. */
struct problem *problem_new(const railplan_city *city, const struct tuning *tuning, int workers,
                            struct run *run, struct arena *arena);

/* Allocates the arrays of a problem with up to `areas` areas, and does not fill them. The caller
 * checks arena->failed. */
void problem_reserve(struct problem *problem, int areas, struct arena *arena);

/* Converts a count of steps to units of work. Steps slow down as the city outgrows the caches, so
 * the result is count * (1 + sqrt((areas + 4 * lines) / 8,000,000)). */
int64_t problem_work(const struct problem *problem, int64_t count);

/* Returns whether the problem is so small that the first pass may run to its end after a stop. */
static inline bool problem_is_prompt(const struct problem *problem) {
    return problem->area_count <= problem->tuning->prompt_areas;
}

/* Returns 0 for a vertical line, and 1 for a horizontal line. */
static inline int axis_of(const struct problem *problem, int line) {
    return line >= problem->first_line[1];
}

/* Returns the total weight of the areas on the line. */
static inline int64_t weight_of_line(const struct problem *problem, int line) {
    return problem->weight_before[line + 1] - problem->weight_before[line];
}

/* Returns the number of lines on the axis that has fewer. Together those lines cost nothing. */
static inline int fewer_lines(const struct problem *problem) {
    return min_int(problem->first_line[1], problem->line_count - problem->first_line[1]);
}

/* Returns the axis's first line at or past `position`, or first_line[axis + 1] if there is none. */
static inline int first_line_from(const struct problem *problem, int axis, int64_t position) {
    const struct line_index *index = &problem->index[axis];
    int64_t bucket = min64(max64(position - index->origin, 0) >> index->shift, index->last_bucket);
    int low = index->first_line[bucket], high = index->first_line[bucket + 1];
    /* This is the usual case, and it needs no branch on what the bucket holds. */
    if (high - low < 2)
        return low + ((low < high) & (problem->position[low] < position));
    while (low < high) {
        int middle = (low + high) / 2;
        if (problem->position[middle] < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Returns the line that has this key. If no line has it, returns the line with the next higher key,
 * or else the last line. */
int line_with_key(const struct problem *problem, line_key key);

#endif

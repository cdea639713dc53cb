/* The city as the search sees it: areas that cost nothing dropped, repeats merged, common factors
 * divided out, and the candidate lines listed in order. */
#ifndef BOUND_MODEL_PROBLEM_H
#define BOUND_MODEL_PROBLEM_H

#include "bound/model/tuning.h"
#include "core/arena.h"
#include "core/city.h"
#include "core/run.h"

struct site {
    int64_t weight;
    int32_t at[AXES];
    int32_t fallback; /* the distance to an existing railroad */
    int home[AXES];   /* the lines through it */
};

/* Narrows the search for a position to the lines in one bucket. */
struct line_index {
    int64_t origin, last_bucket;
    int shift;
    int *first_line;
};

struct problem {
    const struct tuning *tuning;
    int64_t unit; /* one cost here is this many of the city's */
    int64_t base_cost;
    int area_count;
    struct site *areas;

    /* Vertical lines come first, and each axis is in rising order. */
    int line_count, first_line[AXES + 1];
    int32_t *position;
    line_key *key;
    int64_t *weight_before; /* on all earlier lines */
    struct line_index index[AXES];

    /* Each area is a member of both its lines. Those of line f start at first_member[f]. */
    int *first_member;
    int *member_area, *member_line;
    int *member_twin; /* the same area's member on the other axis */
    int32_t *member_position, *member_fallback;
    int64_t *member_weight;
};

/* With no tuning it takes the default. NULL when the arena fails, or if the city is large and
 * `run`, which may be NULL, stops. */
struct problem *problem_new(const railplan_city *city, const struct tuning *tuning, int workers,
                            struct run *run, struct arena *arena);

/* The step of that which allocates its arrays, for a city of so many areas. */
void problem_reserve(struct problem *problem, int areas, struct arena *arena);

/* What a count of steps comes to as work: each takes longer once the city outgrows the caches. */
int64_t problem_work(const struct problem *problem, int64_t count);

/* Whether it is small enough that a stop can wait for any step to end. */
static inline bool problem_is_prompt(const struct problem *problem) {
    return problem->area_count <= problem->tuning->prompt_areas;
}

static inline int axis_of(const struct problem *problem, int line) {
    return line >= problem->first_line[1];
}

/* The first line of the axis at or past `position`, or the end of that axis's lines. */
static inline int first_line_from(const struct problem *problem, int axis, int64_t position) {
    const struct line_index *index = &problem->index[axis];
    int64_t bucket = min64(max64(position - index->origin, 0) >> index->shift, index->last_bucket);
    int low = index->first_line[bucket], high = index->first_line[bucket + 1];
    if (high - low < 2) /* the usual case, without a branch on what the bucket holds */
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

int line_with_key(const struct problem *problem, line_key key);

#endif

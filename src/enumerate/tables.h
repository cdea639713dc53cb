/* The tables that the enumeration looks up. They are built once, and all workers read them. Here
 * area i is ternary digit i (see digits.h), which is 0 if the area owns no line, 1 for its vertical
 * line and 2 for its horizontal line. The files of src/enumerate use these terms.
 *
 * A leaf is an assignment of all N digits. A walk is an assignment of the top and middle digits,
 * and a strip is 64 assignments of the low digits. An owner is an area that owns a line, and so
 * pays nothing. A payer is any other area.
 *
 * An area's fallback is its cost to the nearest existing railroad. Its floor is the least that it
 * can pay as a payer: the lower of its fallback and its cost to the nearest line of another area.
 *
 * A task is the unit of work that a worker claims. A turn is a position in the order in which tasks
 * are claimed. */
#ifndef ENUMERATE_TABLES_H
#define ENUMERATE_TABLES_H

#include "core/arena.h"
#include "enumerate/digits.h"

#include <stdalign.h>

enum { PADDED_AREAS = 48 /* MAX_DIGITS in whole vectors */, STRIP_LANES = 64 };

/* An assignment, as a bit set for each axis of the areas that own a line on that axis. */
struct assignment {
    uint64_t owners[AXES];
};

/* Assignments of the low digits that have the same number of lines, one in each vector lane. */
struct strip {
    struct assignment assignment[STRIP_LANES];
    uint64_t payers;              /* the areas that are payers in at least one lane */
    int64_t least_floor;          /* the least total floor of a lane's low payers */
    int64_t (*cost)[STRIP_LANES]; /* what each area pays, at [area][lane] */
};

struct tables {
    /* What an area pays to reach an owner's line, or its fallback if that is less. All costs here
     * are in multiples of `unit`, their greatest common divisor. */
    alignas(CACHE_LINE) int64_t line_cost[MAX_DIGITS][AXES][PADDED_AREAS]; /* [owner][axis][area] */
    int64_t fallback[PADDED_AREAS];
    int64_t unit;

    /* Each area's floor, and for each K the sum of the N - K smallest floors, which is a lower
     * bound on that K's cost. */
    int64_t floor[PADDED_AREAS], floor_of_k[MAX_DIGITS + 1];

    int areas;
    struct area area[MAX_DIGITS];
    struct digits digits;
    struct strip *strips;
    int group_start[MAX_LOW_DIGITS + 2]; /* the first strip with each number of lines */
    uint64_t tasks, leaves_per_task;
    uint16_t longest_first[SORTED_TASKS];

    /* Every set of middle owners, sorted by part and then by size. The sets of one part and size
     * start at owner_sets_start[part][size]. */
    uint16_t owner_sets[1 << MAX_MIDDLE_DIGITS], owner_sets_start[MAX_PARTS][MAX_MIDDLE_DIGITS + 2];
};

/* Builds the city's tables in the arena. Returns NULL if memory runs out. */
struct tables *tables_new(const railplan_city *city, const struct digits *digits,
                          struct arena *arena);

/* Returns the assignment that `number` spells in base 3. Its `digits` digits belong to the areas
 * from `first` upwards. */
struct assignment assignment_of(uint64_t number, int first, int digits);

/* Returns the number of lines in the assignment, which is its K. */
static inline int assignment_lines(struct assignment assignment) {
    return __builtin_popcountll(assignment.owners[0] | assignment.owners[1]);
}

/* Returns the bit set of the areas that own no line in the assignment. */
static inline uint64_t assignment_payers(const struct tables *tables,
                                         struct assignment assignment) {
    return ((UINT64_C(1) << tables->areas) - 1) & ~(assignment.owners[0] | assignment.owners[1]);
}

/* Sets cost[area] to what each area pays under the assignment. */
static inline void assignment_costs(const struct tables *tables, struct assignment assignment,
                                    int64_t *restrict cost) {
    for (int area = 0; area < tables->areas; area++)
        cost[area] = tables->fallback[area];
    for (int axis = 0; axis < AXES; axis++)
        for (uint64_t rest = assignment.owners[axis]; rest; rest &= rest - 1) {
            const int64_t *line = tables->line_cost[__builtin_ctzll(rest)][axis];
            for (int area = 0; area < tables->areas; area++)
                cost[area] = min64(cost[area], line[area]);
        }
}

/* Returns the sum of the floors of a bit set of areas. */
static inline int64_t total_floor(const struct tables *tables, uint64_t areas) {
    int64_t total = 0;
    for (; areas; areas &= areas - 1)
        total += tables->floor[__builtin_ctzll(areas)];
    return total;
}

/* Returns the task that is claimed at this turn. Within each run of SORTED_TASKS the short tasks
 * come last, so that the workers finish at nearly the same time. */
static inline uint64_t task_at_turn(const struct tables *tables, uint64_t turn) {
    return turn - turn % SORTED_TASKS + tables->longest_first[turn % SORTED_TASKS];
}

/* Returns 3^exponent, which fits for an exponent of up to 40. */
uint64_t power_of_3(int exponent);

#endif

/* This file chooses the lines of a coarse grid, and shares the city's weight among its corners. See
 * grid.h. The lines are spaced so that every strip has about the same weight times width, which
 * measures what moving its areas to its edges can cost. */
#include "bound/curve/grid.h"
#include "core/power.h"

#include <math.h>
#include <stdlib.h>

enum { SPACING_TRIALS = 4 }; /* the fewest attempts to reach the wanted number of lines */

static double wanted_side(int k, double coverage, const struct tuning *tuning) {
    return tuning->grid_density * (k + 4.0) * steady_pow(tuning->grid_growth, coverage);
}

bool grid_is_enough(int areas, int last_k, const struct tuning *tuning) {
    return areas > tuning->most_iterated_areas && !tuning->off[RULE_grids] &&
           wanted_side(last_k, 0, tuning) <= tuning->finest_grid;
}

int grid_side(int areas, int k, double coverage, double areas_per_corner,
              const struct tuning *tuning) {
    double side = wanted_side(k, coverage, tuning);
    return side <= tuning->finest_grid && side * side * areas_per_corner <= areas &&
                   !tuning->off[RULE_grids]
               ? (int)side
               : 0;
}

int grid_finest_side(int areas, double areas_per_corner, const struct tuning *tuning) {
    return areas > tuning->most_iterated_areas
               ? tuning->finest_grid
               : (int)fmin(tuning->finest_grid, sqrt(areas / areas_per_corner));
}

/* Returns the line that ends the strip from `start`. That is the first line such that a strip
 * ending one line later would have an inner weight times width above `limit`, or else `last`. */
static int end_of_strip(const struct problem *whole, int start, int last, double limit) {
    int low = start + 1;
    for (int high = last; low < high;) {
        int middle = (low + high) / 2;
        double within =
            (double)(whole->weight_before[middle + 1] - whole->weight_before[start + 1]);
        if (within * ((double)whole->position[middle + 1] - whole->position[start]) > limit)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Places the grid lines of one axis, and returns their number. The outermost lines are always
 * taken, and so are the two beside the existing railroad, so that no cell with an area inside spans
 * that railroad. Gives up at `most` lines, which the caller treats as too many. */
static int space_axis(struct grid *grid, int axis, double limit, int most) {
    const struct problem *whole = grid->whole;
    int line = whole->first_line[axis], last = whole->first_line[axis + 1] - 1, count = 0;
    for (int beyond = first_line_from(whole, axis, 0);;) {
        grid->position[axis][count++] = whole->position[line];
        if (line == last || count == most)
            return count;
        int next_fixed = line >= beyond ? last : line + 1 < beyond ? beyond - 1 : beyond;
        line = end_of_strip(whole, line, next_fixed, limit);
    }
}

/* Fills in `per_width` and `strip` for one axis. */
static void list_strips(struct grid *grid, int axis) {
    const struct problem *whole = grid->whole;
    const int32_t *position = grid->position[axis];
    for (int strip = 0, line = whole->first_line[axis]; strip < grid->size[axis]; strip++) {
        int64_t next = strip + 1 < grid->size[axis] ? position[strip + 1] : position[strip] + 1;
        grid->per_width[axis][strip] = 1 / (double)(next - position[strip]);
        for (int end = first_line_from(whole, axis, next); line < end; line++)
            grid->strip[line] = (uint16_t)strip;
    }
}

/* Searches for the limit that gives about 2 * side grid lines in all, and never more than `most`.
 * The number of strips goes as 1 / sqrt(limit) until they hold one line each, so each trial
 * multiplies the limit by (lines found / lines wanted)^2. */
static void space_lines(struct grid *grid, int side, int most) {
    const struct problem *whole = grid->whole;
    double extent = 1;
    for (int axis = 0; axis < AXES; axis++)
        extent = fmax(extent, max_int(-whole->position[whole->first_line[axis]],
                                      whole->position[whole->first_line[axis + 1] - 1]));
    double limit = (double)whole->weight_before[whole->first_line[1]] * extent / side / side;
    for (int trial = 0; trial < SPACING_TRIALS || grid->size[0] + grid->size[1] > most; trial++) {
        for (int axis = 0; axis < AXES; axis++)
            grid->size[axis] = space_axis(grid, axis, limit, most);
        limit *= steady_pow((grid->size[0] + grid->size[1]) / (2.0 * side), 2);
    }
    for (int axis = 0; axis < AXES; axis++)
        list_strips(grid, axis);
}

/* Returns how far `at` lies across the strip, from 0 at its start to 1 at its end. */
static inline double part_of_strip(const struct grid *grid, int axis, int strip, int32_t at) {
    return ((double)at - grid->position[axis][strip]) * grid->per_width[axis][strip];
}

/* The four corners around an area, and the fraction of the area's weight that each corner gets. */
struct cell {
    struct corner *corner[4];
    double part[4];
};

static inline struct cell cell_of(const struct grid *grid, const struct site *site) {
    int x = grid->strip[site->home[0]], y = grid->strip[site->home[1]];
    struct corner *left = &grid->corners[x * grid->size[1] + y], *right = left + grid->size[1];
    double across = part_of_strip(grid, 0, x, site->at[0]),
           up = part_of_strip(grid, 1, y, site->at[1]);
    return (struct cell){
        {left, left + 1, right, right + 1},
        {(1 - across) * (1 - up), (1 - across) * up, across * (1 - up), across * up}};
}

double grid_reach_at(const struct grid *grid, const struct site *site) {
    struct cell cell = cell_of(grid, site);
    double reach = 0;
    for (int i = 0; i < 4; i++)
        reach += cell.part[i] * cell.corner[i]->reach;
    return reach;
}

/* Adds each area's weight to its corners, and its price to their `reach`, which coarse_city then
 * divides by the weight. */
static void share_weights(struct grid *grid, const int64_t *prices) {
    for (int area = 0; area < grid->whole->area_count; area++) {
        const struct site *site = &grid->whole->areas[area];
        struct cell cell = cell_of(grid, site);
        for (int i = 0; i < 4; i++) {
            cell.corner[i]->weight += cell.part[i] * (double)site->weight;
            cell.corner[i]->reach += prices ? cell.part[i] * (double)prices[area] : 0;
        }
    }
}

/* Returns a city of the corners that have any weight, which the caller frees, or NULL if memory
 * runs out. The weights are scaled to be as large as a city allows, so that rounding them to
 * integers hardly matters. */
static railplan_city *coarse_city(struct grid *grid) {
    int count = grid->size[0] * grid->size[1];
    double scale = 0x1p60 / (double)grid->whole->base_cost;
    for (int i = 0; i < count; i++)
        scale = fmin(scale, (RAILPLAN_MAX_POPULATION - 1) / (grid->corners[i].weight + 1));
    railplan_city *city = city_reserve((size_t)count);
    for (int i = 0; i < count && city; i++) {
        struct corner *corner = &grid->corners[i];
        if (!corner->weight)
            continue;
        corner->reach /= corner->weight;
        city_add(city, (struct area){{grid->position[0][i / grid->size[1]],
                                      grid->position[1][i % grid->size[1]]},
                                     (int32_t)ceil(corner->weight * scale)});
    }
    return city;
}

bool grid_init(struct grid *grid, const struct problem *whole, int side, const int64_t *prices,
               struct arena *arena) {
    *grid = (struct grid){.whole = whole};
    int most = 3 * side + 8; /* the most grid lines on both axes together */
    ARENA_NEW(arena, grid->strip, whole->line_count);
    for (int axis = 0; axis < AXES; axis++) {
        ARENA_NEW(arena, grid->position[axis], most);
        ARENA_NEW(arena, grid->per_width[axis], most);
    }
    if (arena->failed)
        return false;
    space_lines(grid, side, most);
    /* A cell on the far edge has corners past it, which get no weight. */
    if (!ARENA_NEW(arena, grid->corners, (size_t)(grid->size[0] + 1) * grid->size[1] + 1))
        return false;
    share_weights(grid, prices);
    railplan_city *city = coarse_city(grid);
    grid->coarse = city ? problem_new(city, whole->tuning, 1, NULL, arena) : NULL;
    arena->failed |= !city;
    free(city);
    /* problem_new has divided the coordinates by their common factor, which this recovers. */
    if (grid->coarse)
        grid->step = (int32_t)(line_of_key(grid->coarse->key[0]).at / grid->coarse->position[0]);
    return grid->coarse;
}

int grid_whole_line(const struct grid *grid, int coarse_line) {
    return first_line_from(grid->whole, axis_of(grid->coarse, coarse_line),
                           (int64_t)grid->coarse->position[coarse_line] * grid->step);
}

int grid_coarse_line(const struct grid *grid, int whole_line) {
    int axis = axis_of(grid->whole, whole_line), strip = grid->strip[whole_line];
    strip += part_of_strip(grid, axis, strip, grid->whole->position[whole_line]) > 0.5;
    return first_line_from(grid->coarse, axis, grid->position[axis][strip] / grid->step);
}

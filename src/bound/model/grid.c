#include "bound/model/grid.h"

#include <math.h>
#include <stdlib.h>

enum { SPACING_TRIALS = 4 };

static double wanted_side(int k, int visit, const struct tuning *tuning) {
    return tuning->grid_density * (k + 4.0) * pow(tuning->grid_growth, visit);
}

bool grid_is_enough(int areas, int last_k, const struct tuning *tuning) {
    return areas > tuning->most_iterated_areas && !tuning->off[RULE_grids] &&
           wanted_side(last_k, 0, tuning) <= tuning->finest_grid;
}

int grid_side(int areas, int k, int visit, double areas_per_corner, const struct tuning *tuning) {
    double side = wanted_side(k, visit, tuning);
    if (grid_is_enough(areas, k, tuning))
        return (int)fmin(side, tuning->finest_grid);
    return side <= tuning->finest_grid && side * side * areas_per_corner <= areas &&
                   !tuning->off[RULE_grids]
               ? (int)side
               : 0;
}

/* Ends each strip before the weight within it, times its width, passes the limit, and at the
 * existing railroad. Returns the number of grid lines. */
static int space_axis(struct grid *grid, const double *weight, int axis, double limit) {
    const int32_t *position = grid->whole->position;
    int first = grid->whole->first_line[axis], last = grid->whole->first_line[axis + 1] - 1;
    int count = 0;
    double within = 0;
    for (int line = first, start = first; line <= last; line++) {
        within += weight[line];
        if (line == first || line == last || (position[line - 1] < 0) != (position[line + 1] < 0) ||
            within * ((double)position[line + 1] - position[start]) > limit) {
            grid->position[axis][count++] = position[start = line];
            within = 0;
        }
        grid->place[line].index = count - 1;
    }
    return count;
}

/* The number of strips goes as 1 / sqrt(limit), until they hold one line each. */
static void space_lines(struct grid *grid, double *weight, int side) {
    const struct problem *whole = grid->whole;
    double total = 0, extent = 1;
    for (int line = 0; line < whole->line_count; line++) {
        for (int member = whole->first_member[line]; member < whole->first_member[line + 1];
             member++)
            weight[line] += (double)whole->member_weight[member];
        total += weight[line] / AXES;
        extent = fmax(extent, fabs((double)whole->position[line]));
    }
    double limit = total * extent / side / side;
    for (int trial = 0; trial < SPACING_TRIALS || grid->size[0] + grid->size[1] > 3 * side + 8;
         trial++) {
        for (int axis = 0; axis < AXES; axis++)
            grid->size[axis] = space_axis(grid, weight, axis, limit);
        limit *= pow((grid->size[0] + grid->size[1]) / (2.0 * side), 2);
    }
    for (int line = 0; line < whole->line_count; line++) {
        const int32_t *before = &grid->position[axis_of(whole, line)][grid->place[line].index];
        grid->place[line].part = whole->position[line] == before[0]
                                     ? 0
                                     : (float)(((double)whole->position[line] - before[0]) /
                                               ((double)before[1] - before[0]));
    }
}

struct cell {
    struct corner *corner[4];
    double part[4];
};

static inline struct cell cell_of(const struct grid *grid, const struct site *site) {
    struct grid_place x = grid->place[site->home[0]], y = grid->place[site->home[1]];
    struct corner *left = &grid->corners[x.index * grid->size[1] + y.index],
                  *right = left + grid->size[1];
    double across = x.part, up = y.part;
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

/* The weights are scaled to be as large as a city allows, so that rounding them hardly matters. */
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
    double *weight;
    ARENA_NEW(arena, weight, whole->line_count);
    ARENA_NEW(arena, grid->place, whole->line_count);
    for (int axis = 0; axis < AXES; axis++)
        ARENA_NEW(arena, grid->position[axis], whole->line_count);
    if (arena->failed)
        return false;
    space_lines(grid, weight, side);
    /* A cell on the far edge has corners past it, which get no weight. */
    if (!ARENA_NEW(arena, grid->corners, (size_t)(grid->size[0] + 1) * grid->size[1] + 1))
        return false;
    share_weights(grid, prices);
    railplan_city *city = coarse_city(grid);
    grid->coarse = city ? problem_new(city, whole->tuning, arena) : NULL;
    free(city);
    if (grid->coarse)
        grid->step = (int32_t)(line_of_key(grid->coarse->key[0]).at / grid->coarse->position[0]);
    return grid->coarse;
}

int grid_whole_line(const struct grid *grid, int coarse_line) {
    return first_line_from(grid->whole, axis_of(grid->coarse, coarse_line),
                           (int64_t)grid->coarse->position[coarse_line] * grid->step);
}

int grid_coarse_line(const struct grid *grid, int whole_line) {
    int axis = axis_of(grid->whole, whole_line);
    struct grid_place place = grid->place[whole_line];
    return first_line_from(grid->coarse, axis,
                           grid->position[axis][place.index + (place.part > 0.5F)] / grid->step);
}

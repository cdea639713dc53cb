/* This file loads a node into the relaxation that relaxation.h describes. It lists the free lines
 * and the areas that they can serve, and sets the limits that keep every sum of prices exact. */
#include "bound/proof/relaxation.h"

#include "bound/proof/ownership.h"
#include "store/proof.h"

/* Prices finer than 2^-30 no longer help to close a gap of one whole cost. */
enum { MAX_SHIFT = 30 };

void relaxation_init(struct relaxation *r, const struct problem *problem,
                     struct cancellation *cancel, struct arena *arena) {
    size_t rows = (size_t)problem->area_count, columns = (size_t)problem->line_count + AXES;
    *r = (struct relaxation){.problem = problem, .cancel = cancel};
    for (int axis = 0; axis < AXES; axis++)
        ARENA_NEW(arena, r->member[axis], rows + 1);
    /* An area's member on axis 0 has the area's own number, so one array serves for both. */
    r->area = r->member[0];
    ARENA_NEW(arena, r->rows_by_y, rows + 1);
    ARENA_NEW(arena, r->banned, rows);
    ARENA_NEW(arena, r->price, rows);
    ARENA_NEW(arena, r->ceiling, rows);
    ARENA_NEW(arena, r->line, columns);
    ARENA_NEW(arena, r->column_from, columns);
    ARENA_NEW(arena, r->position, columns);
    ARENA_NEW(arena, r->rival, columns);
}

void relaxation_init_evaluation(struct relaxation *r, const struct problem *problem,
                                struct arena *arena) {
    size_t rows = (size_t)problem->area_count, columns = (size_t)problem->line_count + AXES;
    for (int axis = 0; axis < AXES; axis++)
        ARENA_NEW(arena, r->reach[axis], rows);
    ARENA_NEW(arena, r->steps, columns);
    ARENA_NEW(arena, r->gain, columns);
    ARENA_NEW(arena, r->rival_gain, columns);
    ARENA_NEW(arena, r->scratch, 2 * columns + rows);
}

/* No price exceeds the area's cost on the existing railroads or the highest cutoff. So the areas'
 * prices sum to at most min(base cost, areas * highest cutoff). */
void relaxation_choose_shift(struct relaxation *r, const int64_t *cutoff, int width) {
    r->highest_cutoff = 0;
    for (int i = 0; i < width; i++)
        r->highest_cutoff = max64(r->highest_cutoff, cutoff[i]);
    int64_t most = r->problem->base_cost;
    if (r->highest_cutoff < most / r->problem->area_count)
        most = r->highest_cutoff * r->problem->area_count;
    for (r->shift = 0; r->shift < MAX_SHIFT && most << (r->shift + 1) < PRICE_SUM_LIMIT;)
        r->shift++;
}

/* Makes a column of each free line. */
static void list_columns(struct relaxation *r, const struct node *node) {
    const struct problem *problem = r->problem;
    int column = 0;
    for (int axis = 0; axis < AXES; axis++) {
        int first = column, end_line = problem->first_line[axis + 1];
        for (int line = problem->first_line[axis]; line < end_line; line++) {
            cancel_point_at(r->cancel, line);
            r->column_from[line + axis] = column;
            r->line[column] = line;
            r->position[column] = problem->position[line];
            column += node->line_state[line] == LINE_FREE;
        }
        r->column_from[end_line + axis] = column;
        r->axis_columns[axis] = (struct range){first, column};
    }
    r->columns = column;
}

/* Sets each column's rival. An area owns at most one line, so two lines that only the same area may
 * own exclude each other. */
static void pair_rivals(struct relaxation *r, const struct node *node) {
    const struct problem *problem = r->problem;
    for (int column = 0; column < r->columns; column++)
        r->rival[column] = r->columns;
    for (int column = 0; column < r->axis_columns[0].end; column++) {
        cancel_point_at(r->cancel, column);
        int owner = node_sole_owner(node, problem, r->line[column]);
        if (owner < 0)
            continue;
        int crossing = problem->areas[owner].home[1];
        if (node->line_state[crossing] == LINE_FREE &&
            node_sole_owner(node, problem, crossing) == owner) {
            r->rival[column] = r->column_from[crossing + 1];
            r->rival[r->rival[column]] = column;
        }
    }
}

/* Sets walk[area] to the distance to the nearest existing railroad, or open line that may serve the
 * area. `before` and `after` are the open lines around a run of members. Where there is no such
 * line they are 0, the position of the existing railroad. */
static void find_certain_walks(const struct problem *problem, const struct node *node,
                               int64_t *walk) {
    for (int area = 0; area < problem->area_count; area++)
        walk[area] = problem->areas[area].fallback;
    for (int axis = 0; axis < AXES; axis++) {
        int member = axis * problem->area_count, end_line = problem->first_line[axis + 1];
        int64_t before = 0;
        for (int line = problem->first_line[axis]; line <= end_line; line++) {
            if (line < end_line && node->line_state[line] != LINE_OPEN)
                continue;
            int64_t after = line < end_line ? problem->position[line] : 0;
            int end = problem->first_member[min_int(line + 1, end_line)];
            for (member = before || after ? member : end; member < end; member++) {
                int area = problem->member_area[member];
                int64_t at = problem->member_position[member];
                if (!(node->banned[area] >> axis & 1))
                    walk[area] =
                        min64(walk[area], min64(distance(at, before), distance(at, after)));
            }
            before = after;
        }
    }
}

/* Returns the area's distance to the nearest free line of the axis, or its fallback if that is
 * less. */
static int64_t distance_to_column(const struct relaxation *r, const struct site *site, int axis) {
    int column = r->column_from[site->home[axis] + axis];
    int64_t least = site->fallback;
    if (column > r->axis_columns[axis].first)
        least = min64(least, (int64_t)site->at[axis] - r->position[column - 1]);
    if (column < r->axis_columns[axis].end)
        least = min64(least, (int64_t)r->position[column] - site->at[axis]);
    return least;
}

/* Makes a row of each area that some free line could serve more cheaply, and adds the other areas
 * to `settled`. A row's price starts between the least that the area could pay and its ceiling.
 * Leaves each area's row, or -1, in r->scratch. Returns whether any area has a ban. */
static bool list_rows(struct relaxation *r, const struct node *node) {
    const struct problem *problem = r->problem;
    int64_t cutoff = r->highest_cutoff, *walk = r->scratch, *row_of = walk;
    find_certain_walks(problem, node, walk);
    r->rows = 0;
    r->settled = 0;
    bool has_bans = false;
    for (int area = 0; area < problem->area_count; area++) {
        cancel_point_at(r->cancel, area);
        const struct site *site = &problem->areas[area];
        int64_t nearest = walk[area];
        has_bans |= node->banned[area] != 0;
        for (int axis = 0; axis < AXES && nearest; axis++) {
            if (!(node->banned[area] >> axis & 1))
                nearest = min64(nearest, distance_to_column(r, site, axis));
        }
        /* A plan in which a single area pays the cutoff cannot beat that cutoff, so no price need
         * be higher. */
        int64_t ceiling = min64(site->weight * walk[area], cutoff) << r->shift;
        int64_t least = min64(site->weight * nearest, cutoff) << r->shift;
        row_of[area] = least == ceiling ? -1 : r->rows;
        if (least == ceiling) {
            r->settled += ceiling;
            continue;
        }
        r->area[r->rows] = area;
        r->banned[r->rows] = node->banned[area];
        r->ceiling[r->rows] = ceiling;
        /* When no line is left to choose, the ceiling or the least cost makes the bound exact. */
        int64_t price = !r->slots ? ceiling : relaxation_decided(r) ? least : node->price[area];
        r->price[r->rows++] = max64(least, min64(price, ceiling));
    }
    return has_bans;
}

/* Fills member[1] and rows_by_y, given each area's row or -1. */
static void order_by_y(struct relaxation *r, const int64_t *row_of) {
    for (int member = r->problem->area_count, listed = 0; listed < r->rows; member++) {
        r->member[1][listed] = member;
        listed += (r->rows_by_y[listed] = (int)row_of[r->problem->member_area[member]]) >= 0;
    }
}

/* Translates the node's cover constraints from lines to columns. A constraint is left empty if an
 * open line meets it, or if no line is left to choose. */
static void list_constraints(struct relaxation *r, const struct node *node) {
    r->constraint_count = node->constraint_count;
    for (int i = 0; i < node->constraint_count; i++) {
        const struct constraint *constraint = &node->constraints[i];
        r->constraints[i] = (struct constraint){0};
        if (relaxation_decided(r) || node_has_line(node, constraint, LINE_OPEN))
            continue;
        r->constraints[i].price = constraint->price;
        for (int axis = 0; axis < AXES; axis++)
            r->constraints[i].window[axis] =
                (struct range){r->column_from[constraint->window[axis].first + axis],
                               r->column_from[constraint->window[axis].end + axis]};
    }
}

/* Finds the live K and their slots, given the number of open lines, or -1 if the node has no plan.
 * A K below that number has no plan either, so its bound becomes INT64_MAX. Returns whether any K
 * is live. */
static bool list_live(struct relaxation *r, struct node *node, const int64_t *cutoff, int open) {
    struct band *band = &node->band;
    r->live = (struct range){0, 0};
    r->highest_cutoff = 0;
    for (int i = 0; i < band->width; i++) {
        if (open < 0 || open > band->k + i)
            band->bound[i] = INT64_MAX;
        r->cutoff[i] = band_is_live(band, i, cutoff) ? cutoff[i] : 0;
        r->highest_cutoff = max64(r->highest_cutoff, r->cutoff[i]);
        if (r->cutoff[i])
            r->live = (struct range){r->live.end ? r->live.first : i, i + 1};
    }
    r->fewest_slots = band->k + r->live.first - open;
    r->slots = band->k + r->live.end - 1 - open;
    return r->live.end;
}

bool relaxation_load(struct relaxation *r, struct node *node, const int64_t *cutoff) {
    if (!list_live(r, node, cutoff, node_propagate(node, r->problem))) {
        if (node->keeps_evidence)
            bytes_put(&node->evidence, RECORD_EMPTY);
        node->last_prices = 0;
        return false;
    }
    cancel_point(r->cancel);
    list_columns(r, node);
    bool has_bans = list_rows(r, node), was_whole = r->is_whole;
    r->is_whole = r->columns == r->problem->line_count && !has_bans && !node->constraint_count;
    /* These steps are slow, and give the same result for every node with nothing decided. */
    if (!(r->is_whole && was_whole)) {
        cancel_point(r->cancel);
        order_by_y(r, r->scratch);
        pair_rivals(r, node);
    }
    list_constraints(r, node);
    return true;
}

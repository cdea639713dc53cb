#include "enumerate/tables.h"

#include <stdlib.h>

enum { MIN_TOP_DIGITS = 3, MIN_LOW_DIGITS = 4, USUAL_MIDDLE_DIGITS = 8 };
enum { AREAS_FOR_MANY_CORES = 21 }; /* a smaller city takes a tenth of a second on one */

uint64_t power_of_3(int exponent) {
    uint64_t power = 1;
    while (exponent-- > 0)
        power *= 3;
    return power;
}

struct assignment assignment_of(uint64_t number, int first, int digits) {
    struct assignment assignment = {{0, 0}};
    for (int area = first; area < first + digits; area++, number /= 3)
        if (number % 3)
            assignment.owners[number % 3 - 1] |= UINT64_C(1) << area;
    return assignment;
}

/* Dividing by the common factor lets narrow lanes hold tie-heavy costs exactly. */
static void fill_line_costs(struct tables *tables, const railplan_city *city) {
    int64_t unit = 0;
    for (int i = 0; i < city->count; i++) {
        const struct area *area = &city->areas[i];
        unit = gcd64(area_fallback(area), unit);
        for (int owner = 0; owner < city->count; owner++)
            for (int axis = 0; axis < AXES; axis++)
                unit = gcd64(area_cost(area, axis, city->areas[owner].at[axis]), unit);
    }
    tables->unit = max64(unit, 1);
    for (int i = 0; i < city->count; i++) {
        const struct area *area = &city->areas[i];
        tables->fallback[i] = area_fallback(area) / tables->unit;
        for (int owner = 0; owner < city->count; owner++)
            for (int axis = 0; axis < AXES; axis++)
                tables->line_cost[owner][axis][i] =
                    min64(tables->fallback[i],
                          area_cost(area, axis, city->areas[owner].at[axis]) / tables->unit);
    }
}

static void fill_floors(struct tables *tables) {
    int64_t rising[MAX_DIGITS];
    for (int area = 0; area < tables->areas; area++) {
        int64_t least = tables->fallback[area];
        for (int owner = 0; owner < tables->areas; owner++)
            for (int axis = 0; axis < AXES && owner != area; axis++)
                least = min64(least, tables->line_cost[owner][axis][area]);
        rising[area] = tables->floor[area] = least;
    }
    qsort(rising, (size_t)tables->areas, sizeof *rising, compare_int64);
    for (int k = tables->areas - 1; k >= 0; k--)
        tables->floor_of_k[k] = tables->floor_of_k[k + 1] + rising[tables->areas - 1 - k];
}

/* An owner drops out of every sum, so a task is the longer the fewer lines its digits have. */
static void sort_tasks(struct tables *tables) {
    int digits = min_int(tables->top_digits, SORTED_DIGITS), sorted = 0;
    for (int lines = 0; lines <= digits; lines++)
        for (uint64_t task = 0; task < power_of_3(digits); task++)
            if (assignment_lines(assignment_of(task, 0, digits)) == lines)
                tables->longest_first[sorted++] = (uint16_t)task;
}

static void fill_lane(struct tables *tables, int place, struct assignment assignment) {
    struct strip *strip = &tables->strips[place / STRIP_LANES];
    int64_t cost[PADDED_AREAS];
    assignment_costs(tables, assignment, cost);
    strip->assignment[place % STRIP_LANES] = assignment;
    uint64_t payers = assignment_payers(tables, assignment);
    int64_t floor = total_floor(tables, payers & ((UINT64_C(1) << tables->low_digits) - 1));
    strip->least_floor = place % STRIP_LANES ? min64(strip->least_floor, floor) : floor;
    strip->payers |= payers;
    for (int area = 0; area < tables->areas; area++)
        strip->cost[area][place % STRIP_LANES] = cost[area];
}

static bool fill_strips(struct tables *tables, struct arena *arena) {
    int digits = tables->low_digits, next_place[MAX_LOW_DIGITS + 1];
    for (int lines = 0, size = 1; lines <= digits; lines++) {
        next_place[lines] = tables->group_start[lines] * STRIP_LANES;
        tables->group_start[lines + 1] =
            tables->group_start[lines] + (size + STRIP_LANES - 1) / STRIP_LANES;
        size = size * 2 * (digits - lines) / (lines + 1);
    }
    int strips = tables->group_start[digits + 1];
    if (!ARENA_NEW(arena, tables->strips, strips))
        return false;
    for (int i = 0; i < strips; i++)
        if (!ARENA_NEW(arena, tables->strips[i].cost, tables->areas))
            return false;
    /* Lanes with the same owners lie together, so that most strips can skip most low areas. */
    for (uint64_t owners = 0; !(owners >> digits); owners++) {
        uint64_t vertical = owners;
        do {
            fill_lane(tables, next_place[__builtin_popcountll(owners)]++,
                      (struct assignment){{vertical, owners ^ vertical}});
            vertical = (vertical - 1) & owners;
        } while (vertical != owners);
    }
    /* Spare lanes repeat an assignment, which can never beat its own first appearance. */
    for (int lines = 0; lines <= digits; lines++)
        for (int place = next_place[lines]; place % STRIP_LANES; place++)
            fill_lane(tables, place, tables->strips[place / STRIP_LANES].assignment[0]);
    return true;
}

struct tables *tables_new(const railplan_city *city, struct arena *arena) {
    struct tables *tables;
    if (!ARENA_NEW(arena, tables, 1))
        return NULL;
    tables->areas = city->count;
    /* In a small city a larger table takes longer to fill than it saves. */
    int worthwhile = max_int(MIN_LOW_DIGITS, (city->count - 4) / 2);
    tables->low_digits = min_int(city->count, min_int(worthwhile, MAX_LOW_DIGITS));
    int rest = city->count - tables->low_digits;
    /* More top digits spread better over threads, and more middle ones reuse a strip longer. */
    int for_threads = city->count >= AREAS_FOR_MANY_CORES
                          ? SORTED_DIGITS
                          : max_int(MIN_TOP_DIGITS, rest - USUAL_MIDDLE_DIGITS);
    tables->top_digits = max_int(min_int(rest, for_threads), rest - MAX_MIDDLE_DIGITS);
    tables->middle_digits = rest - tables->top_digits;
    fill_line_costs(tables, city);
    fill_floors(tables);
    sort_tasks(tables);
    return fill_strips(tables, arena) ? tables : NULL;
}

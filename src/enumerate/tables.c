/* tables_new fills the tables on one thread, before any worker starts. */
#include "enumerate/tables.h"

#include <stdlib.h>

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

/* Costs are divided by their greatest common divisor. In a city with many ties, that often makes
 * them small enough for the 8-bit filter to hold exactly. */
static void fill_line_costs(struct tables *tables) {
    int64_t unit = 0;
    for (int i = 0; i < tables->areas; i++) {
        const struct area *area = &tables->area[i];
        unit = gcd64(area_fallback(area), unit);
        for (int owner = 0; owner < tables->areas; owner++)
            for (int axis = 0; axis < AXES; axis++)
                unit = gcd64(area_cost(area, axis, tables->area[owner].at[axis]), unit);
    }
    tables->unit = max64(unit, 1);
    for (int i = 0; i < tables->areas; i++) {
        const struct area *area = &tables->area[i];
        tables->fallback[i] = area_fallback(area) / tables->unit;
        for (int owner = 0; owner < tables->areas; owner++)
            for (int axis = 0; axis < AXES; axis++)
                tables->line_cost[owner][axis][i] =
                    min64(tables->fallback[i],
                          area_cost(area, axis, tables->area[owner].at[axis]) / tables->unit);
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

/* Sorts the tasks from longest to shortest. An owner drops out of every sum, so a task with fewer
 * lines in its top digits takes longer. */
static void sort_tasks(struct tables *tables) {
    int split = tables->digits.split, digits = min_int(tables->digits.top, SORTED_DIGITS - split);
    int sorted = 0;
    for (int lines = 0; lines <= digits; lines++)
        for (uint64_t task = 0; task < power_of_3(digits + split); task++)
            if (assignment_lines(assignment_of(task / power_of_3(split), 0, digits)) == lines)
                tables->longest_first[sorted++] = (uint16_t)task;
}

static void sort_owner_sets(struct tables *tables) {
    int middle = tables->digits.middle, parts = (int)power_of_3(tables->digits.split);
    int sets = 1 << middle;
    uint16_t sorted = 0;
    for (int part = 0; part < parts; part++)
        for (int lines = 0; lines <= middle + 1; lines++) {
            tables->owner_sets_start[part][lines] = sorted;
            for (int set = part; set < sets; set += parts)
                if (__builtin_popcount((unsigned)set) == lines)
                    tables->owner_sets[sorted++] = (uint16_t)set;
        }
}

static void fill_lane(struct tables *tables, int place, struct assignment assignment) {
    struct strip *strip = &tables->strips[place / STRIP_LANES];
    int64_t cost[PADDED_AREAS];
    assignment_costs(tables, assignment, cost);
    strip->assignment[place % STRIP_LANES] = assignment;
    uint64_t payers = assignment_payers(tables, assignment);
    int64_t floor = total_floor(tables, payers & ((UINT64_C(1) << tables->digits.low) - 1));
    strip->least_floor = place % STRIP_LANES ? min64(strip->least_floor, floor) : floor;
    strip->payers |= payers;
    for (int area = 0; area < tables->areas; area++)
        strip->cost[area][place % STRIP_LANES] = cost[area];
}

/* Tabulates every assignment of the low digits. Those with the same number of lines form a group of
 * strips, and the group with i lines has C(low, i) * 2^i assignments. */
static bool fill_strips(struct tables *tables, struct arena *arena) {
    int digits = tables->digits.low, next_place[MAX_LOW_DIGITS + 1];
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
    /* Assignments with the same owners go in adjacent lanes. The kernel skips an area that is an
     * owner in every lane of a strip. */
    for (uint64_t owners = 0; !(owners >> digits); owners++) {
        uint64_t vertical = owners;
        do {
            fill_lane(tables, next_place[__builtin_popcountll(owners)]++,
                      (struct assignment){{vertical, owners ^ vertical}});
            vertical = (vertical - 1) & owners;
        } while (vertical != owners);
    }
    /* Spare lanes repeat the strip's first assignment. That is harmless, since the first lane wins
     * a tie. */
    for (int lines = 0; lines <= digits; lines++)
        for (int place = next_place[lines]; place % STRIP_LANES; place++)
            fill_lane(tables, place, tables->strips[place / STRIP_LANES].assignment[0]);
    return true;
}

struct tables *tables_new(const railplan_city *city, const struct digits *digits,
                          struct arena *arena) {
    struct tables *tables;
    if (!ARENA_NEW(arena, tables, 1))
        return NULL;
    tables->areas = city->count;
    tables->digits = *digits;
    for (int digit = 0; digit < city->count; digit++)
        tables->area[digit] = city->areas[digits->area[digit]];
    fill_line_costs(tables);
    fill_floors(tables);
    tables->tasks = power_of_3(digits->top + digits->split);
    tables->leaves_per_task = power_of_3(city->count) / tables->tasks;
    sort_tasks(tables);
    sort_owner_sets(tables);
    return fill_strips(tables, arena) ? tables : NULL;
}

#include "read/intake.h"

#include "read/number.h"

struct quantity {
    const char *name;
    int low, high;
};

enum { AREA_COUNT = FIELDS };

static const struct quantity QUANTITIES[2][FIELDS + 1] = {
    {{"x", -RAILPLAN_MAX_COORDINATE, RAILPLAN_MAX_COORDINATE},
     {"y", -RAILPLAN_MAX_COORDINATE, RAILPLAN_MAX_COORDINATE},
     {"the population", 0, RAILPLAN_MAX_POPULATION},
     {"the number of areas", 1, RAILPLAN_MAX_AREAS}},
    {{"x", -CONTEST_MAX_COORDINATE, CONTEST_MAX_COORDINATE},
     {"y", -CONTEST_MAX_COORDINATE, CONTEST_MAX_COORDINATE},
     {"the population", 1, CONTEST_MAX_POPULATION},
     {"the number of areas", 1, CONTEST_MAX_AREAS}}};

static railplan_status read_value(const struct intake *intake, int which, struct span cell,
                                  int line, int32_t *value) {
    static const char *const remedies[] = {
        [NUMBER_PLAIN] = "",
        [NUMBER_SPELLED] = "",
        [NUMBER_FRACTION] = ("; it is a fraction: round it, scale the column to a finer unit, or "
                             "project degrees to a grid"),
        [NUMBER_GROUPED] = "; its digit grouping is ambiguous: write it without separators",
        [NUMBER_NONE] = "; it is not a number"};
    const struct quantity *quantity = &QUANTITIES[intake->strict][which];
    int64_t number;
    enum number_kind kind = number_parse(cell, &number);
    bool readable = intake->strict ? kind == NUMBER_PLAIN : number_is_whole(kind);
    *value = (int32_t)number;
    if (readable && number >= quantity->low && number <= quantity->high)
        return RAILPLAN_OK;
    if (kind == NUMBER_EMPTY)
        return REJECT(intake->source, line,
                      "found an empty cell for %s, expected a whole number; fill it in or delete "
                      "the row",
                      quantity->name);
    return REJECT(intake->source, line,
                  "found \"%s\" for %s, expected a whole number from %d to %d%s",
                  excerpt_of(cell).text, quantity->name, quantity->low, quantity->high,
                  intake->strict ? " in plain digits, as in the contest" : remedies[kind]);
}

railplan_status intake_count(struct intake *intake, struct span cell, int line) {
    intake->count_line = intake->last_line = line;
    return read_value(intake, AREA_COUNT, cell, line, &intake->promised);
}

static railplan_status check_room(const struct intake *intake, int line) {
    int count = intake->city->count;
    if (intake->count_line && count == intake->promised)
        return REJECT(intake->source, line,
                      "found more areas than expected: the count on line %d says %d; correct the "
                      "count or the rows",
                      intake->count_line, intake->promised);
    if (count == RAILPLAN_MAX_AREAS)
        return REJECT(intake->source, line,
                      "found more than %d areas, expected at most that; merge nearby ones", count);
    return RAILPLAN_OK;
}

railplan_status intake_area(struct intake *intake, const struct span cells[FIELDS],
                            const int lines[FIELDS]) {
    int line = intake->last_line = lines[0];
    int32_t value[FIELDS];
    railplan_status status = check_room(intake, line);
    for (int field = 0; field < FIELDS && !status; field++)
        status = read_value(intake, field, cells[field], lines[field], &value[field]);
    if (status)
        return status;
    struct area area = {{value[FIELD_X], value[FIELD_Y]}, value[FIELD_POPULATION]};
    for (int i = 0; intake->strict && i < intake->city->count; i++)
        if (intake->city->areas[i].at[0] == area.at[0] &&
            intake->city->areas[i].at[1] == area.at[1])
            return REJECT(intake->source, line,
                          "found the location of area %d again, expected distinct locations, as "
                          "in the contest",
                          i + 1);
    if (!city_add(intake->city, area))
        return REJECT(intake->source, line,
                      "found that the total cost reaches 2^62 here, expected less so that it "
                      "cannot overflow; use coarser units");
    return RAILPLAN_OK;
}

/* An unlabelled totals row shows only by its values. Below four rows, chance is likelier. */
static bool ends_with_totals(const railplan_city *city) {
    int64_t x = 0, y = 0, population = 0;
    for (int i = 0; i < city->count; i++) {
        int64_t sign = i == city->count - 1 ? -1 : 1;
        x += sign * city->areas[i].at[0];
        y += sign * city->areas[i].at[1];
        population += sign * city->areas[i].population;
    }
    return city->count >= 4 && !x && !y && !population && city->areas[city->count - 1].population;
}

railplan_status intake_finish(const struct intake *intake) {
    int count = intake->city->count;
    if (count < intake->promised)
        return REJECT(intake->source, intake->last_line,
                      "found %d area%s, expected %d as the count on line %d says; correct the "
                      "count or the rows",
                      count, count == 1 ? "" : "s", intake->promised, intake->count_line);
    if (!count)
        return REJECT(intake->source, max_int(1, intake->last_line),
                      "found no areas, expected rows of x, y and population");
    if (!intake->count_line && ends_with_totals(intake->city))
        return REJECT(intake->source, intake->last_line,
                      "found what looks like a totals row, the sum of those above; delete it, or "
                      "move it up if it is an area");
    return RAILPLAN_OK;
}

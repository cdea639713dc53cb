/* Turns cells into areas for every layout of file, and words the refusals of bad cells.
 * reader.h describes the interface. */
#include "read/reader.h"

#include "system/memory.h"
#include "text/number.h"

#include <stdlib.h>

struct quantity {
    const char *name;
    int low, high;
};

enum { AREA_COUNT = FIELDS };

/* The first row has railplan's limits, and the second the contest's. */
static const struct quantity QUANTITIES[2][FIELDS + 1] = {
    {{"x", -RAILPLAN_MAX_COORDINATE, RAILPLAN_MAX_COORDINATE},
     {"y", -RAILPLAN_MAX_COORDINATE, RAILPLAN_MAX_COORDINATE},
     {"the population", 0, RAILPLAN_MAX_POPULATION},
     {"the number of areas", 1, RAILPLAN_MAX_AREAS}},
    {{"x", -CONTEST_MAX_COORDINATE, CONTEST_MAX_COORDINATE},
     {"y", -CONTEST_MAX_COORDINATE, CONTEST_MAX_COORDINATE},
     {"the population", 1, CONTEST_MAX_POPULATION},
     {"the number of areas", 1, CONTEST_MAX_AREAS}}};

railplan_status reader_reserve(struct reader *reader) {
    struct span text = reader->source->text;
    size_t room = (size_t)min64((text.end - text.start) / 2 + 1, RAILPLAN_MAX_AREAS);
    size_t point_size = reader->request.importing ? sizeof(struct point) : 0;
    if ((reader->city = city_reserve(room)) &&
        (!point_size || (reader->points = calloc(room, point_size))))
        return RAILPLAN_OK;
    return memory_shortage(reader->source->error, "the areas need",
                           room * (sizeof(struct area) + point_size));
}

railplan_status reader_close(struct reader *reader, railplan_status status, railplan_city **city) {
    free(reader->source->buffer);
    free(reader->points);
    if (status)
        free(reader->city);
    *city = status ? NULL : city_trim(reader->city);
    return status;
}

/* Words the refusal of a cell. `which` is a field or AREA_COUNT. An import expects any number,
 * since it checks the limits after scaling. */
static railplan_status reject_value(struct reader *reader, int which, struct span cell, int line,
                                    enum number_kind kind, bool negative) {
    static const char *const remedies[] = {
        [NUMBER_PLAIN] = "",
        [NUMBER_SPELLED] = "",
        [NUMBER_FRACTION] = ("; it is a fraction: railplan import rounds it, and takes --origin "
                             "X,Y, --scale for a finer unit, or --degrees"),
        [NUMBER_GROUPED] = ("; its mark may be digit grouping: write it without separators, or add "
                            "a 0 if it has three decimals"),
        [NUMBER_NONE] = "; it is not a number"};
    const struct quantity *quantity = &QUANTITIES[reader->strict][which];
    reader->met_grouping |= kind == NUMBER_GROUPED;
    bool whole = !reader->points || which == AREA_COUNT;
    if (kind == NUMBER_EMPTY)
        return REJECT(
            reader->source, line,
            "found an empty cell for %s, expected a %snumber; fill it in or delete the row",
            quantity->name, whole ? "whole " : "");
    char expected[64] = "a number";
    if (whole)
        snprintf(expected, sizeof expected, "a whole number from %d to %d", quantity->low,
                 quantity->high);
    const char *remedy = remedies[kind];
    if (reader->strict)
        remedy = " in plain digits, as in the contest";
    else if (which == FIELD_POPULATION && negative && kind <= NUMBER_FRACTION)
        remedy = "; a value below 0, such as -1 or -9999, often marks a missing one: delete the "
                 "row, or write 0";
    else if (which == FIELD_POPULATION && kind == NUMBER_FRACTION)
        remedy = "; it is a fraction: railplan import rounds it, and takes --population-scale";
    else if (which < FIELD_POPULATION && kind == NUMBER_NONE)
        remedy = "; it is not a number: x and y must stand in two columns of numbers, and only "
                 "import --degrees reads 70.6W for x and 33.4S for y";
    return REJECT(reader->source, line, "found \"%s\" for %s, expected %s%s", excerpt_of(cell).text,
                  quantity->name, expected, remedy);
}

static railplan_status read_value(struct reader *reader, int which, struct span cell, int line,
                                  int32_t *value) {
    const struct quantity *quantity = &QUANTITIES[reader->strict][which];
    int64_t number;
    enum number_kind kind =
        number_parse_with(cell, (char)(which < FIELDS ? reader->decimal_mark[which] : 0), &number);
    bool readable = reader->strict ? kind == NUMBER_PLAIN : number_is_whole(kind);
    *value = (int32_t)number;
    if (readable && number >= quantity->low && number <= quantity->high)
        return RAILPLAN_OK;
    return reject_value(reader, which, cell, line, kind, number < 0);
}

railplan_status reader_count(struct reader *reader, struct span cell, int line) {
    reader->count_line = reader->last_line = line;
    return read_value(reader, AREA_COUNT, cell, line, &reader->promised);
}

static railplan_status check_room(const struct reader *reader, int line) {
    int count = reader->city->count;
    if (reader->count_line && count == reader->promised)
        return REJECT(reader->source, line,
                      "found more areas than expected: the count on line %d says %d; correct the "
                      "count or the rows",
                      reader->count_line, reader->promised);
    if (count == RAILPLAN_MAX_AREAS)
        return REJECT(reader->source, line,
                      "found more than %d areas, expected at most that; merge nearby ones", count);
    return RAILPLAN_OK;
}

static railplan_status gather_point(struct reader *reader, const struct span cells[FIELDS],
                                    int line) {
    struct point *point = &reader->points[reader->city->count];
    *point = (struct point){{0, 0, 1}, line};
    for (int field = 0; field < FIELDS - reader->unweighted; field++) {
        double *value = &point->value[field];
        struct span cell = cells[field];
        bool has_sides = reader->request.degrees && field != FIELD_POPULATION;
        bool negative = has_sides && number_take_side(&cell, field == FIELD_X ? "WE" : "SN") == 0;
        enum number_kind kind = number_approximate(cell, reader->decimal_mark[field], value);
        *value = negative ? -*value : *value;
        if (kind > NUMBER_FRACTION || (field == FIELD_POPULATION && *value < 0))
            return reject_value(reader, field, cells[field], line, kind, *value < 0);
    }
    reader->city->count++;
    return RAILPLAN_OK;
}

railplan_status reader_area(struct reader *reader, const struct span cells[FIELDS],
                            const int lines[FIELDS]) {
    int line = reader->last_line = lines[0];
    int32_t value[FIELDS];
    railplan_status status = check_room(reader, line);
    if (!status && reader->points)
        return gather_point(reader, cells, line);
    for (int field = 0; field < FIELDS && !status; field++)
        status = read_value(reader, field, cells[field], lines[field], &value[field]);
    if (status)
        return status;
    struct area area = {{value[FIELD_X], value[FIELD_Y]}, value[FIELD_POPULATION]};
    for (int i = 0; reader->strict && i < reader->city->count; i++)
        if (reader->city->areas[i].at[0] == area.at[0] &&
            reader->city->areas[i].at[1] == area.at[1])
            return REJECT(reader->source, line,
                          "found the location of area %d again, expected distinct locations, as "
                          "in the contest",
                          i + 1);
    if (!city_add(reader->city, area))
        return REJECT(reader->source, line,
                      "found that the total cost reaches 2^62 here, expected less so that it "
                      "cannot overflow; use coarser units");
    return RAILPLAN_OK;
}

railplan_status reader_finish(const struct reader *reader) {
    int count = reader->city->count;
    if (count < reader->promised)
        return REJECT(reader->source, reader->last_line,
                      "found %d area%s, expected %d as the count on line %d says; correct the "
                      "count or the rows",
                      count, count == 1 ? "" : "s", reader->promised, reader->count_line);
    if (!count)
        return REJECT(reader->source, max_int(1, reader->last_line),
                      "found no areas, expected rows of x, y and population");
    return RAILPLAN_OK;
}

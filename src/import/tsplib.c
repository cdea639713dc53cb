#include "import/tsplib.h"

#include "text/number.h"

#include <math.h>

enum { MOST_WORDS = 4 };

struct line {
    int number, count;
    struct span words[MOST_WORDS];
};

static bool is_separator(char c) {
    return c == ' ' || c == '\t' || c == ':';
}

static bool take_line(struct cursor *cursor, struct line *line) {
    if (!cursor_find_text(cursor))
        return false;
    const char *at = cursor->rest.start, *end = cursor->rest.end;
    *line = (struct line){cursor->line, 0, {{at, at}, {at, at}, {at, at}, {at, at}}};
    while (at < end && *at != '\n' && line->count < MOST_WORDS) {
        const char *start = at;
        while (at < end && *at != '\n' && !is_separator(*at))
            at++;
        if (at > start)
            line->words[line->count++] = (struct span){start, at};
        else
            at++;
    }
    cursor_skip_line(cursor);
    return true;
}

static bool is_word(struct span word, const char *lower_case) {
    return span_is_one_of(word, (const char *const[]){lower_case, NULL});
}

/* Nodes must be numbered from 1 in order, so that each demand meets its own. */
static railplan_status check_row(const struct intake *intake, const struct line *line, int words,
                                 int node) {
    int64_t number;
    if (line->count != words || !number_is_whole(number_parse(line->words[0], &number)) ||
        number != node)
        return REJECT(intake->source, line->number, "found \"%s\", expected node %d and then %s",
                      excerpt_of((struct span){line->words[0].start,
                                               line->words[max_int(0, line->count - 1)].end})
                          .text,
                      node, words == 3 ? "its x and y" : "its demand");
    return RAILPLAN_OK;
}

static railplan_status read_node(struct intake *intake, const struct line *line) {
    railplan_status status = check_row(intake, line, 3, intake->city->count + 1);
    return status ? status
                  : intake_area(intake, &line->words[1],
                                (int[FIELDS]){line->number, line->number, line->number});
}

static railplan_status read_demand(struct intake *intake, const struct line *line, int node) {
    railplan_status status = check_row(intake, line, 2, node);
    double demand;
    if (!status &&
        (node > intake->city->count ||
         number_approximate(line->words[1], '.', &demand) > NUMBER_FRACTION || demand < 0))
        return REJECT(
            intake->source, line->number,
            "found the demand \"%s\", expected a number of 0 or more for each of the %d nodes",
            excerpt_of(line->words[1]).text, intake->city->count);
    if (!status)
        intake->points[node - 1].value[FIELD_POPULATION] = demand;
    return status;
}

/* Both types give a latitude and then a longitude: GEOM in degrees, and GEO as DEGREES.MINUTES. */
static void convert_geographic(struct intake *intake, bool has_minutes) {
    for (struct point *point = intake->points; point < intake->points + intake->city->count;
         point++) {
        const double given[] = {point->value[1], point->value[0]};
        for (int axis = 0; axis < AXES; axis++)
            point->value[axis] =
                has_minutes ? trunc(given[axis]) + (given[axis] - trunc(given[axis])) * 100 / 60
                            : given[axis];
    }
}

/* Moves past the first line that starts with the key. */
static bool find_key(const struct intake *intake, const char *key, struct cursor *cursor,
                     struct line *line) {
    for (*cursor = cursor_at_top(intake->source); take_line(cursor, line);)
        if (is_word(line->words[0], key))
            return true;
    return false;
}

static bool take_row(struct cursor *cursor, struct line *line) {
    return take_line(cursor, line) && cell_is_numeric(line->words[0]);
}

static railplan_status read_nodes(struct intake *intake, const char **section) {
    struct cursor cursor;
    struct line line;
    railplan_status status = RAILPLAN_OK;
    if (find_key(intake, "dimension", &cursor, &line))
        status = intake_count(intake, line.words[1], line.number);
    bool has_nodes = find_key(intake, "node_coord_section", &cursor, &line);
    *section = has_nodes ? "NODE_COORD_SECTION" : "DISPLAY_DATA_SECTION";
    if (has_nodes || find_key(intake, "display_data_section", &cursor, &line))
        while (!status && take_row(&cursor, &line))
            status = read_node(intake, &line);
    if (!status && !intake->city->count)
        return REJECT(intake->source, layout_tsplib_line(intake->source),
                      "found no coordinates, in a NODE_COORD_SECTION or a DISPLAY_DATA_SECTION; "
                      "distances alone cannot be placed on a grid");
    return status;
}

static railplan_status read_demands(struct intake *intake) {
    struct cursor cursor;
    struct line line;
    railplan_status status = RAILPLAN_OK;
    int demands = 0;
    if (find_key(intake, "demand_section", &cursor, &line))
        while (!status && take_row(&cursor, &line))
            status = read_demand(intake, &line, ++demands);
    intake->unweighted = !demands;
    if (!status && demands && demands < intake->city->count)
        return REJECT(intake->source, line.number,
                      "found %d demands, expected one for each of the %d nodes", demands,
                      intake->city->count);
    return status;
}

railplan_status tsplib_read(struct intake *intake, bool degrees) {
    const char *section;
    intake->unweighted = true;
    intake->decimal_mark[FIELD_X] = intake->decimal_mark[FIELD_Y] = '.';
    railplan_status status = read_nodes(intake, &section);
    if (status || (status = read_demands(intake)))
        return status;
    struct cursor cursor;
    struct line type;
    bool has_type = find_key(intake, "edge_weight_type", &cursor, &type);
    bool has_minutes = has_type && is_word(type.words[1], "geo");
    bool geographic = has_minutes || (has_type && is_word(type.words[1], "geom"));
    if (geographic && !degrees)
        return REJECT(intake->source, type.number,
                      "found coordinates in degrees; add --degrees --origin LONGITUDE,LATITUDE");
    if (geographic)
        convert_geographic(intake, has_minutes);
    city_remark(intake->city, "x and y are the %s%s of %s, and %s",
                geographic ? "longitude and latitude" : "coordinates",
                has_minutes ? ", in degrees and minutes," : "", section,
                intake->unweighted ? "each population is 1"
                                   : "the population is from DEMAND_SECTION");
    return RAILPLAN_OK;
}

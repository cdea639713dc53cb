/* Each key, such as DIMENSION or NODE_COORD_SECTION, is searched for from the top of the file, so
 * the keys may come in any order. */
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

/* Splits the next line that is not blank into at most MOST_WORDS words. Returns false at the end of
 * the text. */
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

/* Checks that the row has `words` words and starts with the number `node`. Nodes must be numbered
 * in order from 1, so that each demand is matched with the right node. */
static railplan_status check_row(const struct reader *reader, const struct line *line, int words,
                                 int node) {
    int64_t number;
    if (line->count != words || !number_is_whole(number_parse(line->words[0], &number)) ||
        number != node)
        return REJECT(reader->source, line->number,
                      "found another row, expected node %d and then %s", node,
                      words == 3 ? "its x and y" : "its demand");
    return RAILPLAN_OK;
}

static railplan_status read_node(struct reader *reader, const struct line *line) {
    const int lines[FIELDS] = {line->number, line->number, line->number};
    railplan_status status = check_row(reader, line, 3, reader->city->count + 1);
    return status ? status : reader_area(reader, &line->words[1], lines);
}

static railplan_status read_demand(struct reader *reader, const struct line *line, int node) {
    railplan_status status = check_row(reader, line, 2, node);
    double demand;
    if (!status &&
        (node > reader->city->count ||
         number_approximate(line->words[1], '.', &demand) > NUMBER_FRACTION || demand < 0))
        return REJECT(
            reader->source, line->number,
            "found the demand \"%s\", expected a number of 0 or more for each of the %d nodes",
            excerpt_of(line->words[1]).text, reader->city->count);
    if (!status)
        reader->points[node - 1].value[FIELD_POPULATION] = demand;
    return status;
}

/* Converts each point to a longitude and a latitude in degrees. The types GEO and GEOM both give
 * the latitude first. GEOM uses decimal degrees, and GEO uses DEGREES.MINUTES. */
static void convert_geographic(struct reader *reader, bool has_minutes) {
    for (struct point *point = reader->points; point < reader->points + reader->city->count;
         point++) {
        const double given[] = {point->value[1], point->value[0]};
        for (int axis = 0; axis < AXES; axis++)
            point->value[axis] =
                has_minutes ? trunc(given[axis]) + (given[axis] - trunc(given[axis])) * 100 / 60
                            : given[axis];
    }
}

/* Finds the first line that starts with `key`, splits it into `line`, and leaves the cursor after
 * it. Returns false if there is no such line. */
static bool find_key(const struct reader *reader, const char *key, struct cursor *cursor,
                     struct line *line) {
    for (*cursor = cursor_at_top(reader->source); take_line(cursor, line);)
        if (is_word(line->words[0], key))
            return true;
    return false;
}

/* Takes the next row of a section. The section ends at a line that does not start with a number. */
static bool take_row(struct cursor *cursor, struct line *line) {
    return take_line(cursor, line) && cell_is_numeric(line->words[0]);
}

static railplan_status read_nodes(struct reader *reader) {
    struct cursor cursor;
    struct line line;
    railplan_status status = RAILPLAN_OK;
    if (find_key(reader, "dimension", &cursor, &line))
        status = reader_count(reader, line.words[1], line.number);
    if (find_key(reader, "node_coord_section", &cursor, &line) ||
        find_key(reader, "display_data_section", &cursor, &line))
        while (!status && take_row(&cursor, &line))
            status = read_node(reader, &line);
    if (!status && !reader->city->count)
        return REJECT(reader->source, layout_tsplib_line(reader->source),
                      "found no coordinates, in a NODE_COORD_SECTION or a DISPLAY_DATA_SECTION; "
                      "distances alone cannot be placed on a grid");
    return status;
}

static railplan_status check_needs_no_demands(const struct reader *reader) {
    struct cursor cursor;
    struct line type;
    if (!find_key(reader, "type", &cursor, &type) || !is_word(type.words[1], "cvrp"))
        return RAILPLAN_OK;
    return REJECT(reader->source, type.number,
                  "found the type CVRP but no DEMAND_SECTION; the file may be cut short, so fetch "
                  "it again, or delete this line to give each node a population of 1");
}

static railplan_status read_demands(struct reader *reader) {
    struct cursor cursor;
    struct line line;
    railplan_status status = RAILPLAN_OK;
    int demands = 0;
    if (!find_key(reader, "demand_section", &cursor, &line))
        return check_needs_no_demands(reader);
    while (!status && take_row(&cursor, &line))
        status = read_demand(reader, &line, ++demands);
    reader->unweighted = false;
    if (!status && demands < reader->city->count)
        return REJECT(reader->source, line.number,
                      "found %d demands, expected one for each of the %d nodes; the file may be "
                      "cut short, so fetch it again",
                      demands, reader->city->count);
    return status;
}

railplan_status tsplib_read(struct reader *reader) {
    reader->unweighted = true;
    reader->decimal_mark[FIELD_X] = reader->decimal_mark[FIELD_Y] = '.';
    railplan_status status = read_nodes(reader);
    if (status || (status = reader_finish(reader)) || (status = read_demands(reader)))
        return status;
    struct cursor cursor;
    struct line type;
    bool has_type = find_key(reader, "edge_weight_type", &cursor, &type);
    bool has_minutes = has_type && is_word(type.words[1], "geo");
    bool geographic = has_minutes || (has_type && is_word(type.words[1], "geom"));
    if (geographic && !reader->request.degrees)
        return REJECT(reader->source, type.number,
                      "found coordinates in degrees; add --degrees --origin LONGITUDE,LATITUDE");
    if (geographic)
        convert_geographic(reader, has_minutes);
    city_remark(reader->city, "x and y are the nodes' %s, and each population is %s",
                geographic ? "longitude and latitude" : "coordinates",
                reader->unweighted ? "1" : "from DEMAND_SECTION");
    return RAILPLAN_OK;
}

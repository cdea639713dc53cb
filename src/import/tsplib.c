#include "import/tsplib.h"

#include "read/number.h"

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
    if (!status && (node > intake->city->count ||
                    number_approximate(line->words[1], '.', &demand) > NUMBER_FRACTION ||
                    demand < 0 || demand > RAILPLAN_MAX_POPULATION))
        return REJECT(intake->source, line->number,
                      "found the demand \"%s\", expected one from 0 to %d for each node above",
                      excerpt_of(line->words[1]).text, RAILPLAN_MAX_POPULATION);
    if (!status)
        intake->points[node - 1].value[FIELD_POPULATION] = demand;
    return status;
}

/* The type GEO gives a latitude and then a longitude, each as DEGREES.MINUTES. */
static void convert_geographic(struct intake *intake) {
    for (struct point *point = intake->points; point < intake->points + intake->city->count;
         point++) {
        const double given[] = {point->value[1], point->value[0]};
        for (int axis = 0; axis < AXES; axis++)
            point->value[axis] = trunc(given[axis]) + (given[axis] - trunc(given[axis])) * 100 / 60;
    }
}

enum section { OTHER, NODES, DEMANDS };

static enum section section_named(struct span key) {
    return is_word(key, "node_coord_section") ? NODES
           : is_word(key, "demand_section")   ? DEMANDS
                                              : OTHER;
}

railplan_status tsplib_read(struct intake *intake, bool degrees) {
    enum section section = OTHER;
    struct cursor cursor = {intake->source->text, 1};
    railplan_status status = RAILPLAN_OK;
    int demands = 0, geographic = 0;
    intake->unweighted = true;
    intake->decimal_mark[FIELD_X] = intake->decimal_mark[FIELD_Y] = '.';
    for (struct line line; !status && take_line(&cursor, &line);) {
        struct span key = line.words[0];
        if (cell_is_numeric(key) && section != OTHER)
            status =
                section == NODES ? read_node(intake, &line) : read_demand(intake, &line, ++demands);
        else if (is_word(key, "dimension"))
            status = intake_count(intake, line.words[1], line.number);
        else if (is_word(key, "edge_weight_type") && is_word(line.words[1], "geo"))
            geographic = line.number;
        else
            section = section_named(key);
    }
    if (status)
        return status;
    if (!intake->city->count)
        return REJECT(
            intake->source, layout_tsplib_line(intake->source),
            "found no NODE_COORD_SECTION with nodes; distances alone cannot be placed on a grid");
    if (demands && demands < intake->city->count)
        return REJECT(intake->source, cursor.line,
                      "found %d demands, expected one for each of the %d nodes", demands,
                      intake->city->count);
    if (geographic && !degrees)
        return REJECT(intake->source, geographic,
                      "found coordinates in degrees; add --degrees --origin LONGITUDE,LATITUDE");
    if (geographic)
        convert_geographic(intake);
    city_remark(intake->city, "x and y are %s of NODE_COORD_SECTION, and %s",
                geographic ? "the longitude and latitude, in degrees and minutes,"
                           : "the coordinates",
                demands ? "the population is from DEMAND_SECTION" : "each population is 1");
    return RAILPLAN_OK;
}

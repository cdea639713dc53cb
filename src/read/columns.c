/* Checks that a table's columns can mean only one thing, and words the refusal if they cannot.
 * columns.h describes the interface. */
#include "read/columns.h"

#include "text/number.h"

#include <math.h>
#include <string.h>

enum { TOP_ROWS = 200 };     /* The search for a header, and for unused numbers, ends here. */
enum { LISTED_BYTES = 400 }; /* This leaves room in a message for the advice. */

#define PARTS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* With no known header, the line to show is the first of the run of equally wide lines in which two
 * numbers first appear. That is the table's header if it has one, and else its first row. */
static struct cursor top_of_table(const struct source *source, struct record *record) {
    struct cursor line = cursor_at_top(source), first = line, top = line;
    for (int row = 0, width = 0; row < TOP_ROWS && cursor_find_text(&line); row++) {
        int numbers = top_line_split(line, record, &(char){0});
        first = row ? first : line;
        top = record->count == width ? top : line;
        if (numbers >= AXES)
            return top;
        width = record->count;
        cursor_skip_line(&line);
    }
    return first;
}

railplan_status columns_list(const struct source *source, const struct layout *layout,
                             struct record *record) {
    struct cursor top = layout->header.line ? layout->header : top_of_table(source, record);
    top_line_split(top, record, &(char){0});
    int row_names = layout->has_row_names, column = 0;
    source_add(source, "; the columns on line %d are", top.line);
    for (size_t used = 0; column < record->filled && used < LISTED_BYTES; column++) {
        struct excerpt heading = excerpt_of(record->cells[column]);
        source_add(source, "%s %d \"%s\"", column ? "," : "", column + 1 + row_names, heading.text);
        used += strlen(heading.text) + sizeof ", 10 \"\"";
    }
    source_add(source,
               "%s; choose by name or number with railplan import --columns X,Y[,P]; "
               "for --degrees, X is the longitude",
               column < record->filled ? " and more" : "");
    return RAILPLAN_BAD_INPUT;
}

/* A number from 1 for the unit of length that the heading names, or 0. */
static int unit_of(struct span heading) {
    static const char *const units[][5] = {{"_km_", "_kilomet"},
                                           {"_cm_", "_centimet"},
                                           {"_mm_", "_millimet"},
                                           {"_m_", "_metre", "_meter"},
                                           {"_ft_", "_feet_", "_foot_"},
                                           {"_yd_", "_yard"},
                                           {"_mi_", "_mile"},
                                           {"_deg", "\u00b0"}};
    for (int unit = 0; unit < (int)COUNT_OF(units); unit++)
        if (heading_holds(heading, units[unit]))
            return unit + 1;
    return 0;
}

static bool values_fit_degrees(const struct reader *reader) {
    for (int i = 0; i < reader->city->count; i++) {
        double x = fabs(reader_value(reader, i, FIELD_X)),
               y = fabs(reader_value(reader, i, FIELD_Y));
        if (fmax(x, y) > 360 || fmin(x, y) > 90)
            return false;
    }
    return true;
}

/* Parts of words are enough here, as in INTPTLONG, because both headings must fit. */
static bool name_degrees(struct span longitude, struct span latitude) {
    return heading_holds(longitude, PARTS("lon", "lng")) && heading_holds(latitude, PARTS("lat"));
}

static railplan_status check_coordinates(const struct reader *reader, const struct layout *layout) {
    struct span x = layout->heading[FIELD_X], y = layout->heading[FIELD_Y];
    const char *cause = NULL;
    if (unit_of(x) && unit_of(y) && unit_of(x) != unit_of(y))
        cause = "which have different units; convert one column, and correct its heading";
    else if (reader->request.degrees &&
             (name_degrees(y, x) || heading_fits(&(struct request){.degrees = true}, FIELD_Y, x)))
        cause = "but the longitude must come first, in both --columns and --origin";
    else if (!reader->request.degrees && (name_degrees(x, y) || name_degrees(y, x)) &&
             values_fit_degrees(reader))
        cause = "whose values fit degrees; use railplan import --degrees --origin "
                "LONGITUDE,LATITUDE with the longitude first in --columns, or rename the columns "
                "if they hold lengths";
    if (!cause)
        return RAILPLAN_OK;
    return REJECT(reader->source, layout->header.line, "found \"%s\" for x and \"%s\" for y, %s",
                  excerpt_of(x).text, excerpt_of(y).text, cause);
}

/* Whether the column's first rows hold numbers that do not merely count the rows. */
static bool holds_amounts(const struct layout *layout, int column, struct record *record) {
    int rows = 0, numbers = 0, counted = 0;
    double value, last = NAN;
    for (struct cursor at = layout->rows;
         rows < TOP_ROWS && cursor_next_record(&at, record, layout->delimiter); rows++) {
        enum number_kind kind = number_approximate(record_cell(record, column), 0, &value);
        numbers += kind <= NUMBER_GROUPED;
        counted += kind == NUMBER_PLAIN && value == last + 1;
        last = value;
    }
    return numbers && !(rows >= 3 && counted == rows - 1);
}

/* A column that was left unused is a rival to a missing population if it holds numbers. It is a
 * rival to a vague heading such as "weight" if its own heading speaks of people. */
static bool has_rival(const struct reader *reader, const struct layout *layout,
                      struct record *record) {
    const char *const *people = PARTS("pop", "people", "resident", "inhabitant");
    bool is_vague = !heading_holds(layout->heading[FIELD_POPULATION], people);
    for (int column = 0; column < min_int(layout->columns, TOP_ROWS) && is_vague; column++) {
        record_read(record, &(struct cursor){.rest = layout->header.rest}, layout->delimiter);
        struct span heading = record_cell(record, column - layout->has_row_names);
        if (column >= layout->has_row_names && !layout_uses(layout, column) &&
            (reader->unweighted ? !heading_is_identifier(heading)
                                : heading_holds(heading, people)) &&
            holds_amounts(layout, column, record))
            return true;
    }
    return false;
}

railplan_status columns_check(const struct reader *reader, const struct layout *layout,
                              struct record *record) {
    if (!layout->header.line)
        return RAILPLAN_OK;
    railplan_status status = check_coordinates(reader, layout);
    if (status || reader->request.given)
        return status;
    struct span population = layout->heading[FIELD_POPULATION];
    if (heading_holds(population, PARTS("%", "\u2030", "_per_", "percent", "pct", "share",
                                        "fraction", "proportion", "_rat", "dens", "_km", "_sq",
                                        "/k", "/h", "/m", "/a", "/_")))
        source_describe(
            reader->source, layout->header.line,
            "found \"%s\" for the population, but its unit makes it a share or a density",
            excerpt_of(population).text);
    else if (has_rival(reader, layout, record))
        source_describe(reader->source, layout->header.line, "found %s",
                        reader->unweighted
                            ? "no column named as a population, but other columns hold numbers"
                            : "two columns that may be the population");
    else
        return RAILPLAN_OK;
    return columns_list(reader->source, layout, record);
}

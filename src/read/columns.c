#include "read/columns.h"

#include "core/error.h"
#include "text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TOP_ROWS = 200, MOST_COLUMNS = 128, MOST_NAMED = 3 };
enum { LISTED_BYTES = 360, LONGEST_NAME = 24 }; /* which leave room in a message for the advice */

static const char *const HINTS[FIELDS][6] = {
    {"lon", "lng", "east", "_x_", "_e_"}, {"lat_", "latit", "north", "_y_", "_n_"}, {"pop", "tot"}};
static const char *const RATES[] = {"%",        "\u2030",     "_per_", "percent", "pct", "share",
                                    "fraction", "proportion", "_rat",  "dens",    "_km", "_sq",
                                    "/k",       "/h",         "/m",    "/a",      "/_",  NULL};

struct column {
    struct span heading;
    double last;
    int numbers, amounts; /* which are 0 or more */
    bool varies, jumps;   /* and so is not the rows' count */
    bool is_code;         /* as a leading zero shows */
};

static void weigh_row(struct column *columns, const struct record *record) {
    for (int i = 0; i < min_int(record->filled, MOST_COLUMNS); i++) {
        struct column *column = &columns[i];
        struct span cell = record->cells[i];
        double value;
        number_take_side(&cell, "EWNS");
        enum number_kind kind = number_approximate(cell, '.', &value);
        if (kind > NUMBER_GROUPED)
            continue;
        column->varies |= column->numbers && value != column->last;
        column->jumps |= column->numbers++ && value != column->last + 1;
        column->is_code |= kind == NUMBER_PLAIN && *cell.start == '0' && value > 0;
        column->amounts += value >= 0;
        column->last = value;
    }
}

static bool holds_measures(const struct column *column) {
    return column->varies && column->jumps && !column->is_code &&
           !heading_is_identifier(column->heading);
}

/* To give only X,Y is to choose 1 for each area, which only a population's own name puts in doubt.
 */
static bool may_be_population(const struct column *column, const struct reader *reader) {
    if (heading_holds(column->heading, RATES) && !reader->unweighted)
        return false;
    if (heading_fits(&(struct request){0}, FIELD_POPULATION, column->heading))
        return column->varies;
    return !reader->request.given && 2 * column->amounts > reader->city->count &&
           holds_measures(column) && heading_of_degrees(column->heading) == FIELDS;
}

railplan_status columns_judge_unused(const struct reader *reader, const struct layout *layout) {
    struct span unit = layout->heading[FIELD_POPULATION];
    bool is_rate = !reader->request.given && unit.start && heading_holds(unit, RATES);
    if (!is_rate && !(reader->unweighted && layout->columns > AXES))
        return RAILPLAN_OK;
    struct record record = {.cells = calloc(MAX_COLUMNS, sizeof(struct span))};
    if (!record.cells)
        return FAIL_NO_MEMORY(reader->source->error);
    struct column columns[MOST_COLUMNS] = {{.last = 0}};
    for (struct cursor at = layout->rows; cursor_next_record(&at, &record, layout->delimiter);)
        weigh_row(columns, &record);
    record.count = record.filled = 0;
    if (layout->header.line)
        record_read(&record, &(struct cursor){.rest = layout->header.rest}, layout->delimiter);
    int row_names = layout->header_cells && layout->columns > record.filled;
    int x = layout->column_of[FIELD_X], y = layout->column_of[FIELD_Y], found = 0, first = 0;
    char others[MOST_NAMED * 112 + 192] = "";
    size_t used = 0;
    for (int i = 0; i < min_int(layout->columns, MOST_COLUMNS) && found < MOST_NAMED; i++) {
        struct span heading = columns[i].heading = record_cell(&record, i - row_names);
        if (i == x || i == y || !may_be_population(&columns[i], reader))
            continue;
        used += (size_t)sprintf(
            others + used, heading.start < heading.end ? "%s column %d (%s)" : "%s column %d%s",
            found ? " and" : ", but the numbers in", i + 1, excerpt_of(heading).text);
        first = found++ ? first : i;
    }
    free(record.cells);
    if (found)
        sprintf(others + used, " were not used; take a population with, say, %s--columns %d,%d,%d",
                reader->request.importing ? "" : "railplan import ", x + 1, y + 1, first + 1);
    if (is_rate)
        reader_warn(reader, layout->header.line,
                    "the population is \"%s\", which by its unit is a share or a density%s",
                    excerpt_of(unit).text, others);
    else if (found)
        reader_warn(reader, 0, "each population is 1%s%s", others,
                    reader->request.given ? "" : ", or give only X,Y to keep 1");
    return RAILPLAN_OK;
}

/* The rows at the top of a file that are as wide as the last one there with a number. */
struct body {
    char delimiter;
    int cells, width; /* with and without the empty ones at the end */
    int rows, line;
    int header_line; /* of the fullest line as wide above them, or 0 */
    bool has_lines_above;
    struct column columns[MOST_COLUMNS]; /* headed by the first row if there is no header */
};

/* The column of the record's first number, or -1. */
static int first_number(const struct record *record) {
    for (int i = 0; i < min_int(record->filled, MOST_COLUMNS); i++)
        if (request_is_number(&(struct request){.degrees = true}, record->cells[i]))
            return i;
    return -1;
}

struct shape {
    int cells, filled, first_number;
};

static struct shape shape_of_rows(const struct source *source, char delimiter,
                                  struct record *record) {
    struct shape shape = {.first_number = -1};
    struct cursor cursor = cursor_at_top(source);
    for (int row = 0; row < TOP_ROWS && cursor_next_record(&cursor, record, delimiter); row++)
        if (!row || (record->count > 1 && first_number(record) >= 0))
            shape = (struct shape){record->count, record->filled, first_number(record)};
    return shape;
}

static struct body find_body(const struct source *source, char delimiter, struct record *record) {
    struct shape shape = shape_of_rows(source, delimiter, record);
    struct body body = {.delimiter = delimiter, .cells = shape.cells};
    int fullest = 0;
    struct cursor cursor = cursor_at_top(source);
    for (int row = 0; row < TOP_ROWS && cursor_next_record(&cursor, record, delimiter); row++) {
        if (record->count != body.cells && record->filled != shape.filled)
            continue;
        int number = first_number(record);
        bool is_row = body.rows || (number >= 0 && number <= shape.first_number + 1);
        if (is_row ? !body.rows && !body.header_line : record->filled > fullest) {
            for (int i = 0; i < min_int(body.cells, MOST_COLUMNS); i++)
                body.columns[i].heading = record_cell(record, i);
            fullest = record->filled;
            body.header_line = is_row ? 0 : record->line;
            body.has_lines_above = row;
        }
        if (is_row) {
            weigh_row(body.columns, record);
            body.line = body.rows++ ? body.line : record->line;
        }
    }
    body.width = min_int(max_int(fullest, shape.filled), MOST_COLUMNS);
    return body;
}

static bool holds_numbers(const struct body *body, int column) {
    return 2 * body->columns[column].numbers > body->rows;
}

enum evidence { NUMBERS, MEASURES, HINTED, NAMED, CHOSEN };

static enum evidence evidence_for(const struct request *request, const struct layout *layout,
                                  const struct body *body, enum field field, int i) {
    const struct column *column = &body->columns[i];
    bool has_comment = layout->header.line && !body->header_line && layout->columns == body->width;
    if (request->number[field] == i + 1 || (has_comment && layout->column_of[field] == i))
        return CHOSEN;
    if (heading_fits(request, field, column->heading) ||
        heading_fits(&(struct request){0}, field, column->heading))
        return NAMED;
    if (heading_holds(column->heading, HINTS[field]) && !heading_holds(column->heading, RATES))
        return HINTED;
    return holds_measures(column) || body->rows < 3 ? MEASURES : NUMBERS;
}

/* How many fields have a column. Only advice follows from this guess, never a city. */
static int pick_columns(const struct request *request, const struct layout *layout,
                        const struct body *body, int picked[FIELDS]) {
    picked[0] = picked[1] = picked[2] = -1;
    for (int least = CHOSEN; least >= NUMBERS; least--)
        for (int field = 0; field < (least && request->given != AXES ? FIELDS : AXES); field++)
            for (int i = 0; i < body->width && picked[field] < 0; i++)
                if (holds_numbers(body, i) && i != picked[0] && i != picked[1] && i != picked[2] &&
                    (int)evidence_for(request, layout, body, field, i) >= least)
                    picked[field] = i;
    return picked[0] < 0 || picked[1] < 0 ? 0 : AXES + (picked[2] >= 0);
}

/* Whether the heading can stand in a command as it is, and picks this column alone. */
static bool is_usable_name(const struct body *body, int column) {
    struct span name = body->columns[column].heading;
    const struct request request = {.given = 1, .name = {name}};
    int namesakes = 0;
    for (int i = 0; i < body->width; i++)
        namesakes += heading_fits(&request, FIELD_X, body->columns[i].heading) != FIT_NONE;
    return body->header_line == body->line - 1 && namesakes == 1 && !cell_is_numeric(name) &&
           name.end - name.start <= LONGEST_NAME && is_shell_word(excerpt_of(name).text);
}

static void advise(const struct reader *reader, const struct body *body, const int picked[FIELDS],
                   int fields, int skip) {
    const struct source *source = reader->source;
    source_add(source, ", or else, if these are %s, use %s",
               fields == FIELDS ? "x, y and the population" : "x and y",
               reader->request.importing ? "" : "railplan import ");
    if (skip)
        source_add(source, "--skip %d ", skip);
    bool by_name = true;
    for (int field = 0; field < fields; field++)
        by_name &= is_usable_name(body, picked[field]);
    for (int field = 0; field < fields; field++) {
        struct excerpt name = excerpt_of(body->columns[picked[field]].heading);
        if (!by_name)
            snprintf(name.text, sizeof name.text, "%d", picked[field] + 1);
        source_add(source, "%s%s", field ? "," : "--columns ", name.text);
    }
    /* Exports often keep the names of degrees for columns of metres. */
    const struct column *x = &body->columns[picked[FIELD_X]];
    if (!reader->request.degrees &&
        heading_holds(x->heading, (const char *const[]){"lon", "lng", NULL}))
        source_add(source, " %s the point where the railroads cross",
                   fabs(x->last) <= 360 ? "--degrees --origin LONGITUDE,LATITUDE, to project "
                                          "longitude and latitude around"
                                        : "--origin X,Y, since they are metres, with");
}

static void describe(const struct source *source, const struct body *body, int top) {
    static const char *const names[] = {"tabs", "semicolons", "commas", "pipes", "spaces"};
    source_add(source, "; line %d has, between %s,", top,
               names[strchr(DELIMITERS, body->delimiter) - DELIMITERS]);
    int i = 0;
    for (size_t used = 0; i < body->width && used < LISTED_BYTES; i++) {
        struct excerpt heading = excerpt_of(body->columns[i].heading);
        source_add(source, " \"%s\"%s", heading.text, holds_numbers(body, i) ? "*" : "");
        used += strlen(heading.text) + 4;
    }
    source_add(source,
               "%s (* marks numbers). The coordinates must stand in two columns of numbers: split "
               "any cell that holds both",
               i < body->width ? " and more" : "");
}

void columns_explain(const struct reader *reader, const struct layout *layout, bool has_layout,
                     struct record *record) {
    const struct request *request = &reader->request;
    struct body body = {.rows = -1};
    for (const char *delimiter = DELIMITERS; *delimiter; delimiter++) {
        struct body other = find_body(reader->source, *delimiter, record);
        if (other.rows > body.rows && (other.width > 1 || (!other.rows && !delimiter[1])))
            body = other;
    }
    int top = body.header_line ? body.header_line : body.line, line = reader->refused_line;
    int skip = body.has_lines_above ? top - 1 : 0, picked[FIELDS];
    bool has_width = layout->columns >= body.width && layout->columns <= body.cells;
    bool is_row_at_fault = !line || line > top || (line == body.line && has_width) ||
                           layout->header_cells || (!skip && (layout->has_header || line < top)) ||
                           reader->city->count > body.rows / 2;
    if (!top || (has_layout && is_row_at_fault))
        return;
    if (has_layout && skip)
        source_describe(reader->source, line, "found other lines above the table");
    else if (has_layout)
        source_describe(reader->source, line, "found no %s named %s and %s",
                        body.header_line ? "columns" : "header with columns",
                        heading_wanted(request, FIELD_X).text,
                        heading_wanted(request, FIELD_Y).text);
    describe(reader->source, &body, top);
    int fields = pick_columns(request, layout, &body, picked);
    if (fields)
        advise(reader, &body, picked, fields, skip);
}

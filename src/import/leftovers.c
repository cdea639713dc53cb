#include "import/leftovers.h"

#include "text/number.h"

#include <string.h>

enum { TOP_ROWS = 200, MOST_COLUMNS = 1024, MOST_NAMED = 3 };

/* What speaks for a column as the population. */
struct column {
    double last;
    int amounts;        /* its cells with a number of 0 or more */
    bool varies, jumps; /* and so is not the rows' count */
    bool is_code;       /* as a leading zero shows */
};

static void weigh_cell(struct column *column, struct span cell) {
    double value;
    enum number_kind kind = number_approximate(cell, '.', &value);
    if (kind > NUMBER_GROUPED || value < 0)
        return;
    column->varies |= column->amounts && value != column->last;
    column->jumps |= column->amounts && value != column->last + 1;
    column->is_code |= kind == NUMBER_PLAIN && *cell.start == '0' && value > 0;
    column->amounts++;
    column->last = value;
}

/* To give only X,Y is to choose 1 for each area, which only a population's own name puts in doubt.
 */
static bool may_be_population(const struct column *column, int rows, struct span heading,
                              const struct request *request) {
    if (name_fits(&(struct request){0}, FIELD_POPULATION, heading))
        return column->varies;
    return !request->given && 2 * column->amounts > rows && column->varies && column->jumps &&
           !column->is_code && !name_is_identifier(heading) && name_of_degrees(heading) == FIELDS;
}

void leftovers_judge_columns(const struct intake *intake, const struct request *request,
                             const struct layout *layout, struct record *record) {
    struct column columns[MOST_COLUMNS] = {{0}};
    int count = min_int(layout->columns, MOST_COLUMNS), found = 0, first = 0;
    for (struct cursor cursor = layout->rows;
         count > AXES && cursor_next_record(&cursor, record, layout->delimiter);)
        for (int i = 0; i < min_int(count, record->filled); i++)
            if (i != layout->column_of[FIELD_X] && i != layout->column_of[FIELD_Y])
                weigh_cell(&columns[i], record->cells[i]);
    record->count = record->filled = 0;
    if (layout->header.line)
        record_read(record, &(struct cursor){layout->header.rest, 0}, layout->delimiter);
    int row_names = layout->header_cells && layout->columns > record->filled;
    char names[MOST_NAMED * 112] = "";
    for (int i = 0; i < count && found < MOST_NAMED; i++) {
        struct span heading = record_cell(record, i - row_names);
        if (!may_be_population(&columns[i], intake->city->count, heading, request))
            continue;
        size_t used = strlen(names);
        snprintf(names + used, sizeof names - used,
                 heading.start < heading.end ? "%scolumn %d (%s)" : "%scolumn %d%s",
                 found ? " and " : "", i + 1, excerpt_of(heading).text);
        first = found++ ? first : i;
    }
    int x = layout->column_of[FIELD_X] + 1, y = layout->column_of[FIELD_Y] + 1;
    if (found)
        intake_warn(intake, 0,
                    "each population is 1, but the numbers in %s were not used; take a population "
                    "with, say, --columns %d,%d,%d%s",
                    names, x, y, first + 1, request->given ? "" : ", or give only X,Y to keep 1");
}

static bool has_two_numbers(const struct record *record) {
    int numbers = 0;
    for (int i = 0; i < min_int(record->filled, MAX_COLUMNS); i++)
        numbers += cell_is_numeric(record->cells[i]);
    return numbers >= AXES;
}

/* The rows of numbers, all of one width, with which the top of the file ends. */
struct body {
    int line, rows, width;
    int header_line; /* of a line of words as wide just above them, or 0 */
};

static struct body find_body(const struct source *source, char delimiter, struct record *record) {
    struct body body = {0};
    struct cursor cursor = {source->text, 1};
    for (int row = 0; row < TOP_ROWS && cursor_next_record(&cursor, record, delimiter); row++) {
        if (record->filled != body.width)
            body = (struct body){.width = record->filled};
        if (!has_two_numbers(record))
            body = (struct body){.width = record->filled, .header_line = record->line};
        else if (!body.rows++)
            body.line = record->line;
    }
    return body;
}

/* A header or a row as wide as the body shows that the table has begun, and has a faulty row. */
static bool has_only_other_lines(const struct source *source, const struct layout *layout,
                                 char delimiter, struct body body, int skip,
                                 struct record *record) {
    int lines = 0;
    for (struct cursor cursor = {source->text, 1};
         cursor_next_record(&cursor, record, delimiter) && record->line <= skip; lines++)
        if (record->filled == body.width &&
            (has_two_numbers(record) || record->line == layout->header.line))
            return false;
    return lines;
}

void leftovers_explain_top(const struct intake *intake, const struct request *request,
                           const struct layout *layout, struct record *record) {
    for (const char *delimiter = "\t;, "; *delimiter; delimiter++) {
        struct body body = find_body(intake->source, *delimiter, record);
        if (body.width < AXES)
            continue;
        int line = intake->refused_line,
            skip = (body.header_line ? body.header_line : body.line) - 1;
        if (body.rows >= 2 && line && line < body.line + (layout->columns != body.width) &&
            has_only_other_lines(intake->source, layout, *delimiter, body, skip, record))
            source_describe(intake->source, line,
                            "found rows of %d values from line %d on, and lines of other widths "
                            "above; if the areas start there, use --skip %d%s, or else give each "
                            "row the same columns",
                            body.width, body.line, skip,
                            !request->given && !body.header_line && body.width > FIELDS
                                ? " with --columns"
                                : "");
        return;
    }
}

/* Decides for each column whether a point or comma starts decimals or groups thousands.
 * decimal_marks.h describes the interface. */
#include "read/decimal_marks.h"

#include "text/number.h"

struct evidence {
    char shown;            /* The mark of a cell that cannot be grouped, such as 5,4. */
    char shown_by_three;   /* The same for a cell with three decimals, such as 5000.000. */
    struct span ambiguous; /* The first cell that could be read either way, and its line. */
    int line;
    bool may_be_grouped; /* The column is unlike one that a program wrote with three decimals. */
};

static char mark_in(struct span cell) {
    for (const char *at = cell.start; at < cell.end; at++)
        if (*at == '.' || *at == ',')
            return *at;
    return 0;
}

/* A program that writes three decimals does so in every cell, and seldom for parts of a person. */
static void weigh_cell(struct evidence *column, enum field field, struct span cell, int line) {
    int64_t value;
    number_take_side(&cell, "EWNS");
    char mark = mark_in(cell);
    enum number_kind kind = number_parse_with(cell, mark, &value);
    if (kind > NUMBER_FRACTION)
        return;
    column->may_be_grouped |= !mark || (field == FIELD_POPULATION && kind == NUMBER_FRACTION);
    if (mark && number_parse(cell, &value) != NUMBER_GROUPED) {
        column->shown = (char)(column->shown ? column->shown : mark);
        if (cell.end - cell.start >= 4 && cell.end[-4] == mark)
            column->shown_by_three = mark;
    } else if (mark && !column->line) {
        column->ambiguous = cell;
        column->line = line;
    }
}

static railplan_status decide(struct reader *reader, const struct evidence columns[FIELDS],
                              enum field field) {
    const struct evidence *column = &columns[field];
    reader->decimal_mark[field] = column->shown;
    if (column->shown || !column->line)
        return RAILPLAN_OK;
    char mark = mark_in(column->ambiguous);
    bool is_imported_place = reader->points && field != FIELD_POPULATION, shown_elsewhere = false;
    for (int other = 0; other < FIELDS; other++)
        shown_elsewhere |= columns[other].shown_by_three == mark;
    bool options_can_tell = is_imported_place && mark == '.' && !column->may_be_grouped;
    /* Degrees never reach a thousand. */
    if ((is_imported_place && reader->request.degrees) ||
        (shown_elsewhere && !column->may_be_grouped) ||
        (options_can_tell && reader->request.allows_decimal_points))
        reader->decimal_mark[field] = mark;
    else if (options_can_tell)
        return REJECT(reader->source, column->line,
                      "found \"%s\", whose last three digits rounding would drop, though the point "
                      "may group thousands; keep every digit with --scale 1000, use --degrees "
                      "--origin LONGITUDE,LATITUDE for degrees, or round with --allow rounding",
                      excerpt_of(column->ambiguous).text);
    return RAILPLAN_OK;
}

railplan_status decimal_marks_decide(struct reader *reader, const struct layout *layout,
                                     struct record *record) {
    struct evidence columns[FIELDS] = {{0}};
    for (struct cursor cursor = layout->rows;
         cursor_next_record(&cursor, record, layout->delimiter);)
        for (enum field field = 0; field < FIELDS; field++)
            weigh_cell(&columns[field], field, record_cell(record, layout->column_of[field]),
                       record->line);
    railplan_status status = RAILPLAN_OK;
    for (enum field field = 0; field < FIELDS && !status; field++)
        status = decide(reader, columns, field);
    return status;
}

#include "read/decimal_marks.h"

#include "text/number.h"

struct column {
    char shown;          /* by a cell that can be no grouping, such as 5,4 */
    char shown_by_three; /* decimals, as in 5000.000 */
    struct span unclear; /* the first cell that could be either */
    int line;
    bool has_fraction; /* among those cells, if they have decimals */
    bool has_bare;     /* with no mark at all */
};

static char mark_in(struct span cell) {
    for (const char *at = cell.start; at < cell.end; at++)
        if (*at == '.' || *at == ',')
            return *at;
    return 0;
}

static void weigh_cell(struct column *column, struct span cell, int line) {
    int64_t value;
    number_take_side(&cell, "EWNS");
    char mark = mark_in(cell);
    enum number_kind kind = number_parse_with(cell, mark, &value);
    if (kind > NUMBER_FRACTION)
        return;
    if (!mark) {
        column->has_bare = true;
    } else if (number_parse(cell, &value) != NUMBER_GROUPED) {
        column->shown = (char)(column->shown ? column->shown : mark);
        if (cell.end - cell.start >= 4 && cell.end[-4] == mark)
            column->shown_by_three = mark;
    } else {
        column->has_fraction |= kind == NUMBER_FRACTION;
        if (!column->line) {
            column->unclear = cell;
            column->line = line;
        }
    }
}

/* A program that writes three decimals does so in every cell, and seldom counts people in them. */
static void check_guess(const struct reader *reader, const struct column *column,
                        enum field field) {
    if (!column->has_bare && !(field == FIELD_POPULATION && column->has_fraction))
        return;
    char text[320];
    snprintf(
        text, sizeof text,
        "\"%s\" was read with three decimals, but no cell of its column shows that the mark "
        "does not group thousands; if it does, remove it from each cell, or else write \"%s0\"",
        excerpt_of(column->unclear).text, excerpt_of(column->unclear).text);
    reader_doubt(reader, column->line, text);
}

void decimal_marks_decide(struct reader *reader, const struct layout *layout,
                          struct record *record) {
    struct column columns[FIELDS] = {{0}};
    for (struct cursor cursor = layout->rows;
         cursor_next_record(&cursor, record, layout->delimiter);)
        for (int field = 0; field < FIELDS; field++)
            weigh_cell(&columns[field], record_cell(record, layout->column_of[field]),
                       record->line);
    for (enum field field = 0; field < FIELDS; field++) {
        const struct column *column = &columns[field];
        reader->decimal_mark[field] = column->shown;
        if (column->shown || !column->line)
            continue;
        char mark = mark_in(column->unclear);
        bool coordinate = reader->points && field != FIELD_POPULATION, lent = false;
        for (int other = 0; other < FIELDS; other++)
            lent |= columns[other].shown_by_three == mark;
        if (coordinate && reader->request.degrees) { /* which never reach a thousand */
            reader->decimal_mark[field] = mark;
        } else if (lent || (coordinate && mark == '.')) {
            reader->decimal_mark[field] = mark;
            reader->assumed_decimals = true;
            if (reader->points || !layout->count_line)
                check_guess(reader, column, field);
        }
    }
}

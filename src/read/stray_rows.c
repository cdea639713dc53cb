/* Checks the rows at the top of a table, which are the easiest to mistake.
 * stray_rows.h describes the interface. */
#include "read/stray_rows.h"

#include "text/number.h"

static railplan_status check_titles(const struct source *source, const struct layout *layout,
                                    struct record *record) {
    for (struct cursor at = cursor_at_top(source);
         cursor_find_text(&at) && at.line < layout->header.line;) {
        struct span comment;
        if (cursor_take_comment(&at, &comment))
            continue;
        record_read_bare(record, &at, layout->delimiter);
        if (record->filled <= layout->columns && layout_finds_area(layout, record, 0))
            return REJECT(
                source, record->line,
                "found a row that reads as an area, above the header on line %d; move the "
                "header to the top, or leave such rows out with railplan import --skip %d",
                layout->header.line, layout->header.line - 1);
    }
    return RAILPLAN_OK;
}

/* Three rows may count on by chance, so there only a first column from 0 or 1 is suspect. */
static bool counts_rows(const struct reader *reader, int field) {
    int count = reader->city->count;
    double first = reader_value(reader, 0, field);
    for (int i = 1; i < count; i++)
        if (reader_value(reader, i, field) != first + i)
            return false;
    return count > 3 || (count == 3 && field == FIELD_X && (first == 0 || first == 1));
}

static railplan_status check_assumed_columns(const struct reader *reader,
                                             const struct layout *layout, int first_line) {
    if (layout->conflicting_comment)
        return REJECT(
            reader->source, layout->conflicting_comment,
            "found a comment that names other columns than x, y and population, or another "
            "order; add a header such as \"x y p\" in the true order, or choose the columns by "
            "number with railplan import --columns X,Y,P");
    for (int field = 0; field < FIELDS; field++)
        if (counts_rows(reader, field))
            return REJECT(
                reader->source, first_line,
                "found no header, and column %d counts the rows, so it may be an id; if it "
                "is, choose the others with railplan import --columns X,Y, and if not, add "
                "the header x y p or the number of areas as the first line",
                field + 1);
    return RAILPLAN_OK;
}

static railplan_status check_first_row(const struct reader *reader, const struct record *first) {
    int others = reader->city->count - 1, column = 0;
    int64_t value;
    while (number_parse(record_cell(first, column), &value) == NUMBER_PLAIN && value == column)
        column++;
    bool counts_others = number_parse(first->cells[0], &value) == NUMBER_PLAIN && value == others;
    const char *suspect = others && column == first->filled ? "the default header of pandas"
                          : others >= 2 && counts_others
                              ? "a line of sizes, since its first number counts the other rows"
                              : NULL;
    if (!suspect)
        return RAILPLAN_OK;
    return REJECT(
        reader->source, first->line,
        "found a first row that may be %s; if it is, delete it or use railplan import --skip %d, "
        "and if it is an area, put a header such as x y p above it",
        suspect, first->line);
}

railplan_status stray_rows_check(const struct reader *reader, const struct layout *layout,
                                 struct record *record) {
    if (layout->header.line)
        return check_titles(reader->source, layout, record);
    if (layout->count_line)
        return RAILPLAN_OK;
    layout_read_row(layout, 0, record);
    railplan_status status = check_first_row(reader, record);
    return status || layout->knows_columns ? status
                                           : check_assumed_columns(reader, layout, record->line);
}

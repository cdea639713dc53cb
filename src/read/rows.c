#include "read/rows.h"

#include "read/totals.h"
#include "text/number.h"

static railplan_status check_width(const struct source *source, const struct layout *layout,
                                   const struct record *record) {
    /* Spaces cannot mark an empty cell, so there a short row could have lost any of its values. */
    bool too_short = (layout->delimiter == WHITE_SPACE ||
                      (!layout->has_header && record->count == FIELD_POPULATION)) &&
                     record->filled < layout->columns;
    if (record->filled <= layout->columns && !too_short)
        return RAILPLAN_OK;
    const char *remedy = "remove any digit grouping or decimal comma, and quote names that hold "
                         "the delimiter";
    if (record->filled == FIELD_POPULATION && !layout->has_header)
        remedy = "fill in any empty cell, or for a file without populations use railplan import";
    else if (too_short)
        remedy = "fill in any empty cell";
    else if (!layout->has_header)
        remedy = "remove any digit grouping, add a header that names x, y and population, or use "
                 "railplan import --columns";
    return REJECT(source, record->line, "found %d value%s, expected %d (%s); %s", record->filled,
                  record->filled == 1 ? "" : "s", layout->columns,
                  layout->has_header ? "as in the header" : "x, y and population", remedy);
}

static railplan_status read_row(struct intake *intake, const struct layout *layout,
                                const struct record *record) {
    const struct source *source = intake->source;
    int line = record->line;
    if (record->broken_quote)
        return REJECT(source, line,
                      "found a quote that does not close at the end of its cell; close it, and "
                      "double any quote inside");
    if (!record->filled)
        return RAILPLAN_OK;
    struct span cells[FIELDS];
    for (int field = 0; field < FIELDS; field++)
        cells[field] = record_cell(record, layout->column_of[field]);
    if (!layout->has_header && !intake->city->count &&
        (record->filled != FIELDS || !cell_is_numeric(record->cells[1])) &&
        !cell_is_numeric(record->cells[0]))
        return REJECT(
            source, line,
            "found \"%s\", expected a number or a header that names the columns x, y "
            "and population; add one above the rows, or choose them with railplan import --columns",
            excerpt_of(record->cells[0]).text);
    railplan_status status = check_width(source, layout, record);
    if (!status)
        status = intake_area(intake, cells, (int[FIELDS]){line, line, line});
    if (!status)
        totals_note_row(intake, record);
    else if (intake->totals.labelled.count < intake->totals.all.count &&
             totals_is_labelled(record) &&
             !(cell_is_numeric(cells[FIELD_X]) && cell_is_numeric(cells[FIELD_Y])))
        return REJECT(
            source, line,
            "found what may be a totals row, with no x and y; delete it, or fill them in");
    return status;
}

/* A row can start with # by accident: a name such as "#1 Dock", or a spreadsheet's "#N/A". */
static bool comment_may_be_row(const struct layout *layout, struct span comment,
                               struct record *record) {
    static const char *const errors[] = {"n/a",   "ref!", "value!", "div/0!",
                                         "name?", "num!", "null!",  NULL};
    record_read(record, &(struct cursor){comment, 0}, layout->delimiter);
    if (record->filled < min_int(FIELDS, layout->columns) || record->filled > layout->columns)
        return false;
    if (span_is_one_of(record->cells[0], errors))
        return true;
    for (int field = 0; field < FIELDS; field++)
        if (!layout->column_of[field] ||
            (layout->column_of[field] > 0 &&
             !cell_is_numeric(record_cell(record, layout->column_of[field]))))
            return false;
    return true;
}

railplan_status rows_read(struct intake *intake, const struct layout *layout, struct cursor *cursor,
                          struct record *record) {
    railplan_status status = RAILPLAN_OK;
    while (!status && cursor_find_text(cursor)) {
        int line = cursor->line;
        struct span comment;
        if (!cursor_take_comment(cursor, &comment)) {
            record_read(record, cursor, layout->delimiter);
            status = read_row(intake, layout, record);
        } else if (comment_may_be_row(layout, comment, record)) {
            status = REJECT(intake->source, line,
                            "found \"#%s\", which may be a comment or an area; delete the line, "
                            "or quote its first cell",
                            excerpt_of(comment).text);
        }
        intake->refused_line = status ? line : 0;
    }
    return status;
}

/* Reads a table's rows into areas, once the layout is known.
 * rows.h describes the interface. */
#include "read/rows.h"

#include "read/totals.h"
#include "text/number.h"

static railplan_status check_width(const struct source *source, const struct layout *layout,
                                   const struct record *record) {
    /* Spaces cannot mark an empty cell, so there a short row could have lost any of its values. */
    bool too_short = (layout->delimiter == WHITE_SPACE ||
                      (!layout->knows_columns && record->count == FIELD_POPULATION)) &&
                     record->filled < layout->columns;
    if (record->filled <= layout->columns && !too_short)
        return RAILPLAN_OK;
    const char *remedy = too_short ? "fill in any empty cell"
                                   : "remove any digit grouping or decimal comma, and quote names "
                                     "that hold the delimiter";
    return REJECT(source, record->line, "found %d value%s, expected %d (%s); %s", record->filled,
                  record->filled == 1 ? "" : "s", layout->columns,
                  layout->knows_columns ? "as in the header" : "x, y and population", remedy);
}

static railplan_status read_row(struct reader *reader, const struct layout *layout,
                                const struct record *record) {
    const struct source *source = reader->source;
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
    railplan_status status = check_width(source, layout, record);
    if (!status)
        status = reader_area(reader, cells, (int[FIELDS]){line, line, line});
    if (!status) {
        if (record->filled > FIELDS - reader->unweighted && totals_is_labelled(record))
            totals_note_labelled(reader, reader->city->count - 1);
        return RAILPLAN_OK;
    }
    int places = cell_is_numeric(cells[FIELD_X]) + cell_is_numeric(cells[FIELD_Y]);
    if (reader->labelled.count < reader->city->count && places < AXES &&
        (totals_is_labelled(record) || !(places || cell_is_numeric(cells[FIELD_POPULATION]))))
        return REJECT(source, line,
                      "found \"%s\" and no x and y, in what may be a note, a header or a totals "
                      "row; delete the line, or fill them in",
                      excerpt_of(record->cells[0]).text);
    return status;
}

/* Whether two or more of a record's lines would be areas but for its quotes. */
static bool hides_areas(const struct layout *layout, struct cursor at, const char *end,
                        struct record *record) {
    int areas = 0;
    while (at.rest.start < end) {
        record_read_bare(record, &at, layout->delimiter);
        areas += layout_finds_area(layout, record, 0);
    }
    return areas > 1;
}

/* A row can start with # by accident: a name such as "#1 Dock", or a spreadsheet's "#N/A". */
static bool comment_may_be_row(const struct layout *layout, struct span comment,
                               struct record *record) {
    static const char *const errors[] = {"n/a",   "ref!", "value!", "div/0!",
                                         "name?", "num!", "null!",  NULL};
    record_read(record, &(struct cursor){.rest = comment}, layout->delimiter);
    if (record->filled < min_int(FIELDS, layout->columns) || record->filled > layout->columns)
        return false;
    return span_is_one_of(record->cells[0], errors) ||
           (!layout_uses(layout, 0) && layout_finds_area(layout, record, 0));
}

railplan_status rows_read(struct reader *reader, const struct layout *layout, struct cursor cursor,
                          struct record *record) {
    railplan_status status = RAILPLAN_OK;
    while (!status && cursor_find_text(&cursor)) {
        struct cursor start = cursor;
        int line = start.line;
        struct span comment;
        if (!cursor_take_comment(&cursor, &comment)) {
            record_read(record, &cursor, layout->delimiter);
            status = read_row(reader, layout, record);
            if (!status && cursor.line > line + 1 &&
                hides_areas(layout, start, cursor.rest.start, record))
                status =
                    REJECT(reader->source, line,
                           "found a quote that joins the next lines to this row, though they look "
                           "like areas; delete it and the quote that closes it, or put the cell on "
                           "one line");
        } else if (comment_may_be_row(layout, comment, record)) {
            status = REJECT(reader->source, line,
                            "found \"#%s\", which may be a comment or an area; delete the line, "
                            "or quote its first cell",
                            excerpt_of(comment).text);
        }
    }
    return status;
}

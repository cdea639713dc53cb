/* Reads a city as rows of a table, or as the contest's stream of numbers. */
#include "core/error.h"
#include "read/intake.h"
#include "read/number.h"

#include <stdlib.h>

static railplan_status read_stream(struct intake *intake) {
    struct cursor cursor = {intake->source->text, 1};
    struct span cells[FIELDS];
    int lines[FIELDS], held = 0;
    railplan_status status = RAILPLAN_OK;
    while (!status && cursor_take_word(&cursor, &cells[held])) {
        lines[held] = cursor.line;
        if (!intake->count_line)
            status = intake_count(intake, cells[0], cursor.line);
        else if (!(held = (held + 1) % FIELDS))
            status = intake_area(intake, cells, lines);
    }
    if (!status && held)
        return REJECT(intake->source, lines[0],
                      "found an area with %d of its 3 values, expected x, y and population", held);
    return status;
}

/* Whether the text is a count and then three words for each area, on lines of any shape. Text that
 * starts with a whole area, or has four words on each line, is a table that fits by chance. */
static bool is_stream(const struct source *source) {
    struct cursor cursor = {source->text, 1};
    struct span word;
    int64_t count, words = 1, on_first_line = 1, lines = 1;
    if (!cursor_take_word(&cursor, &word) || !number_is_whole(number_parse(word, &count)) ||
        count > RAILPLAN_MAX_AREAS)
        return false;
    for (int line = cursor.line; words <= 1 + FIELDS * count && cursor_take_word(&cursor, &word);
         line = cursor.line) {
        words++;
        lines += cursor.line != line;
        on_first_line += lines == 1;
    }
    bool table = on_first_line == FIELDS ||
                 (on_first_line == FIELDS + 1 && lines > 1 && words == lines * on_first_line);
    return words == 1 + FIELDS * count && !table;
}

static bool is_totals_row(const struct record *record) {
    static const char *const labels[] = {"total",    "totals",      "total:", "sum",    "sum:",
                                         "subtotal", "grand total", "summe",  "gesamt", NULL};
    for (int column = 0; column < min_int(record->filled, MAX_COLUMNS); column++)
        if (record->cells[column].end - record->cells[column].start >= 3 &&
            *record->cells[column].start > '9' && span_is_one_of(record->cells[column], labels))
            return true;
    return false;
}

static railplan_status check_width(const struct source *source, const struct layout *layout,
                                   const struct record *record) {
    /* Spaces cannot mark an empty cell, so there a short row could have lost any of its values. */
    bool too_short = layout->delimiter == WHITE_SPACE && record->filled < layout->columns;
    if (record->filled <= layout->columns && !too_short)
        return RAILPLAN_OK;
    const char *remedy = "remove any digit grouping or decimal comma, and quote names that hold "
                         "the delimiter";
    if (too_short)
        remedy = "fill in any empty cell";
    else if (!layout->has_header)
        remedy = "remove any digit grouping, or add a header that names x, y and population";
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
    if (is_totals_row(record))
        return REJECT(source, line, "found a totals row, expected an area; delete the row");
    if (!layout->has_header && !intake->city->count && record->filled != FIELDS &&
        !cell_is_numeric(record->cells[0]))
        return REJECT(source, line,
                      "found \"%s\", expected a number or a header that names the columns x, y "
                      "and population; add one, or start a title with #",
                      excerpt_of(record->cells[0]).text);
    railplan_status status = check_width(source, layout, record);
    if (status)
        return status;
    struct span cells[FIELDS];
    for (int field = 0; field < FIELDS; field++)
        cells[field] = record_cell(record, layout->column_of[field]);
    return intake_area(intake, cells, (int[FIELDS]){line, line, line});
}

/* A row can start with # by accident: a name such as "#1 Dock", or a spreadsheet's "#N/A". */
static bool comment_may_be_row(const struct layout *layout, struct span comment,
                               struct record *record) {
    static const char *const errors[] = {"n/a",   "ref!", "value!", "div/0!",
                                         "name?", "num!", "null!",  NULL};
    record_read(record, &(struct cursor){comment, 0}, layout->delimiter);
    if (record->filled < FIELDS || record->filled > layout->columns)
        return false;
    if (span_is_one_of(record->cells[0], errors))
        return true;
    for (int field = 0; field < FIELDS; field++)
        if (!layout->column_of[field] ||
            !cell_is_numeric(record_cell(record, layout->column_of[field])))
            return false;
    return true;
}

static railplan_status read_rows(struct intake *intake, const struct layout *layout,
                                 struct record *record) {
    railplan_status status = RAILPLAN_OK;
    if (layout->count_line)
        status = intake_count(intake, layout->count, layout->count_line);
    for (struct cursor cursor = layout->rows; !status && cursor_find_text(&cursor);) {
        int line = cursor.line;
        struct span comment;
        if (!cursor_take_comment(&cursor, &comment)) {
            record_read(record, &cursor, layout->delimiter);
            status = read_row(intake, layout, record);
        } else if (comment_may_be_row(layout, comment, record)) {
            status = REJECT(intake->source, line,
                            "found \"#%s\", which may be a comment or an area; delete the line, "
                            "or quote its first cell",
                            excerpt_of(comment).text);
        }
    }
    return status;
}

static railplan_status read_any_layout(struct intake *intake) {
    struct record record = {.cells = calloc(MAX_COLUMNS, sizeof(struct span))};
    if (!record.cells)
        return FAIL_NO_MEMORY(intake->source->error);
    struct layout layout;
    railplan_status status = layout_detect(intake->source, &record, &layout);
    if (!status)
        status = read_rows(intake, &layout, &record);
    free(record.cells);
    if (status && !layout.has_header && layout.delimiter == WHITE_SPACE &&
        is_stream(intake->source)) {
        *intake->city = (railplan_city){0};
        *intake = (struct intake){.source = intake->source, .city = intake->city};
        status = read_stream(intake);
    }
    return status;
}

static railplan_status read_strictly(struct intake *intake) {
    int line = 1;
    for (const char *at = intake->source->text.start; at < intake->source->text.end; at++) {
        line += *at == '\n';
        if (*at == '#' || *at & 0x80)
            return REJECT(intake->source, line,
                          "found \"%s\", expected only numbers, as in the contest",
                          excerpt_of((struct span){at, at + 1}).text);
    }
    return read_stream(intake);
}

/* Each field of an area takes at least a byte. */
static size_t most_areas_in(struct span text) {
    return (size_t)min64((text.end - text.start) / FIELDS, RAILPLAN_MAX_AREAS);
}

railplan_status railplan_city_read(FILE *stream, const char *name, unsigned flags,
                                   railplan_city **city, railplan_error *error) {
    *city = NULL;
    if (flags & ~RAILPLAN_READ_STRICT)
        return FAIL(error, RAILPLAN_BAD_ARGUMENT, "unknown flags %#x", flags);
    struct source source;
    struct intake intake = {.source = &source, .strict = flags & RAILPLAN_READ_STRICT};
    railplan_status status =
        source_load(&source, stream, name ? name : "input", !intake.strict, error);
    if (!status && !(intake.city = city_reserve(most_areas_in(source.text))))
        status = FAIL_NO_MEMORY(error);
    if (!status)
        status = intake.strict ? read_strictly(&intake) : read_any_layout(&intake);
    if (!status)
        status = intake_finish(&intake);
    free(source.buffer);
    if (status)
        free(intake.city);
    else
        *city = city_trim(intake.city);
    return status;
}

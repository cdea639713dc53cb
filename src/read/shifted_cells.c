#include "read/shifted_cells.h"

#include "text/number.h"

static bool is_field(const struct layout *layout, int column) {
    for (int field = 0; field < FIELDS; field++)
        if (layout->column_of[field] == column)
            return true;
    return false;
}

static bool is_quoted(const struct source *source, struct span cell) {
    return cell.start > source->text.start && cell.start[-1] == '"';
}

/* What all rows have in common, if each has one cell more than the header. */
struct first_cells {
    bool named;    /* they can only be row names */
    bool counting; /* 1, 2, 3 or 0, 1, 2 */
    bool rising;   /* and a number stands under the last heading, where a shift would put one */
    bool last_empty;
    int rows, line;
};

static struct first_cells look_at_first_cells(const struct source *source,
                                              const struct layout *layout, struct record *record) {
    struct first_cells all = {true, true, true, true, 0, 0};
    int64_t last = 0, value;
    for (struct cursor cursor = layout->rows;
         (all.named || all.counting || all.rising) &&
         cursor_next_record(&cursor, record, layout->delimiter);
         last = value) {
        if (record->count != layout->header_cells + 1 || record->count > MAX_COLUMNS)
            return (struct first_cells){0};
        struct span first = record->cells[0];
        bool whole = number_parse(first, &value) == NUMBER_PLAIN, text = !cell_is_numeric(first);
        bool quoted = is_quoted(source, first) &&
                      !is_quoted(source, record->cells[layout->column_of[FIELD_X] + 1]);
        all.named &= is_field(layout, 0) ? text || quoted
                     : quoted && !cell_is_numeric(record->cells[1]) && !is_field(layout, 1)
                         ? true
                         : quoted && whole && record->filled == record->count;
        all.counting &= whole && (all.rows ? value == last + 1 : value == 0 || value == 1);
        all.rising &= whole && (!all.rows || value > last) &&
                      cell_is_numeric(record->cells[layout->columns - 1]);
        all.last_empty &= record->filled <= layout->columns;
        all.line = all.rows++ ? all.line : record->line;
    }
    return all;
}

/* R writes row names, and by default no heading for them. */
static railplan_status check_row_names(struct reader *reader, struct layout *layout,
                                       struct record *record) {
    static const char cause[] = "each row has one cell more than the header, as when R writes row "
                                "names; if so, add a heading for the first column";
    struct first_cells first = look_at_first_cells(reader->source, layout, record);
    if (first.last_empty && is_field(layout, layout->columns - 1)) /* only a trailing delimiter */
        return RAILPLAN_OK;
    if (first.rows && first.named) {
        layout->columns++;
        for (int field = 0; field < FIELDS; field++)
            layout->column_of[field] += layout->column_of[field] >= 0;
    } else if (first.rows >= 2 && first.counting && (!first.last_empty || is_field(layout, 0))) {
        return REJECT(reader->source, first.line,
                      "found that %s, or else delete the last cell of each row", cause);
    } else if (first.rows >= 2 && first.rising && first.last_empty) {
        reader_doubt(reader, first.line, cause);
    }
    return RAILPLAN_OK;
}

static bool takes_a_number(struct span word) {
    static const char *const words[] = {
        "ward",     "district", "zone",  "area", "block", "sector",  "tract",
        "precinct", "region",   "unit",  "site", "cell",  "plot",    "lot",
        "division", "section",  "route", "pier", "camp",  "station", "terminal",
        "building", "phase",    "no",    "no.",  "nr.",   NULL};
    return span_is_one_of(word, words);
}

/* The rows that share some trait. */
struct some_rows {
    int count, line;
    struct span name, number;
};

static void count_row(struct some_rows *rows, const struct record *record, int column) {
    if (!rows->count++)
        *rows =
            (struct some_rows){1, record->line, record->cells[column], record->cells[column + 1]};
}

/* A lone number among texts, or among many numbers of another length. 0 if there is none. */
static int line_unlike_the_rest(const struct some_rows by_last[3], int rows) {
    for (int kind = 1; kind < 3 && rows >= 3; kind++)
        if (by_last[kind].count == 1 &&
            (by_last[0].count == rows - 1 || (rows >= 10 && by_last[3 - kind].count == rows - 1)))
            return by_last[kind].line;
    return 0;
}

/* Between spaces, "Ward 3" is two cells, and fills a row that lacks its last. That shows only in
 * the word, or in a last cell that is unlike all the others. */
static railplan_status check_spaced_names(struct reader *reader, const struct layout *layout,
                                          struct record *record) {
    struct some_rows numbered = {0},
                     by_last[3] = {{0}}; /* text; a number as long as the first; another */
    int rows = 0;
    ptrdiff_t first_length = 0;
    for (struct cursor cursor = layout->rows; cursor_next_record(&cursor, record, WHITE_SPACE);
         rows++) {
        int name = layout->columns - 2;
        if (record->filled != layout->columns || record->filled > MAX_COLUMNS)
            return RAILPLAN_OK; /* it will be refused */
        while (name >= 0 && !(is_field(layout, name + 1) && !cell_is_numeric(record->cells[name])))
            name--;
        if (name < 0 || is_quoted(reader->source, record->cells[name]))
            continue;
        struct span last = record->cells[layout->columns - 1];
        first_length = first_length ? first_length : last.end - last.start;
        count_row(&by_last[!cell_is_numeric(last)                  ? 0
                           : last.end - last.start == first_length ? 1
                                                                   : 2],
                  record, name);
        if (takes_a_number(record->cells[name]) && cell_is_numeric(last))
            count_row(&numbered, record, name);
    }
    static const char remedy[] = "quote names that hold a space, and fill in the last cell";
    if (numbered.count && numbered.count < rows)
        return REJECT(reader->source, numbered.line,
                      "found \"%s %s\", which may be one name in a row that lacks its last cell; "
                      "%s, or quote the first word alone",
                      excerpt_of(numbered.name).text, excerpt_of(numbered.number).text, remedy);
    int odd = numbered.count ? numbered.line : line_unlike_the_rest(by_last, rows);
    if (odd)
        reader_doubt(reader, odd,
                     "the name here may end in a number, in a row that lacks its last cell; quote "
                     "the name to settle it");
    return RAILPLAN_OK;
}

railplan_status shifted_cells_check(struct reader *reader, struct layout *layout,
                                    struct record *record) {
    if (!layout->has_header)
        return RAILPLAN_OK;
    railplan_status status =
        layout->header_cells ? check_row_names(reader, layout, record) : RAILPLAN_OK;
    if (!status && layout->delimiter == WHITE_SPACE && !is_field(layout, layout->columns - 1))
        status = check_spaced_names(reader, layout, record);
    return status;
}

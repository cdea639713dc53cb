/* Detects rows whose cells stand one column to the right of their headings.
 * shifted_cells.h describes the interface. */
#include "read/layout/shifted_cells.h"

#include "core/arith.h"
#include "text/number.h"

static bool is_quoted(const struct source *source, struct span cell) {
    return cell.start > source->text.start && cell.start[-1] == '"';
}

/* Whether the first cell of a row with one cell too many can only be a row name. R quotes those,
 * and leaves its numbers bare. */
static bool starts_with_row_name(const struct source *source, const struct layout *layout,
                                 const struct record *record) {
    struct span first = record->cells[0];
    bool is_set_apart = is_quoted(source, first) &&
                        !is_quoted(source, record->cells[layout->column_of[FIELD_X] + 1]);
    if (layout_uses(layout, 0))
        return is_set_apart || !cell_is_numeric(first);
    bool has_second_name = !cell_is_numeric(record->cells[1]) && !layout_uses(layout, 1);
    return is_set_apart &&
           (has_second_name || (cell_is_numeric(first) && record->filled == record->count));
}

/* R writes row names, and by default no heading for them. */
static railplan_status check_row_names(const struct source *source, struct layout *layout,
                                       struct record *record) {
    bool must_shift = true, may_shift = true;
    int line = 0;
    for (struct cursor cursor = layout->rows;
         (must_shift || may_shift) && cursor_next_record(&cursor, record, layout->delimiter);) {
        if (record->count != layout->header_cells + 1 || record->count > MAX_COLUMNS)
            return RAILPLAN_OK;
        int64_t number;
        must_shift &=
            starts_with_row_name(source, layout, record) &&
            (record->filled > layout->columns || !layout_uses(layout, layout->columns - 1));
        may_shift &= number_parse(record->cells[0], &number) == NUMBER_PLAIN && number >= 0 &&
                     layout_finds_area(layout, record, 1);
        line = line ? line : record->line;
    }
    if (line && must_shift) {
        layout->has_row_names = true;
        layout->columns++;
        for (int field = 0; field < FIELDS; field++)
            layout->column_of[field] += layout->column_of[field] >= 0;
    } else if (line && may_shift) {
        return REJECT(source, line,
                      "found one cell more in each row than in the header; if the first cells are "
                      "row names, as R writes them, add a heading for them, and otherwise delete "
                      "each row's last cell and delimiter, or remove any digit grouping");
    }
    return RAILPLAN_OK;
}

static bool often_takes_a_number(struct span word) {
    static const char *const words[] = {
        "ward",     "district", "zone",  "area", "block", "sector",  "tract",
        "precinct", "region",   "unit",  "site", "cell",  "plot",    "lot",
        "division", "section",  "route", "pier", "camp",  "station", "terminal",
        "building", "phase",    "no",    "no.",  "nr.",   NULL};
    return span_is_one_of(word, words);
}

/* A word that is followed by a field, and so may be the first half of a name. */
struct half_name {
    struct span word, next;
    int line;
};

static struct half_name half_name_in(const struct source *source, const struct layout *layout,
                                     const struct record *record) {
    for (int column = min_int(record->filled, MAX_COLUMNS) - 2; column >= 0; column--)
        if (layout_uses(layout, column + 1) && !cell_is_numeric(record->cells[column]) &&
            !is_quoted(source, record->cells[column]))
            return (struct half_name){record->cells[column], record->cells[column + 1],
                                      record->line};
    return (struct half_name){.line = 0};
}

/* Whether two rows go on as "Bezirk 3" and "Bezirk 4" would. */
static bool counts_on(struct half_name before, struct half_name after) {
    int64_t first, second;
    return before.line && spans_match(before.word, after.word) &&
           number_parse(before.next, &first) == NUMBER_PLAIN &&
           number_parse(after.next, &second) == NUMBER_PLAIN && second == first + 1;
}

/* Between spaces, Ward 3 is two cells, and so fills a row that lacks its last cell. Such a row ends
 * in a number. The signs are the word itself, rows that count on, or other rows ending in text. */
static railplan_status check_spaced_names(const struct source *source, const struct layout *layout,
                                          struct record *record) {
    struct half_name first = {.line = 0}, last = first, suspect = first;
    int ending_in_number = 0, ending_in_text = 0, counting = 0;
    for (struct cursor cursor = layout->rows;
         !suspect.line && cursor_next_record(&cursor, record, WHITE_SPACE);) {
        struct half_name name = half_name_in(source, layout, record);
        if (!name.line || record->filled != layout->columns)
            continue;
        if (!cell_is_numeric(record_cell(record, layout->columns - 1))) {
            ending_in_text++;
            continue;
        }
        first = ending_in_number++ ? first : name;
        counting += counts_on(last, name);
        suspect = often_takes_a_number(name.word) ? name : suspect;
        last = name;
    }
    if (!suspect.line &&
        (ending_in_number < ending_in_text || (counting && counting == ending_in_number - 1)))
        suspect = first;
    if (!suspect.line)
        return RAILPLAN_OK;
    return REJECT(source, suspect.line,
                  "found \"%s %s\", which may be one name in a row that lacks its last cell; put "
                  "each name in quotes, and fill in any missing cell",
                  excerpt_of(suspect.word).text, excerpt_of(suspect.next).text);
}

railplan_status shifted_cells_check(const struct source *source, struct layout *layout,
                                    struct record *record) {
    railplan_status status =
        layout->header_cells ? check_row_names(source, layout, record) : RAILPLAN_OK;
    if (!status && layout->delimiter == WHITE_SPACE && !layout_uses(layout, layout->columns - 1))
        status = check_spaced_names(source, layout, record);
    return status;
}

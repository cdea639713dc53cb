/* Finds a table's layout, by examining the lines at the top of the file one by one.
 * layout.h describes the interface. */
#include "read/layout/layout.h"

#include "core/city.h"
#include "text/number.h"

#include <string.h>

enum { MAX_TITLE_ROWS = 100 }; /* As many comments are looked at. */

/* The lines above the first row of data. */
struct preamble {
    struct top_line header;                 /* The last of the lines that name most fields. */
    struct cursor comments[MAX_TITLE_ROWS]; /* A ring of the last ones above the data. */
    int comment_count;
    struct cursor first_row;   /* The first line that is not blank, a comment or the count. */
    struct cursor after_count; /* The start of the text, if there is no count. */
};

/* Notes a line that may be a title or the header. Returns false if it is the first row of data. */
static bool note_title(struct preamble *top, const struct top_line *top_line) {
    if (!top->first_row.line)
        top->first_row = top_line->at;
    bool names_grid = top_line->column_of[FIELD_X] >= 0 && top_line->column_of[FIELD_Y] >= 0;
    if (top_line->named < FIELDS &&
        ((top_line->data && !(top_line->named > 0 && names_grid)) || top->header.named == FIELDS))
        return false;
    if (top_line->named >= top->header.named)
        top->header = *top_line;
    return true;
}

static void read_preamble(const struct source *source, const struct request *request,
                          struct record *record, struct preamble *top, struct layout *layout) {
    struct cursor cursor = top->after_count = cursor_at_top(source);
    for (int seen = 0; cursor_find_text(&cursor) && seen <= MAX_TITLE_ROWS;) {
        struct cursor comment = cursor;
        if (cursor_take_comment(&cursor, &comment.rest)) {
            if (!top->first_row.line)
                top->comments[top->comment_count++ % MAX_TITLE_ROWS] = comment;
            continue;
        }
        struct top_line top_line = top_line_at(cursor, false, request, record);
        if (top_line.number.start && !layout->count_line && !top->first_row.line) {
            layout->count = top_line.number;
            layout->count_line = top_line.at.line;
            top->after_count = cursor;
            cursor_skip_line(&top->after_count);
        } else if (!top_line.blank && !note_title(top, &top_line)) {
            return;
        }
        seen++;
        if (top_line.named == FIELDS)
            cursor = top_line.after;
        else
            cursor_skip_line(&cursor);
    }
    if (!top->first_row.line)
        top->first_row = cursor;
}

static railplan_status use_header(const struct source *source, const struct request *request,
                                  const struct top_line *header, struct layout *layout) {
    layout->knows_columns = true;
    layout->header = header->at;
    layout->columns = header->columns;
    memcpy(layout->column_of, header->column_of, sizeof layout->column_of);
    memcpy(layout->heading, header->heading, sizeof layout->heading);
    if (header->repeated >= 0)
        return REJECT(source, header->at.line, "found two columns that may be %s, expected one",
                      header->repeated == FIELD_POPULATION
                          ? "the population"
                          : heading_wanted(request, header->repeated).text);
    int needed = request->given ? request->given : request->importing ? FIELD_POPULATION : FIELDS;
    for (enum field field = 0; (int)field < needed; field++)
        if (header->column_of[field] < 0)
            return REJECT(source, header->at.line, "found no column named %s",
                          heading_wanted(request, field).text);
    return RAILPLAN_OK;
}

/* Whether the names come in the order x, y, population, and in those very columns if `exactly`. */
static bool in_plain_order(const struct top_line *top_line, bool exactly) {
    for (int field = 0, last = -1; field < FIELDS; field++) {
        int column = top_line->column_of[field];
        if (column >= 0 && (exactly ? column != field : column < last))
            return false;
        last = max_int(last, column);
    }
    return true;
}

/* Some programs write the header as a comment, and ignoring it could swap the columns. A comment is
 * the header if it has a word for each column and names all three fields, or names two in a way
 * that rules out the usual order. */
static railplan_status use_comments(const struct source *source, const struct request *request,
                                    const struct preamble *top, struct record *record,
                                    struct layout *layout) {
    for (int i = top->comment_count - 1; i >= max_int(0, top->comment_count - MAX_TITLE_ROWS);
         i--) {
        struct top_line comment =
            top_line_at(top->comments[i % MAX_TITLE_ROWS], true, request, record);
        if (comment.delimiter == '\t' && comment.columns > FIELDS &&
            (comment.named >= 2 || i == top->comment_count - 1))
            layout->delimiter = '\t';
        struct cursor probe = top->first_row;
        record_read(record, &probe, layout->delimiter);
        bool fits = comment.columns == record->filled;
        bool partial = comment.named == 2 && !comment.has_conjunction &&
                       (request->given || comment.has_identifier || comment.columns != FIELDS ||
                        !in_plain_order(&comment, true));
        if (fits && (comment.named == FIELDS || partial)) {
            layout->rows = top->first_row;
            layout->conflicting_comment = 0;
            return use_header(source, request, &comment, layout);
        }
        struct top_line place =
            top_line_at(comment.at, true, &(struct request){.degrees = true}, record);
        bool degrees = place.column_of[FIELD_X] >= 0 && place.column_of[FIELD_Y] >= 0 &&
                       comment.column_of[FIELD_X] < 0;
        if (degrees || (comment.named == FIELDS && !in_plain_order(&comment, false)))
            layout->conflicting_comment = comment.at.line;
    }
    return RAILPLAN_OK;
}

/* A header may hold numbers, such as years, but it has two different words for x and y. */
static bool is_header(const struct request *request, const struct record *record) {
    struct span x = record_cell(record, request->number[FIELD_X] - 1),
                y = record_cell(record, request->number[FIELD_Y] - 1);
    return x.start < x.end && y.start < y.end && !request_is_number(request, x) &&
           !request_is_number(request, y) && !spans_match(x, y);
}

/* Titles may hold numbers too. So between spaces or pipes, a row must have a number in every chosen
 * column, or start with one. */
static bool is_row(const struct request *request, const struct record *record, char delimiter) {
    int numbers = 0;
    for (int field = 0; field < request->given; field++)
        numbers += request_is_number(request, record_cell(record, request->number[field] - 1));
    return numbers && record->count > 1 && !is_header(request, record) &&
           (numbers == request->given || !strchr("| ", delimiter) ||
            cell_is_numeric(record->cells[0]));
}

static void take_headings(const struct request *request, struct cursor header,
                          struct record *record, struct layout *layout) {
    record_read(record, &header, layout->delimiter);
    for (enum field field = 0; (int)field < request->given && record->count == layout->columns;
         field++) {
        for (int column = 0; column < min_int(record->filled, MAX_COLUMNS); column++)
            if (request->number[field] > record->count &&
                heading_fits(request, field, record->cells[column]))
                layout->column_of[field] = column;
        layout->heading[field] = record_cell(record, layout->column_of[field]);
    }
}

/* The user chose columns by number. The data starts at the first row with a number in one of them,
 * and the line above that row is the header, whatever it says. */
static railplan_status use_numbers(const struct source *source, const struct request *request,
                                   const struct preamble *top, struct record *record,
                                   struct layout *layout) {
    struct cursor cursor = top->after_count;
    struct span comment;
    for (int seen = 0; cursor_find_text(&cursor) && seen <= MAX_TITLE_ROWS;
         cursor_skip_line(&cursor), seen++) {
        while (cursor_take_comment(&cursor, &comment) && cursor_find_text(&cursor)) {
        }
        top_line_split(cursor, record, &layout->delimiter);
        if (is_row(request, record, layout->delimiter)) {
            layout->columns = cursor.width = record->count;
            layout->rows = cursor;
            layout->knows_columns = true;
            for (int field = 0; field < FIELDS; field++)
                layout->column_of[field] = request->number[field] - 1;
            if (layout->header.line)
                take_headings(request, layout->header, record, layout);
            return RAILPLAN_OK;
        }
        layout->header = cursor;
    }
    return REJECT(source, 1, "found no row with numbers in those columns");
}

static railplan_status use_first_row(const struct source *source, const struct request *request,
                                     const struct preamble *top, struct record *record,
                                     struct layout *layout) {
    layout->rows = top->after_count; /* A comment there may be a spoiled row. */
    top_line_split(top->first_row, record, &layout->delimiter);
    if (layout->delimiter == '\t') /* With no header, people mix tabs and spaces. */
        layout->delimiter = WHITE_SPACE;
    railplan_status status = use_comments(source, request, top, record, layout);
    if (status || layout->knows_columns)
        return status;
    record_read(record, &(struct cursor){.rest = top->first_row.rest}, layout->delimiter);
    bool has_words = record->filled && !layout->count_line && !cell_is_numeric(record->cells[0]);
    /* Degrees need headings, because files put the latitude first as often as not. */
    if (has_words || request->given || request->degrees)
        return REJECT(source, top->first_row.line, "found no header that names both %s and %s",
                      heading_wanted(request, FIELD_X).text, heading_wanted(request, FIELD_Y).text);
    if (request->importing && record->filled == AXES) {
        layout->columns = record->filled;
        layout->column_of[FIELD_POPULATION] = -1;
    }
    return RAILPLAN_OK;
}

/* Skips the line of dashes that Markdown and databases draw under a header. */
static struct cursor below_rule(struct cursor cursor) {
    const char *at = cursor.rest.start;
    while (at < cursor.rest.end && *at && strchr("-=+:| ", *at))
        at++;
    if (at == cursor.rest.end || *at == '\n')
        cursor_skip_line(&cursor);
    return cursor;
}

railplan_status layout_detect(const struct source *source, const struct request *request,
                              struct record *record, struct layout *layout) {
    *layout = (struct layout){.columns = FIELDS, .column_of = {0, 1, 2}};
    struct preamble top = {0};
    read_preamble(source, request, record, &top, layout);
    if (request->number[FIELD_X] && request->number[FIELD_Y] &&
        (request->given < FIELDS || request->number[FIELD_POPULATION]))
        return use_numbers(source, request, &top, record, layout);
    if (top.header.named < 2)
        return use_first_row(source, request, &top, record, layout);
    layout->delimiter = top.header.delimiter;
    layout->rows = below_rule(top.header.after);
    layout->header_cells = top.header.cells;
    return use_header(source, request, &top.header, layout);
}

bool layout_finds_area(const struct layout *layout, const struct record *record, int shift) {
    const struct request any_number = {.degrees = true};
    for (int field = 0; field < FIELDS; field++)
        if (layout->column_of[field] >= 0 &&
            !request_is_number(&any_number, record_cell(record, layout->column_of[field] + shift)))
            return false;
    return true;
}

void layout_read_row(const struct layout *layout, int index, struct record *record) {
    struct cursor cursor = layout->rows;
    for (int row = 0; row <= index; row++)
        cursor_next_record(&cursor, record, layout->delimiter);
}

int layout_tsplib_line(const struct source *source) {
    static const char *const sections[] = {"node_coord_section",
                                           "node_coord_section:", "edge_weight_section",
                                           "display_data_section", NULL};
    struct span word;
    for (struct cursor cursor = cursor_at_top(source); cursor_take_word(&cursor, &word);
         cursor_skip_line(&cursor))
        if (span_is_one_of(word, sections))
            return cursor.line;
    return 0;
}

#include "read/layout.h"

#include "core/arith.h"
#include "text/number.h"

#include <string.h>

enum { MAX_TITLE_ROWS = 100 }; /* and as many comments */

/* The lines above the first row of data. */
struct preamble {
    struct top_line header; /* the last line that names most fields */
    struct top_line title;  /* the first line that is not blank, a comment or the count */
    struct cursor comments[MAX_TITLE_ROWS]; /* the last ones above the data, in a ring */
    int comment_count;
    struct cursor first_row;
    struct cursor after_count; /* or the start of the text */
};

/* False if the line is no title or header, but the first row of data. */
static bool note_title(struct preamble *top, const struct top_line *top_line, struct cursor at) {
    if (!top->title.line) {
        top->title = *top_line;
        top->first_row = at;
    }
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
            if (!top->title.line)
                top->comments[top->comment_count++ % MAX_TITLE_ROWS] = comment;
            continue;
        }
        struct top_line top_line = top_line_at(cursor, false, request, record);
        if (top_line.number.start && !layout->count_line && !top->title.line) {
            layout->count = top_line.number;
            layout->count_line = top_line.line;
            top->after_count = cursor;
            cursor_skip_line(&top->after_count);
        } else if (!top_line.blank && !note_title(top, &top_line, cursor)) {
            return;
        }
        seen++;
        if (top_line.named == FIELDS)
            cursor = top_line.after;
        else
            cursor_skip_line(&cursor);
    }
    if (!top->title.line)
        top->first_row = cursor;
}

static railplan_status use_header(const struct source *source, const struct request *request,
                                  const struct top_line *header, struct layout *layout) {
    layout->has_header = true;
    layout->header = header->at;
    layout->columns = header->columns;
    memcpy(layout->column_of, header->column_of, sizeof layout->column_of);
    memcpy(layout->heading, header->heading, sizeof layout->heading);
    if (header->repeated >= 0)
        return REJECT(source, header->line, "found two columns that may be %s, expected one",
                      heading_wanted(request, header->repeated).text);
    int needed = request->given ? request->given : request->importing ? FIELD_POPULATION : FIELDS;
    for (enum field field = 0; (int)field < needed; field++)
        if (header->column_of[field] < 0)
            return REJECT(source, header->line, "found no column named %s",
                          heading_wanted(request, field).text);
    return RAILPLAN_OK;
}

/* Without a header a tab is white space like any other. Elsewhere, three cells settle it. */
static char delimiter_of_row(struct cursor row, struct record *record) {
    char best = WHITE_SPACE;
    int best_score = 0;
    for (const char *delimiter = DELIMITERS + 1; *delimiter; delimiter++) {
        struct cursor cursor = row;
        record_read(record, &cursor, *delimiter);
        int score = record->filled == FIELDS ? 3 : record->count > 1;
        if (score && cell_is_numeric(record->cells[0]))
            score++;
        if (score > best_score) {
            best = *delimiter;
            best_score = score;
        }
    }
    return best;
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

/* Some programs write the header as a comment, and to ignore it could swap the columns. */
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
            layout->doubtful_comment = 0;
            return use_header(source, request, &comment, layout);
        }
        bool degrees = !request->degrees && comment.has_degrees[0] && comment.has_degrees[1] &&
                       comment.column_of[FIELD_X] < 0;
        if (degrees || (comment.named == FIELDS && !in_plain_order(&comment, false)))
            layout->doubtful_comment = comment.line;
    }
    return RAILPLAN_OK;
}

static bool has_numbers_at(const struct request *request, const struct record *record, int wanted) {
    for (int field = 0; field < request->given; field++)
        wanted -= request_is_number(request, record_cell(record, request->number[field] - 1));
    return wanted <= 0;
}

/* Years may head columns, but two different words in place of x and y are no area. */
static bool is_header(const struct request *request, const struct record *record) {
    struct span x = record_cell(record, request->number[FIELD_X] - 1),
                y = record_cell(record, request->number[FIELD_Y] - 1);
    size_t length = (size_t)(x.end - x.start);
    return length && y.start < y.end && !request_is_number(request, x) &&
           !request_is_number(request, y) &&
           (y.start + length != y.end || memcmp(x.start, y.start, length) != 0);
}

/* The delimiter under which the line has a number in one of the columns, or 0. */
static char delimiter_of_numbers(const struct request *request, struct cursor line,
                                 struct record *record) {
    for (int wanted = request->given; wanted > 0; wanted--)
        for (const char *delimiter = DELIMITERS; *delimiter; delimiter++) {
            struct cursor probe = line;
            record_read(record, &probe, *delimiter);
            if (record->count >= 2 && has_numbers_at(request, record, wanted) &&
                (wanted == request->given || !strchr("| ", *delimiter) ||
                 cell_is_numeric(record->cells[0])))
                return *delimiter;
        }
    return 0;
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

/* The data starts at the first row with a number in one of the columns, and a line above that is
 * the header, whatever it says. */
static railplan_status use_numbers(const struct source *source, const struct request *request,
                                   const struct preamble *top, struct record *record,
                                   struct layout *layout) {
    struct cursor cursor = top->after_count;
    struct span comment;
    for (int seen = 0; cursor_find_text(&cursor) && seen <= MAX_TITLE_ROWS;
         cursor_skip_line(&cursor), seen++) {
        while (cursor_take_comment(&cursor, &comment) && cursor_find_text(&cursor)) {
        }
        layout->delimiter = delimiter_of_numbers(request, cursor, record);
        if (layout->delimiter && !is_header(request, record)) {
            layout->columns = cursor.width = record->count;
            layout->rows = cursor;
            layout->has_header = true;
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
    layout->rows = top->after_count; /* with the comments, since one may be a spoiled row */
    layout->delimiter = delimiter_of_row(top->first_row, record);
    railplan_status status = use_comments(source, request, top, record, layout);
    if (status || layout->has_header || !request->importing)
        return status;
    if (request->given)
        return REJECT(source, top->first_row.line, "found no header that names both %s and %s",
                      heading_wanted(request, FIELD_X).text, heading_wanted(request, FIELD_Y).text);
    struct cursor probe = top->first_row;
    record_read(record, &probe, layout->delimiter);
    if (record->filled == FIELD_POPULATION) {
        layout->columns = record->filled;
        layout->column_of[FIELD_POPULATION] = -1;
    }
    return RAILPLAN_OK;
}

/* Markdown and databases draw one under the header. */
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

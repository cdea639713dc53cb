#include "read/layout.h"

#include "core/arith.h"
#include "read/number.h"

#include <string.h>

/* Both keep the search for a header quick on any input. */
enum { MAX_TITLE_ROWS = 100, MAX_PROBE_BYTES = 1 << 20 };

static const char DELIMITERS[] = {'\t', ';', ',', WHITE_SPACE};
static const char *const NAMES[FIELDS][5] = {{"x"}, {"y"}, {"p", "pop", "population", "weight"}};
static const char *const WANTED[FIELDS] = {"x", "y", "p, pop, population or weight"};
static const char *const DEGREE_NAMES[] = {"lat", "latitude",  "lon", "long",
                                           "lng", "longitude", NULL};

/* What one line looks like, under the delimiters that suit it best. */
struct look {
    int line;
    char delimiter; /* that finds most names */
    int named;      /* fields that have a column */
    int repeated;   /* a field with two columns, or -1 */
    int columns, column_of[FIELDS];
    bool degrees; /* it names a latitude or longitude */
    bool blank, data;
    struct span number;  /* its only cell, if that is a whole number */
    struct cursor after; /* the record, under `delimiter` */
};

static void look_for_names(struct look *look, const struct record *record) {
    look->columns = record->filled;
    look->named = 0;
    look->repeated = -1;
    for (int field = 0; field < FIELDS; field++) {
        look->column_of[field] = -1;
        for (int column = 0; column < min_int(record->filled, MAX_COLUMNS); column++) {
            if (!span_is_one_of(record->cells[column], NAMES[field]))
                continue;
            if (look->column_of[field] >= 0)
                look->repeated = field;
            look->column_of[field] = column;
        }
        look->named += look->column_of[field] >= 0;
    }
}

static void look_at_values(struct look *look, const struct record *record, char delimiter) {
    int numeric = 0;
    for (int column = 0; column < min_int(record->filled, MAX_COLUMNS); column++) {
        numeric += cell_is_numeric(record->cells[column]);
        look->degrees |= span_is_one_of(record->cells[column], DEGREE_NAMES);
    }
    /* Prose may hold numbers too, so with spaces between them there must be nothing else. */
    look->data |= numeric >= FIELDS &&
                  (delimiter != WHITE_SPACE || numeric == min_int(record->filled, MAX_COLUMNS));
    look->blank |= record->filled == 0;
    int64_t value;
    if (record->filled == 1 && number_is_whole(number_parse(record->cells[0], &value)))
        look->number = record->cells[0];
}

static struct look look_at(struct cursor at, struct record *record) {
    struct look look = {.line = at.line, .named = -1};
    for (size_t i = 0; i < sizeof DELIMITERS; i++) {
        struct cursor cursor = at;
        cursor.rest.end = at.rest.start + min64(at.rest.end - at.rest.start, MAX_PROBE_BYTES);
        record_read(record, &cursor, DELIMITERS[i]);
        if (record->broken_quote)
            continue;
        look_at_values(&look, record, DELIMITERS[i]);
        struct look named = look;
        look_for_names(&named, record);
        named.delimiter = DELIMITERS[i];
        named.after = (struct cursor){{cursor.rest.start, at.rest.end}, cursor.line};
        if (named.named > look.named)
            look = named;
    }
    return look;
}

/* The lines above the first row of data. */
struct preamble {
    struct look header;  /* the last line that names most fields */
    struct look title;   /* the first line that is not blank, a comment or the count */
    struct span comment; /* the last one above the data */
    struct cursor first_row;
    struct cursor after_count; /* or the start of the text */
    int degrees_line;
};

/* False if the line is no title or header, but the first row of data. */
static bool note_title(struct preamble *top, const struct look *look, struct cursor at) {
    if (!top->title.line) {
        top->title = *look;
        top->first_row = at;
    }
    if (look->named < FIELDS && (look->data || top->header.named == FIELDS))
        return false;
    if (look->named >= top->header.named)
        top->header = *look;
    if (look->degrees)
        top->degrees_line = look->line;
    return true;
}

static void read_preamble(const struct source *source, struct record *record, struct preamble *top,
                          struct layout *layout) {
    struct cursor cursor = top->after_count = (struct cursor){source->text, 1};
    for (int seen = 0; cursor_find_text(&cursor) && seen <= MAX_TITLE_ROWS;) {
        if (cursor_take_comment(&cursor, &top->comment))
            continue;
        struct look look = look_at(cursor, record);
        if (look.number.start && !layout->count_line && !top->title.line) {
            layout->count = look.number;
            layout->count_line = look.line;
            top->after_count = cursor;
            cursor_skip_line(&top->after_count);
        } else if (!look.blank && !note_title(top, &look, cursor)) {
            return;
        }
        seen++;
        if (look.named == FIELDS)
            cursor = look.after;
        else
            cursor_skip_line(&cursor);
    }
    if (!top->title.line)
        top->first_row = cursor;
}

static railplan_status use_header(const struct source *source, const struct look *header,
                                  struct layout *layout) {
    if (header->repeated >= 0)
        return REJECT(source, header->line,
                      "found two columns named %s, expected one; rename or delete the other",
                      WANTED[header->repeated]);
    for (int field = 0; field < FIELDS; field++)
        if (header->column_of[field] < 0)
            return REJECT(source, header->line,
                          "found no column named %s; give that name to one in the header",
                          WANTED[field]);
    layout->has_header = true;
    layout->columns = header->columns;
    memcpy(layout->column_of, header->column_of, sizeof layout->column_of);
    return RAILPLAN_OK;
}

/* Without a header a tab is white space like any other. Elsewhere, three cells settle it. */
static char delimiter_of_row(struct cursor row, struct record *record) {
    char best = WHITE_SPACE;
    int best_score = 0;
    for (const char *delimiter = ";, "; *delimiter; delimiter++) {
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

railplan_status layout_detect(const struct source *source, struct record *record,
                              struct layout *layout) {
    *layout = (struct layout){.columns = FIELDS, .column_of = {0, 1, 2}};
    struct preamble top = {0};
    read_preamble(source, record, &top, layout);
    bool has_grid = top.header.named >= 2 && top.header.column_of[FIELD_X] >= 0 &&
                    top.header.column_of[FIELD_Y] >= 0;
    if (top.degrees_line && !has_grid)
        return REJECT(source, top.degrees_line,
                      "found latitude or longitude, expected columns x and y; project the degrees "
                      "to a grid in metres, as the manual shows (man railplan)");
    if (top.header.named >= 2) {
        layout->delimiter = top.header.delimiter;
        layout->rows = top.header.after;
        return use_header(source, &top.header, layout);
    }
    layout->rows = top.after_count; /* with the comments, since one may be a spoiled row */
    layout->delimiter = delimiter_of_row(top.first_row, record);
    if (!top.comment.start)
        return RAILPLAN_OK;

    /* Some programs write the header as a comment, and to ignore it could swap the columns. */
    struct look comment = look_at((struct cursor){top.comment, top.first_row.line - 1}, record);
    if (comment.delimiter == '\t' && comment.columns > FIELDS)
        layout->delimiter = '\t';
    struct cursor probe = top.first_row;
    record_read(record, &probe, layout->delimiter);
    if (comment.named < FIELDS || comment.columns != record->filled)
        return RAILPLAN_OK;
    layout->rows = top.first_row;
    return use_header(source, &comment, layout);
}

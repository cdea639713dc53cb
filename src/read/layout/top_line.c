/* Examines one line near the top of a file for signs that it is a title, a header or a row of data.
 * A field is x, y or the population. top_line.h describes the findings. */
#include "read/layout/top_line.h"

#include "core/arith.h"
#include "text/number.h"

enum { MAX_PROBE_BYTES = 1 << 20 }; /* This keeps the search quick on any input. */

/* Returns how well a column's heading fits a field. With --columns, the user names a column by its
 * heading or its number. A number past the last column is taken as a heading, such as the year
 * 2020, but only for the population. */
static enum fit column_fits(const struct request *request, enum field field,
                            const struct record *record, int column) {
    int number = request->number[field];
    struct span cell = record->cells[column];
    if (!number || number > record->filled)
        return heading_fits(request, field, cell);
    return column + 1 == number && (field == FIELD_POPULATION || !cell_is_numeric(cell)) ? FIT_PLAIN
                                                                                         : FIT_NONE;
}

static void find_field(struct top_line *top_line, enum field field, const struct request *request,
                       const struct record *record) {
    enum fit best = FIT_NONE;
    int found = 0;
    top_line->column_of[field] = -1;
    for (int column = 0; column < min_int(record->filled, MAX_COLUMNS); column++) {
        struct span cell = record->cells[column];
        enum fit fit = column_fits(request, field, record, column);
        if (fit == FIT_NONE || fit < best)
            continue;
        found = fit > best ? 1 : found + 1;
        best = fit;
        top_line->column_of[field] = column;
        top_line->heading[field] = cell;
    }
    top_line->named += found > 0;
    top_line->repeated = found > 1 ? (int)field : top_line->repeated;
}

static void find_headings(struct top_line *top_line, const struct request *request,
                          const struct record *record) {
    static const char *const conjunctions[] = {"and", "or", "vs",   "vs.",     "versus",
                                               "by",  "&",  "then", "against", "over",
                                               "per", "at", NULL};
    top_line->cells = record->count;
    top_line->columns = record->filled;
    top_line->named = 0;
    top_line->repeated = -1;
    for (enum field field = 0; field < FIELDS; field++)
        find_field(top_line, field, request, record);
    for (int column = 0; column < min_int(record->filled, MAX_COLUMNS); column++) {
        top_line->has_identifier |= heading_is_identifier(record->cells[column]);
        top_line->has_conjunction |= span_is_one_of(record->cells[column], conjunctions);
    }
}

static int numbers_in(const struct record *record) {
    int numbers = 0;
    for (int column = 0; column < min_int(record->filled, MAX_COLUMNS); column++)
        numbers += request_is_number(&(struct request){.degrees = true}, record->cells[column]);
    return numbers;
}

static void find_values(struct top_line *top_line, const struct record *record, char delimiter) {
    int numeric = numbers_in(record);
    /* Prose may hold numbers too, so with spaces between them there must be nothing else. */
    top_line->data |= numeric >= FIELDS &&
                      (delimiter != WHITE_SPACE || numeric == min_int(record->filled, MAX_COLUMNS));
    top_line->blank |= record->filled == 0;
    int64_t value;
    if (record->filled == 1 && number_is_whole(number_parse(record->cells[0], &value)))
        top_line->number = record->cells[0];
}

static struct span without_label(struct span text) {
    for (const char *at = text.start; at < text.end && *at != ','; at++)
        if (*at == ':')
            return (struct span){at + 1, text.end};
    return text;
}

static void drop_units(struct record *record) {
    int kept = 0;
    for (int column = 0; column < min_int(record->filled, MAX_COLUMNS); column++) {
        struct span cell = record->cells[column];
        if (cell.start == cell.end || (*cell.start != '[' && *cell.start != '('))
            record->cells[kept++] = cell;
    }
    record->count = record->filled = kept;
}

static struct span probed(struct span text) {
    return (struct span){text.start, text.start + min64(text.end - text.start, MAX_PROBE_BYTES)};
}

int top_line_split(struct cursor at, struct record *record, char *delimiter) {
    int best = 0;
    *delimiter = WHITE_SPACE;
    for (const char *other = DELIMITERS; *other; other++) {
        record_read(record, &(struct cursor){.rest = probed(at.rest)}, *other);
        int score = record->count > 1 ? 1 + numbers_in(record) : 0;
        *delimiter = (char)(score > best ? *other : *delimiter);
        best = max_int(best, score);
    }
    record_read(record, &at, *delimiter);
    return numbers_in(record);
}

struct top_line top_line_at(struct cursor at, bool comment, const struct request *request,
                            struct record *record) {
    at.rest = comment ? without_label(at.rest) : at.rest;
    struct top_line top_line = {.at = at, .named = -1};
    for (const char *delimiter = DELIMITERS; *delimiter; delimiter++) {
        struct cursor cursor = {probed(at.rest), at.line, at.width};
        record_read(record, &cursor, *delimiter);
        if (record->broken_quote)
            continue;
        if (comment && *delimiter == WHITE_SPACE)
            drop_units(record);
        find_values(&top_line, record, *delimiter);
        struct top_line named = top_line;
        find_headings(&named, request, record);
        named.delimiter = *delimiter;
        named.after = (struct cursor){{cursor.rest.start, at.rest.end}, cursor.line, record->count};
        if (named.named > top_line.named)
            top_line = named;
    }
    return top_line;
}

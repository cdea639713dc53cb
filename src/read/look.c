#include "read/look.h"

#include "core/arith.h"
#include "text/number.h"

enum { MAX_PROBE_BYTES = 1 << 20 }; /* which keeps the search for a header quick on any input */

/* A number past the last column is a heading, such as a year. Only a population's may be one. */
static enum fit column_fits(const struct request *request, enum field field,
                            const struct record *record, int column) {
    int number = request->number[field];
    struct span cell = record->cells[column];
    if (!number || number > record->filled)
        return name_fits(request, field, cell);
    return column + 1 == number && (field == FIELD_POPULATION || !cell_is_numeric(cell)) ? FIT_PLAIN
                                                                                         : FIT_NONE;
}

static void look_for_field(struct look *look, enum field field, const struct request *request,
                           const struct record *record) {
    enum fit best = FIT_NONE;
    int found = 0;
    look->column_of[field] = -1;
    for (int column = 0; column < min_int(record->filled, MAX_COLUMNS); column++) {
        struct span cell = record->cells[column];
        enum fit fit = column_fits(request, field, record, column);
        if (fit == FIT_NONE || fit < best)
            continue;
        found = fit > best ? 1 : found + 1;
        best = fit;
        look->column_of[field] = column;
        look->heading[field] = cell;
    }
    look->named += found > 0;
    look->repeated = found > 1 ? (int)field : look->repeated;
}

static void look_for_names(struct look *look, const struct request *request,
                           const struct record *record) {
    static const char *const conjunctions[] = {"and", "or", "vs",   "vs.",     "versus",
                                               "by",  "&",  "then", "against", "over",
                                               "per", "at", NULL};
    look->cells = record->count;
    look->columns = record->filled;
    look->named = 0;
    look->repeated = -1;
    for (enum field field = 0; field < FIELDS; field++)
        look_for_field(look, field, request, record);
    for (int column = 0; column < min_int(record->filled, MAX_COLUMNS); column++) {
        look->has_identifier |= name_is_identifier(record->cells[column]);
        look->has_conjunction |= span_is_one_of(record->cells[column], conjunctions);
    }
}

static void look_at_values(struct look *look, const struct record *record, char delimiter) {
    int numeric = 0;
    for (int column = 0; column < min_int(record->filled, MAX_COLUMNS); column++) {
        numeric += cell_is_numeric(record->cells[column]);
        enum field field = name_of_degrees(record->cells[column]);
        if (field != FIELDS)
            look->has_degrees[field] = true;
    }
    /* Prose may hold numbers too, so with spaces between them there must be nothing else. */
    look->data |= numeric >= FIELDS &&
                  (delimiter != WHITE_SPACE || numeric == min_int(record->filled, MAX_COLUMNS));
    look->blank |= record->filled == 0;
    int64_t value;
    if (record->filled == 1 && number_is_whole(number_parse(record->cells[0], &value)))
        look->number = record->cells[0];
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

struct look look_at(struct cursor at, bool comment, const struct request *request,
                    struct record *record) {
    struct look look = {.line = at.line, .named = -1};
    at.rest = comment ? without_label(at.rest) : at.rest;
    look.at = at;
    for (const char *delimiter = DELIMITERS; *delimiter; delimiter++) {
        struct cursor cursor = at;
        cursor.rest.end = at.rest.start + min64(at.rest.end - at.rest.start, MAX_PROBE_BYTES);
        record_read(record, &cursor, *delimiter);
        if (record->broken_quote)
            continue;
        if (comment && *delimiter == WHITE_SPACE)
            drop_units(record);
        look_at_values(&look, record, *delimiter);
        struct look named = look;
        look_for_names(&named, request, record);
        named.delimiter = *delimiter;
        named.after = (struct cursor){{cursor.rest.start, at.rest.end}, cursor.line, record->count};
        if (named.named > look.named)
            look = named;
    }
    return look;
}

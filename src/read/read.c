/* Implements railplan_city_read, the entry point of the reader. The text is first read as a table
 * with one area on each row. If that fails, the text may still be in the contest's format: a count
 * and then three numbers for each area, with line breaks anywhere. */
#include "core/error.h"
#include "read/table.h"
#include "text/load.h"
#include "text/number.h"

/* Reads the contest's format as a stream of words, whatever the line breaks. */
static railplan_status read_stream(struct reader *reader) {
    struct cursor cursor = cursor_at_top(reader->source);
    struct span cells[FIELDS];
    int lines[FIELDS], held = 0;
    railplan_status status = RAILPLAN_OK;
    while (!status && cursor_take_word(&cursor, &cells[held])) {
        lines[held] = cursor.line;
        if (!reader->count_line)
            status = reader_count(reader, cells[0], cursor.line);
        else if (!(held = (held + 1) % FIELDS))
            status = reader_area(reader, cells, lines);
    }
    if (!status && held)
        return REJECT(reader->source, lines[0],
                      "found an area with %d of its 3 values, expected x, y and population", held);
    return status ? status : reader_finish(reader);
}

/* Returns whether the text is a count followed by three words for each area. The number of words
 * can fit by chance in a table, so text is refused if its first line has three words, or if it has
 * several lines of four words. */
static bool is_stream(const struct source *source) {
    struct cursor cursor = cursor_at_top(source);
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

static railplan_status read_any_layout(struct reader *reader) {
    struct layout layout;
    railplan_status status = table_read(reader, &layout);
    if (status && !layout.knows_columns && layout.delimiter == WHITE_SPACE &&
        is_stream(reader->source)) {
        *reader->city = (railplan_city){0};
        *reader = (struct reader){.source = reader->source, .city = reader->city};
        status = read_stream(reader);
    }
    int line = status == RAILPLAN_BAD_INPUT ? layout_tsplib_line(reader->source) : 0;
    if (line)
        return REJECT(reader->source, line,
                      "found a TSPLIB or CVRPLIB file, expected rows of x, y and population; "
                      "convert it with railplan import");
    return status;
}

/* Reads for --strict, which allows neither comments nor bytes outside ASCII. */
static railplan_status read_strictly(struct reader *reader) {
    int line = 1;
    for (const char *at = reader->source->text.start; at < reader->source->text.end; at++) {
        line += *at == '\n';
        if (*at == '#' || *at & 0x80)
            return REJECT(reader->source, line,
                          "found \"%s\", expected only numbers, as in the contest",
                          excerpt_of((struct span){at, at + 1}).text);
    }
    return read_stream(reader);
}

railplan_status railplan_city_read(FILE *stream, const char *name, unsigned flags,
                                   railplan_city **city, railplan_error *error) {
    return railplan_city_read_with(stream, name, flags, 1, city, error);
}

railplan_status railplan_city_read_with(FILE *stream, const char *name, unsigned flags, int threads,
                                        railplan_city **city, railplan_error *error) {
    *city = NULL;
    if (threads < 0 || threads > RAILPLAN_MAX_THREADS)
        return FAIL(error, RAILPLAN_BAD_ARGUMENT, "asked for %d threads, expected 0 to %d", threads,
                    RAILPLAN_MAX_THREADS);
    if (flags & ~RAILPLAN_READ_STRICT)
        return FAIL(error, RAILPLAN_BAD_ARGUMENT, "unknown flags %#x", flags);
    struct source source;
    struct reader reader = {
        .source = &source, .strict = flags & RAILPLAN_READ_STRICT, .threads = threads};
    railplan_status status = source_load(&source, stream, name ? name : "input",
                                         reader.strict ? CONTEST_CITY : CITY, error);
    if (!status)
        status = reader_reserve(&reader);
    if (!status)
        status = reader.strict ? read_strictly(&reader) : read_any_layout(&reader);
    return reader_close(&reader, status, city);
}

/* Cells are spans of the source's text, so splitting copies and allocates nothing. */
#include "text/record.h"

#include <string.h>

/* Returns whether the byte is ASCII above the space, and so cannot be part of white space or a line
 * end. Nearly every byte is, so this test comes first. */
static bool is_plain(char byte) {
    return (signed char)byte > ' ';
}

/* Returns the size in bytes of the white space character at `at`, or 0 if there is none. No-break
 * and ideographic spaces count, but a line end does not. */
static int space_at(const char *at, const char *end) {
    if (at == end || is_plain(*at))
        return 0;
    if (*at == ' ' || *at == '\t' || *at == '\v' || *at == '\f')
        return 1;
    if (*at == '\xc2' && end - at >= 2 && at[1] == '\xa0')
        return 2;
    return *at == '\xe3' && end - at >= 3 && memcmp(at, "\u3000", 3) == 0 ? 3 : 0;
}

static void skip_spaces(struct span *text, char except) {
    for (int size; (size = space_at(text->start, text->end)) && *text->start != except;)
        text->start += size;
}

static struct span trimmed(struct span text) {
    skip_spaces(&text, '\0');
    for (int size = 1; size <= 3 && size <= text.end - text.start && !is_plain(text.end[-1]);
         size++)
        if (space_at(text.end - size, text.end) == size) {
            text.end -= size;
            size = 0;
        }
    return text;
}

static bool at_line_end(const struct cursor *cursor) {
    return cursor->rest.start == cursor->rest.end || *cursor->rest.start == '\n';
}

static bool at_cell_end(const struct cursor *cursor, char delimiter) {
    return at_line_end(cursor) ||
           (delimiter == WHITE_SPACE ? space_at(cursor->rest.start, cursor->rest.end) > 0
                                     : *cursor->rest.start == delimiter);
}

struct span cursor_skip_line(struct cursor *cursor) {
    struct span line = cursor->rest;
    const char *newline = memchr(line.start, '\n', (size_t)(line.end - line.start));
    cursor->rest.start = newline ? newline + 1 : line.end;
    cursor->line += newline != NULL;
    return (struct span){line.start, newline ? newline : line.end};
}

bool cursor_find_text(struct cursor *cursor) {
    for (struct cursor probe = *cursor;; *cursor = probe) {
        skip_spaces(&probe.rest, '\0');
        if (probe.rest.start == probe.rest.end)
            return false;
        if (*probe.rest.start++ != '\n')
            return true;
        probe.line++;
    }
}

bool cursor_take_comment(struct cursor *cursor, struct span *comment) {
    struct span text = cursor->rest;
    skip_spaces(&text, '\0');
    if (text.start == text.end || *text.start != '#')
        return false;
    *comment = (struct span){text.start + 1, cursor_skip_line(cursor).end};
    return true;
}

static struct span take_bare(struct cursor *cursor, char delimiter) {
    const char *start = cursor->rest.start;
    /* The text cannot alias a local copy of the cursor, so the copy stays in registers. */
    struct cursor probe = *cursor;
    while (probe.rest.start < probe.rest.end && is_plain(*probe.rest.start)
               ? *probe.rest.start != delimiter
               : !at_cell_end(&probe, delimiter))
        probe.rest.start++;
    cursor->rest.start = probe.rest.start;
    return (struct span){start, cursor->rest.start};
}

bool cursor_take_word(struct cursor *cursor, struct span *word) {
    while (cursor_find_text(cursor))
        if (!cursor_take_comment(cursor, word)) {
            skip_spaces(&cursor->rest, '\0');
            *word = take_bare(cursor, WHITE_SPACE);
            return true;
        }
    return false;
}

/* Reads a cell that starts with a quote. Returns false if the quote is never closed, or if text
 * follows the closing quote in the same cell. */
static bool take_quoted(struct cursor *cursor, char delimiter, struct span *cell) {
    const char *at = cursor->rest.start + 1, *end = cursor->rest.end;
    cell->start = at;
    for (; at < end && (*at != '"' || (at + 1 < end && at[1] == '"')); at += *at == '"' ? 2 : 1)
        cursor->line += *at == '\n';
    cell->end = at;
    cursor->rest.start = at + (at < end);
    if (delimiter != WHITE_SPACE)
        skip_spaces(&cursor->rest, delimiter);
    return at < end && at_cell_end(cursor, delimiter);
}

static struct span unquoted(struct span cell) {
    bool quoted = cell.end - cell.start >= 2 && *cell.start == '"' && cell.end[-1] == '"';
    return (struct span){cell.start + quoted, cell.end - quoted};
}

static void split(struct record *record, struct cursor *cursor, char delimiter, bool quoting) {
    *record = (struct record){.cells = record->cells, .line = cursor->line};
    bool spaced = delimiter == WHITE_SPACE;
    for (;; cursor->rest.start += !spaced) {
        skip_spaces(&cursor->rest, (char)(spaced ? '\0' : delimiter));
        if (spaced && (at_line_end(cursor) || *cursor->rest.start == '#'))
            break;
        struct span cell;
        if (at_line_end(cursor) || *cursor->rest.start != '"')
            cell = take_bare(cursor, delimiter);
        else if (quoting)
            record->broken_quote = !take_quoted(cursor, delimiter, &cell);
        else
            cell = unquoted(trimmed(take_bare(cursor, delimiter)));
        cell = trimmed(cell);
        if (record->count < MAX_COLUMNS)
            record->cells[record->count] = cell;
        record->count++;
        if (cell.start < cell.end)
            record->filled = record->count;
        if (at_line_end(cursor) || record->broken_quote)
            break;
    }
    cursor_skip_line(cursor);
}

void record_read_bare(struct record *record, struct cursor *cursor, char delimiter) {
    split(record, cursor, delimiter, false);
}

/* Returns whether every line has the table's number of cells when quotes are ignored. It overwrites
 * `record`. */
static bool has_whole_rows(struct cursor lines, char delimiter, struct record *record) {
    do {
        record_read_bare(record, &lines, delimiter);
        lines.width = lines.width ? lines.width : record->count;
    } while (record->count == lines.width && cursor_find_text(&lines));
    return record->count == lines.width;
}

/* Many programs that write tabs or pipes never quote a cell, so with those delimiters a quote may
 * be ordinary text. The record is split again without quoting if a quote is broken, or if a quote
 * joins cells of lines that are complete rows without it. */
void record_read(struct record *record, struct cursor *cursor, char delimiter) {
    struct cursor start = *cursor;
    split(record, cursor, delimiter, true);
    bool odd = record->broken_quote || cursor->line > start.line + 1 || record->count < start.width;
    if (!odd || (delimiter != '\t' && delimiter != '|'))
        return;
    struct cursor lines = {{start.rest.start, cursor->rest.start}, 0, start.width};
    bool is_text = record->broken_quote || has_whole_rows(lines, delimiter, record);
    *cursor = start;
    split(record, cursor, delimiter, !is_text);
}

bool cursor_next_record(struct cursor *cursor, struct record *record, char delimiter) {
    for (struct span comment; cursor_find_text(cursor);)
        if (!cursor_take_comment(cursor, &comment)) {
            record_read(record, cursor, delimiter);
            if (record->filled)
                return true;
        }
    return false;
}

struct span record_cell(const struct record *record, int column) {
    static const char nothing[] = "";
    bool present = column >= 0 && column < record->count && column < MAX_COLUMNS;
    return present ? record->cells[column] : (struct span){nothing, nothing};
}

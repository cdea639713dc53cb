/* Splits a source's text into records and cells, with quoting as in CSV. A record is one row of a
 * table. It is usually one line, but a quoted cell may hold line ends. A line that starts with # is
 * a comment. */
#ifndef TEXT_RECORD_H
#define TEXT_RECORD_H

#include "text/source.h"

enum { MAX_COLUMNS = 16384 };              /* as many columns as a spreadsheet has */
enum { WHITE_SPACE = ' ' };                /* the delimiter that means any run of white space */
static const char DELIMITERS[] = "\t;,| "; /* in order of preference */

/* A position in the text: `rest` is the unread text, which starts on line number `line`. */
struct cursor {
    struct span rest;
    int line;
    int width; /* the cells in a row of this table, or 0 while that is unknown */
};

struct record {
    struct span *cells; /* the caller's array of MAX_COLUMNS; cells are trimmed and unquoted */
    int count;          /* the cells in the record, which may be more than MAX_COLUMNS */
    int filled;         /* the count without trailing empty cells */
    int line;
    /* True if a quote is never closed, or text follows the closing quote in its cell. */
    bool broken_quote;
};

/* Returns a cursor at the start of the source's text. */
static inline struct cursor cursor_at_top(const struct source *source) {
    return (struct cursor){source->text, 1, 0};
}

/* Moves the cursor past blank lines. Returns false if no text remains. */
bool cursor_find_text(struct cursor *cursor);

/* If the current line is a comment, moves past it, sets `comment` to the text after the #, and
 * returns true. */
bool cursor_take_comment(struct cursor *cursor, struct span *comment);

/* Moves the cursor to the next line, and returns the text that it passed, without the line end. */
struct span cursor_skip_line(struct cursor *cursor);

/* Sets `word` to the next word outside comments, on any line, and moves past it. Returns false if
 * no word remains. */
bool cursor_take_word(struct cursor *cursor, struct span *word);

/* Splits the record at the cursor into `record`, and moves past it. The cells point into the
 * text. */
void record_read(struct record *record, struct cursor *cursor, char delimiter);

/* Works like record_read, but reads exactly one line, and splits at delimiters even inside
 * quotes. */
void record_read_bare(struct record *record, struct cursor *cursor, char delimiter);

/* Reads the next record that is neither blank nor a comment. Returns false if no record remains. */
bool cursor_next_record(struct cursor *cursor, struct record *record, char delimiter);

/* Returns the cell in `column`, counted from 0, or an empty cell if the record has no such
 * column. */
struct span record_cell(const struct record *record, int column);

#endif

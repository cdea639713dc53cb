/* Splits text into records and cells, with quoting as in CSV. */
#ifndef TEXT_RECORD_H
#define TEXT_RECORD_H

#include "text/source.h"

enum { MAX_COLUMNS = 16384 };              /* as many as a spreadsheet has */
enum { WHITE_SPACE = ' ' };                /* as a delimiter: any run of it */
static const char DELIMITERS[] = "\t;,| "; /* the first that fits wins */

struct cursor {
    struct span rest;
    int line;
    int width; /* the cells in a row of this table, or 0 while that is unknown */
};

struct record {
    struct span *cells; /* room for MAX_COLUMNS; trimmed, and without their quotes */
    int count;          /* which may exceed that */
    int filled;         /* the count without trailing empty cells */
    int line;
    bool broken_quote;
};

static inline struct cursor cursor_at_top(const struct source *source) {
    return (struct cursor){source->text, 1, 0};
}

/* Moves past blank lines. False at the end of the text. */
bool cursor_find_text(struct cursor *cursor);

/* If the line is a comment, moves past it and gives the text after the #. */
bool cursor_take_comment(struct cursor *cursor, struct span *comment);

/* Moves to the next line, and returns the text that it passed, without the line end. */
struct span cursor_skip_line(struct cursor *cursor);

/* The next word on any line, outside comments. False at the end of the text. */
bool cursor_take_word(struct cursor *cursor, struct span *word);

/* Reads one record and moves past it. */
void record_read(struct record *record, struct cursor *cursor, char delimiter);

/* The same for one line, in which quotes hide no delimiter. */
void record_read_bare(struct record *record, struct cursor *cursor, char delimiter);

/* Reads the next record that is neither blank nor a comment. False at the end of the text. */
bool cursor_next_record(struct cursor *cursor, struct record *record, char delimiter);

/* An empty cell if the record is shorter. */
struct span record_cell(const struct record *record, int column);

#endif

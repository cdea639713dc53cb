/* Describes one line near the top of a file, so that layout.c can tell titles, the header and the
 * first row apart. The delimiter is not yet known there, so each one is tried. */
#ifndef RAILPLAN_READ_TOP_LINE_H
#define RAILPLAN_READ_TOP_LINE_H

#include "read/layout/headings.h"
#include "text/record.h"

struct top_line {
    char delimiter;     /* The one under which most fields are named. */
    int named;          /* How many fields have a column. */
    int repeated;       /* A field that has two columns, or -1. */
    int cells, columns; /* Counted with and without the empty cells at the end. */
    int column_of[FIELDS];
    struct span heading[FIELDS];
    bool has_identifier, has_conjunction; /* Words such as "id", and "and", which marks prose. */
    bool blank, data;
    struct span number;      /* The only cell, if that is a whole number. */
    struct cursor at, after; /* The start and the end of the record, under `delimiter`. */
};

/* Describes the line at the cursor. In a comment, a label such as "columns:" and units such as
 * "[m]" are no columns. Uses `record` as scratch space. */
struct top_line top_line_at(struct cursor at, bool comment, const struct request *request,
                            struct record *record);

/* Reads the line into `record` with the delimiter that gives most numbers, and stores that
 * delimiter. Returns how many cells are numbers. */
int top_line_split(struct cursor at, struct record *record, char *delimiter);

#endif

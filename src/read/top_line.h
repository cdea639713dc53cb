/* What one line near the top of a file looks like, under the delimiter that suits it best. */
#ifndef RAILPLAN_READ_TOP_LINE_H
#define RAILPLAN_READ_TOP_LINE_H

#include "read/headings.h"
#include "text/record.h"

struct top_line {
    int line;
    char delimiter;     /* that finds most names */
    int named;          /* fields that have a column */
    int repeated;       /* a field with two columns, or -1 */
    int cells, columns; /* with and without the empty ones at the end */
    int column_of[FIELDS];
    struct span heading[FIELDS];
    bool has_degrees[2]; /* a longitude, a latitude */
    bool has_identifier, has_conjunction;
    bool blank, data;
    struct span number;      /* its only cell, if that is a whole number */
    struct cursor at, after; /* the record, under `delimiter` */
};

/* In a comment, a label such as "columns:" and units such as "[m]" are no columns. Uses `record` as
 * scratch space. */
struct top_line top_line_at(struct cursor at, bool comment, const struct request *request,
                            struct record *record);

#endif

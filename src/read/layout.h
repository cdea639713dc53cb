/* Works out how a table is laid out from the lines at its top. */
#ifndef RAILPLAN_READ_LAYOUT_H
#define RAILPLAN_READ_LAYOUT_H

#include "read/top_line.h"

struct layout {
    char delimiter;
    bool has_header;
    struct cursor header; /* or the last line above the rows; its line is 0 if there is none */
    int header_cells;     /* 0 unless a line of its own names the columns */
    int columns;
    int column_of[FIELDS]; /* -1 for a population that an import lacks */
    struct span heading[FIELDS];
    struct span count; /* the count line's value, if count_line is not 0 */
    int count_line;
    int doubtful_comment; /* the line of one that may give another order of columns, or 0 */
    struct cursor rows;
};

/* The line of the section that marks a TSPLIB or CVRPLIB file, or 0. */
int layout_tsplib_line(const struct source *source);

/* Uses `record` as scratch space. */
railplan_status layout_detect(const struct source *source, const struct request *request,
                              struct record *record, struct layout *layout);

#endif

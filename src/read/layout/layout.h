/* Works out from the top of a file where its table starts, what separates the cells, and which
 * columns hold x, y and the population. Above the rows there may be a count, titles, comments and
 * a header, and the header may itself be a comment. */
#ifndef RAILPLAN_READ_LAYOUT_H
#define RAILPLAN_READ_LAYOUT_H

#include "read/layout/top_line.h"

struct layout {
    char delimiter;
    int columns;
    int column_of[FIELDS]; /* Counted from 0. It is -1 for a population that an import lacks. */
    bool knows_columns;    /* A header or --columns gave them, so they were not assumed. */
    bool has_row_names;    /* The first column has no heading, as R writes it. */

    struct cursor header; /* Its line is 0 if there is none. */
    int header_cells;     /* This is 0 unless the header was recognised on a line of its own. */
    struct span heading[FIELDS];

    struct span count; /* The number of areas, if count_line is not 0. */
    int count_line;
    int conflicting_comment; /* The line of a comment that suggests other columns, or 0. */
    struct cursor rows;
};

/* Fills in the layout, or refuses a table whose columns cannot be found. Uses `record` as scratch
 * space. */
railplan_status layout_detect(const struct source *source, const struct request *request,
                              struct record *record, struct layout *layout);

/* Whether the column holds x, y or the population. */
static inline bool layout_uses(const struct layout *layout, int column) {
    const int *of = layout->column_of;
    return of[FIELD_X] == column || of[FIELD_Y] == column || of[FIELD_POPULATION] == column;
}

/* Whether the record has a number for every field, `shift` columns to the right of its place. */
bool layout_finds_area(const struct layout *layout, const struct record *record, int shift);

/* Reads the row of the area with this index again. It takes time in proportion to the index. */
void layout_read_row(const struct layout *layout, int index, struct record *record);

/* The line of the section that marks a TSPLIB or CVRPLIB file, or 0. */
int layout_tsplib_line(const struct source *source);

#endif

/* The state of one read or import. Whatever the file's layout, its cells come here to be turned
 * into areas, or to be refused with a cause and a remedy. */
#ifndef RAILPLAN_READ_READER_H
#define RAILPLAN_READ_READER_H

#include "core/city.h"
#include "read/layout/layout.h"

/* The numbers of one row of an import, before any origin, scale or rounding. */
struct point {
    double value[FIELDS];
    int line;
};

/* The rows that carry a label such as "Total". */
struct labelled_rows {
    int count, first; /* `first` is the index of an area. */
    double sum[FIELDS];
};

struct reader {
    const struct source *source;
    struct request request;
    bool strict;
    int threads; /* 0 stands for all the CPUs. */
    railplan_city *city;

    /* An import gathers its rows here, and uses only the city's count until it projects them. */
    struct point *points;
    bool unweighted; /* There is no population column, so each population is 1. */

    int promised, count_line; /* The file's count of areas and its line, or 0 and 0. */
    int last_line;
    struct labelled_rows labelled;

    /* The mark that stands before decimals in each column, or 0 while that is unknown. */
    char decimal_mark[FIELDS];
    bool met_grouping; /* A cell such as 12.000 was refused for want of that mark. */
};

/* Allocates the city, and an import's points, for as many areas as the text can hold. */
railplan_status reader_reserve(struct reader *reader);

/* Frees the text and the points. Hands over the city if `status` is OK, and otherwise frees that
 * too. */
railplan_status reader_close(struct reader *reader, railplan_status status, railplan_city **city);

/* One field of an area that has been read, in the file's own units. */
static inline double reader_value(const struct reader *reader, int index, int field) {
    if (reader->points)
        return reader->points[index].value[field];
    const struct area *area = &reader->city->areas[index];
    return field == FIELD_POPULATION ? area->population : area->at[field];
}

/* Takes the cell as the number of areas that the file promises. */
railplan_status reader_count(struct reader *reader, struct span cell, int line);

/* Adds the area that three cells give. `lines` has the line of each cell, for messages. */
railplan_status reader_area(struct reader *reader, const struct span cells[FIELDS],
                            const int lines[FIELDS]);

/* Refuses a file with no areas, or with fewer than it promised. */
railplan_status reader_finish(const struct reader *reader);

#endif

/* Turns cells into areas, whatever the layout, and words the refusals. */
#ifndef RAILPLAN_READ_READER_H
#define RAILPLAN_READ_READER_H

#include "core/city.h"
#include "read/layout.h"

/* A row's numbers, as the file has them. */
struct point {
    double value[FIELDS];
    int line;
};

struct totals {
    struct rows_sum {
        double value[FIELDS], moment[AXES];
        int count, line; /* of the first */
    } all, labelled;
    struct point last, largest;
    bool largest_is_labelled;
};

struct reader {
    const struct source *source;
    struct request request;
    bool strict;
    int threads;              /* 0 for all the CPUs */
    railplan_city *city;      /* with room for reader_room */
    int promised, count_line; /* 0 without a count */
    int last_line, refused_line;
    char decimal_mark[FIELDS]; /* before three digits, or 0 while that is in doubt */
    bool met_grouping;

    /* For the doubts about the city as a whole. */
    int first_line;
    struct totals totals;

    /* An import gathers these, and leaves only the count in the city. */
    struct point *points;
    bool unweighted, assumed_decimals;
};

/* The most areas that the text can hold, or begin. */
static inline size_t reader_room(const struct source *source) {
    return (size_t)min64((source->text.end - source->text.start) / 2 + 1, RAILPLAN_MAX_AREAS);
}

railplan_status reader_count(struct reader *reader, struct span cell, int line);
railplan_status reader_area(struct reader *reader, const struct span cells[FIELDS],
                            const int lines[FIELDS]);
railplan_status reader_finish(const struct reader *reader);

/* The text names the doubt and how to settle it. The line is 0 for the file as a whole. */
void reader_warn(const struct reader *reader, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Warns, unless there is a warning already. */
void reader_doubt(const struct reader *reader, int line, const char *text);

#endif

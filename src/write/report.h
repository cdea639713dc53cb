/* The writers of results. They leave errors on the stream, for the caller to find once. */
#ifndef WRITE_REPORT_H
#define WRITE_REPORT_H

#include "railplan.h"

#include <math.h>

struct report {
    const railplan_result *result; /* NULL for a map of the caller's own lines */
    const railplan_city *city;
    int64_t population, given_cost; /* of the city, and of the caller's lines */
    railplan_format format;
    size_t first_k, last_k;
    bool with_lines, per_person, with_population, wraps;
    size_t width; /* of a table, or 0 for no limit */
    FILE *stream;
    railplan_line *lines; /* the plan last loaded */
    size_t line_count;
};

/* The next K that was asked for, or one past the last. */
static inline size_t report_next_k(const struct report *report, size_t k) {
    do
        k++;
    while (k < report->last_k && !railplan_result_asked(report->result, k));
    return k;
}

static inline void report_load_plan(struct report *report, size_t k) {
    report->line_count = railplan_result_lines(report->result, k, report->lines, k);
}

static inline double report_mean_walk(const struct report *report, int64_t cost) {
    return cost ? (double)cost / (double)report->population : 0;
}

/* Enough for four digits of a mean walk, and at least two. */
static inline int mean_walk_decimals(double walk) {
    return walk > 0 ? (int)fmax(2, 3 - floor(log10(walk))) : 2;
}

void write_text(struct report *report);
void write_table(struct report *report);
void write_csv(struct report *report);
void write_json(struct report *report);
void write_svg(struct report *report);

#endif

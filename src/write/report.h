/* A report holds all that is needed to print a result in one format. write.c fills in the report
 * and calls one of the writers declared here. The writers do not check for errors: write.c checks
 * the stream once, at the end. */
#ifndef WRITE_REPORT_H
#define WRITE_REPORT_H

#include "railplan.h"

#include <math.h>

struct report {
    const railplan_result *result;  /* NULL for a map of lines that the caller gave */
    const railplan_city *city;      /* may be NULL if the format does not need the city */
    int64_t population, given_cost; /* the city's people, and the cost of the caller's lines */
    railplan_format format;
    size_t first_k, last_k;
    bool with_lines, per_person, with_population, wraps;
    size_t width; /* the most characters in a row of a table, or 0 for no limit */
    FILE *stream;
    railplan_line *lines; /* the loaded plan: vertical lines first, and each axis rising */
    size_t line_count;
};

/* Returns the next K after `k` that was asked for, or last_k + 1 if `k` is the last. */
static inline size_t report_next_k(const struct report *report, size_t k) {
    do
        k++;
    while (k < report->last_k && !railplan_result_asked(report->result, k));
    return k;
}

/* Copies the plan of `k` into report->lines, where it replaces the plan loaded before. */
static inline void report_load_plan(struct report *report, size_t k) {
    report->line_count = railplan_result_lines(report->result, k, report->lines, k);
}

/* Returns the distance that a person walks on average, if the total is `cost`. */
static inline double report_mean_walk(const struct report *report, int64_t cost) {
    return cost ? (double)cost / (double)report->population : 0;
}

/* Returns how many decimals show four significant digits of `walk`, but never fewer than two. */
static inline int mean_walk_decimals(double walk) {
    return walk > 0 ? (int)fmax(2, 3 - floor(log10(walk))) : 2;
}

/* Each writer prints the whole report to report->stream in its format, and may change which plan is
 * loaded. */
void write_text(struct report *report);
void write_table(struct report *report);
void write_csv(struct report *report);
void write_json(struct report *report);
void write_svg(struct report *report);

#endif

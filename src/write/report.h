/* The writers of results. They leave errors on the stream, for the caller to find once. */
#ifndef WRITE_REPORT_H
#define WRITE_REPORT_H

#include "railplan.h"

struct report {
    const railplan_result *result;
    const railplan_city *city;
    railplan_format format;
    size_t first_k, last_k;
    bool with_lines;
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

void write_text(struct report *report);
void write_table(struct report *report);
void write_csv(struct report *report);
void write_json(struct report *report);
void write_svg(struct report *report);

#endif

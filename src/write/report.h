/* The writers of results. They leave errors on the stream, for the caller to find once. */
#ifndef WRITE_REPORT_H
#define WRITE_REPORT_H

#include "railplan.h"

struct report {
    const railplan_result *result;
    const railplan_city *city;
    size_t first_k, last_k;
    FILE *stream;
    railplan_line *lines; /* the plan last loaded */
    size_t line_count;
};

static inline void report_load_plan(struct report *report, size_t k) {
    report->line_count = railplan_result_lines(report->result, k, report->lines, k);
}

void write_text(struct report *report);
void write_table(struct report *report);
void write_csv(struct report *report);
void write_json(struct report *report);
void write_svg(struct report *report);

#endif

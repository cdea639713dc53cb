/* Watches a solve for the user: the progress line, signals, and the closing remarks on stderr. */
#ifndef CLI_MONITOR_H
#define CLI_MONITOR_H

#include "cli/arguments.h"

struct monitor {
    bool show_progress, shown;
    bool hint_due; /* nothing but a proof or a signal will end this run */
    double shown_at;
};

/* From here on, SIGINT and SIGTERM cancel the solve and do not end the process. */
void monitor_start(struct monitor *monitor, railplan_options *options,
                   const struct arguments *arguments);
void monitor_clear(const struct monitor *monitor);

/* Says which K are unproved, if any, and returns the exit status. */
int report_outcome(const railplan_result *result);

void print_stats(const railplan_result *result);

#endif

/* Watches a solve for the user: the progress line, signals, and the closing remarks on stderr. */
#ifndef CLI_MONITOR_H
#define CLI_MONITOR_H

#include "cli/arguments.h"

struct monitor {
    bool show_progress, shown;
    bool hint_due; /* nothing but a proof or a signal will end this run */
    bool plain;    /* whole lines, for a log */
    double gap;    /* that is accepted, in percent */
    double shown_at;
    double first_fraction; /* done, which a resumed run did not spend time on */
    char **words;          /* The user's command, for the hint. */
    size_t fair_seconds;   /* The time limit that the hint suggests. */
};

/* From here on, signals cancel the solve and do not end the process. */
void monitor_start(struct monitor *monitor, railplan_options *options,
                   const struct arguments *arguments, size_t areas);
void monitor_clear(struct monitor *monitor);

/* Says which K are unproved, if any, and returns the exit status. */
int report_outcome(const railplan_result *result, const struct arguments *arguments);

#endif

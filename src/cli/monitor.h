/* This file keeps the user informed on stderr during a solve and after it. The monitor shows the
 * progress line and the library's warnings, suggests a time limit if a proof looks out of reach,
 * and cancels the solve on a signal. At the end, report_outcome says what is still unproved. */
#ifndef CLI_MONITOR_H
#define CLI_MONITOR_H

#include "cli/arguments.h"

struct monitor {
    bool show_progress;
    bool shown;            /* A progress line is on the terminal now. */
    bool hint_due;         /* The run has no limit, and the hint to set one is still to be given. */
    bool plain;            /* Progress goes in whole lines, for a log, and is not redrawn. */
    double gap;            /* the gap that the user accepts, in percent */
    double shown_at;       /* when progress was last shown, in seconds */
    double first_fraction; /* the part of the search that a checkpoint had done */
    char **words;          /* the user's command, for the hint */
    size_t fair_seconds;   /* the time limit that the hint suggests */
};

/* Sets up the monitor for a city of this many areas, and installs its callbacks in `options`. The
 * monitor must outlive the solve. From here on, signals cancel the solve and do not end the
 * process. */
void monitor_start(struct monitor *monitor, railplan_options *options,
                   const struct arguments *arguments, size_t areas);
/* Erases the progress line from the terminal, if one is shown. */
void monitor_clear(struct monitor *monitor);

/* Says why the solve ended and which K are unproved, if any are, and returns the exit status. */
int report_outcome(const railplan_result *result, const struct arguments *arguments);

#endif

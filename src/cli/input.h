/* Opens the input, and does not let a silent one outlast the time limit. */
#ifndef RAILPLAN_CLI_INPUT_H
#define RAILPLAN_CLI_INPUT_H

#include "cli/arguments.h"

const char *input_name(const struct arguments *arguments);

/* Reads or imports, and passes on any remarks. NULL, with an exit status, after saying what is
 * wrong. */
railplan_city *input_read(const struct arguments *arguments, int *status);

/* Seconds since the first call. */
double seconds_running(void);

#endif

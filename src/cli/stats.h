/* This file prints the statistics that the option --stats asks for. */
#ifndef RAILPLAN_CLI_STATS_H
#define RAILPLAN_CLI_STATS_H

#include "cli/arguments.h"

/* Prints the method, time, threads and counts of a finished solve on stderr, one "name: value" to a
 * line. */
void print_stats(const railplan_result *result, const struct arguments *arguments);

#endif

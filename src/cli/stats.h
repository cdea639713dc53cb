/* What --stats prints. */
#ifndef RAILPLAN_CLI_STATS_H
#define RAILPLAN_CLI_STATS_H

#include "cli/arguments.h"

void print_stats(const railplan_result *result, const struct arguments *arguments);

#endif

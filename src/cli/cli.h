#ifndef CLI_CLI_H
#define CLI_CLI_H

#include "cli/status.h"
#include "railplan.h"

typedef railplan_status solver(const railplan_city *city, const railplan_options *options,
                               railplan_result **result, railplan_error *error);

/* Runs the command with `solve` in place of railplan_solve. `has_launcher` says that mpirun
 * owns the standard streams. Returns the exit status. */
int cli_main(int argc, char **argv, solver *solve, bool has_launcher);

#endif

/* The whole command, from parsing the arguments to the exit status. railplan and railplan-mpi both
 * call it, each with its own function for solving. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include "cli/status.h"
#include "railplan.h"

/* A function with the contract of railplan_solve. */
typedef railplan_status solver(const railplan_city *city, const railplan_options *options,
                               railplan_result **result, railplan_error *error);

/* Runs the command that argv gives, and returns the exit status. A city is solved by calling
 * `solve`. `has_launcher` is true under mpirun, which owns the standard streams. Then the command
 * only solves, and requires FILE and -o. */
int cli_main(int argc, char **argv, solver *solve, bool has_launcher);

#endif

/* The entry point of the railplan command. The work is in cli.c, which railplan-mpi shares. */
#include "cli/cli.h"
#include "cli/signals.h"

int main(int argc, char **argv) {
    int status = cli_main(argc, argv, railplan_solve, false);
    if (status != EXIT_FAILED)
        signals_pass_on_interrupt();
    return status;
}

/* Handles the signals that stop a solve: SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGUSR2 and SIGXCPU. The
 * first such signal is only recorded, so that the run can stop and print its results. A second
 * signal ends the process one second later. */
#ifndef RAILPLAN_CLI_SIGNALS_H
#define RAILPLAN_CLI_SIGNALS_H

#include <stdbool.h>

/* Starts catching the stop signals. A signal that is already ignored stays ignored, as SIGHUP is
 * under nohup, except that SIGINT and SIGTERM are always caught. */
void signals_catch(void);

/* Ignores all the stop signals. */
void signals_ignore(void);

/* While `on` is true, a write to a closed pipe fails instead of ending the process. False restores
 * the handling of SIGPIPE that the process inherited. */
void signals_survive_closed_pipes(bool on);

/* If the first signal caught was SIGINT, ends the process by that signal. A shell leaves a loop at
 * Ctrl-C only if the command dies of SIGINT. */
void signals_pass_on_interrupt(void);

/* Returns the number of the first stop signal caught, or 0. */
int signal_caught(void);

#endif

/* The signals that stop a solve, which then prints its results. */
#ifndef RAILPLAN_CLI_SIGNALS_H
#define RAILPLAN_CLI_SIGNALS_H

#include <stdbool.h>

/* Except for SIGINT and SIGTERM, one that is ignored stays so, as SIGHUP is under nohup. */
void signals_catch(void);
void signals_ignore(void);

/* While this is on, a write to a closed pipe fails and does not end the process. */
void signals_survive_closed_pipes(bool on);

/* Dies of SIGINT if that was caught, because a shell ends its loop only when a command does. */
void signals_pass_on_interrupt(void);

/* The first one caught, or 0. */
int signal_caught(void);

#endif

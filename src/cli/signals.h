/* SIGINT, SIGTERM and SIGHUP stop a solve, which then prints its results. */
#ifndef RAILPLAN_CLI_SIGNALS_H
#define RAILPLAN_CLI_SIGNALS_H

/* A SIGHUP that is ignored, as under nohup, stays so. */
void signals_catch(void);

/* The first one caught, or 0. */
int signal_caught(void);

#endif

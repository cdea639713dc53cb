/* Prints the command's errors, warnings and remarks. They all go to stderr, so that stdout holds
 * only results. */
#ifndef CLI_MESSAGE_H
#define CLI_MESSAGE_H

#include "cli/status.h"
#include "core/error.h"

/* Prints "railplan: " and the formatted text as one line. */
void say(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Prints "cannot ACTION PATH: REASON", with the reason from errno, and returns EXIT_FAILED. */
int say_cannot(const char *action, const char *path);

/* Prints a library error, and returns its exit status: EXIT_USAGE for a bad argument, and otherwise
 * EXIT_FAILED. */
int say_error(const railplan_error *error);

#endif

/* Prints the command's errors, warnings and remarks. They all go to stderr, so that stdout holds
 * only results. */
#ifndef CLI_MESSAGE_H
#define CLI_MESSAGE_H

#include "railplan.h"

/* Prints "railplan: " and the formatted text as one line. */
void say(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Prints "cannot ACTION PATH: REASON", with the reason from errno. */
void say_cannot(const char *action, const char *path);

/* Prints a library error, and returns its exit status: EXIT_USAGE for a bad argument, and otherwise
 * EXIT_FAILED. */
int say_error(const railplan_error *error);

struct escaped {
    char text[256];
};

/* Returns a copy of a user's argument that is safe to print: control characters are escaped, and a
 * long argument is cut short. */
struct escaped escape(const char *argument);

#endif

#ifndef CLI_MESSAGE_H
#define CLI_MESSAGE_H

#include "railplan.h"

/* Prints "railplan: ..." as one line on stderr. */
void say(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Says that a file operation failed, with errno's reason. */
void say_cannot(const char *action, const char *path);

/* Says what went wrong and returns the exit status for it. */
int say_error(const railplan_error *error);

struct escaped {
    char text[256];
};

/* A user's argument, made safe for a message. */
struct escaped escape(const char *argument);

#endif

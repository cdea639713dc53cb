/* Each message is formatted first and then printed by one call, so that messages from different
 * threads do not mix. */
#include "cli/message.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

void say(const char *format, ...) {
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    fprintf(stderr, "railplan: %s\n", text);
}

void say_cannot(const char *action, const char *path) {
    const char *reason = strerror(errno);
    say("cannot %s %s: %s", action, escape(path).text, reason);
}

int say_error(const railplan_error *error) {
    say("%s", error->message);
    return error->status == RAILPLAN_BAD_ARGUMENT ? EXIT_USAGE : EXIT_FAILED;
}

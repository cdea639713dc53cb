/* Each message is formatted first and then printed by one call, so that messages from different
 * threads do not mix. */
#include "cli/message.h"

#include <stdarg.h>

void say(const char *format, ...) {
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    fprintf(stderr, "railplan: %s\n", text);
}

int say_cannot(const char *action, const char *path) {
    railplan_error error;
    error_from_errno(&error, action, path);
    return say_error(&error);
}

int say_error(const railplan_error *error) {
    say("%s", error->message);
    return error->status == RAILPLAN_BAD_ARGUMENT ? EXIT_USAGE : EXIT_FAILED;
}

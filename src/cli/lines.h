/* Reads the plan that the command `score` is to evaluate. Its lines, such as x=3 and y=-4, come
 * from the command line and from the file of --lines. */
#ifndef CLI_LINES_H
#define CLI_LINES_H

#include "cli/arguments.h"

struct lines {
    railplan_line *line; /* an array that the caller frees */
    size_t count, room;
};

/* Appends the plan's lines to `lines`, which must start zeroed. Returns 0, or an exit status after
 * an error message. */
int lines_gather(const struct arguments *arguments, struct lines *lines);

#endif

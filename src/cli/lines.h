/* The plan that `score` is given. */
#ifndef CLI_LINES_H
#define CLI_LINES_H

#include "cli/arguments.h"

struct lines {
    railplan_line *line; /* which the caller frees */
    size_t count, room;
};

/* Those in the arguments and in the file of --lines. Returns an exit status, after saying what is
 * wrong. */
int lines_gather(const struct arguments *arguments, struct lines *lines);

#endif

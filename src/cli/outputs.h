/* The files that a command writes: results, picture and proof. */
#ifndef RAILPLAN_CLI_OUTPUTS_H
#define RAILPLAN_CLI_OUTPUTS_H

#include "cli/arguments.h"

/* Says what is wrong, before any solving, if one cannot be written or would replace the input or
 * another. Returns an exit status. */
int outputs_check(const struct arguments *arguments);

/* Writes the picture and the results. False after saying what failed. */
bool outputs_write(const struct arguments *arguments, const railplan_result *result,
                   const railplan_city *city);

/* Writes the picture of given lines. False after saying what failed. */
bool outputs_draw(const char *path, const railplan_city *city, const railplan_line *lines,
                  size_t count);

/* 0 unless the stream is a terminal that knows its size. */
size_t terminal_width(FILE *stream);

#endif

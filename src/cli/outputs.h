/* Checks the paths of the command's output files before any solving, and writes the results and the
 * picture afterwards. cli.c writes the proof. */
#ifndef RAILPLAN_CLI_OUTPUTS_H
#define RAILPLAN_CLI_OUTPUTS_H

#include "cli/arguments.h"

/* Checks that each output can be written, and would replace neither an input nor another output.
 * Also checks that a run with a limit of 0 has its checkpoint, and warns of options that are
 * probably mistakes. Returns 0, or EXIT_FAILED after an error message. */
int outputs_check(const struct arguments *arguments);

/* Writes the results, and the picture if --svg was given. Returns false, after an error message, if
 * either write failed. */
bool outputs_write(const struct arguments *arguments, const railplan_result *result,
                   const railplan_city *city);

/* Writes an SVG map of the city with the given lines to `path`. Returns false after an error
 * message. */
bool outputs_draw(const char *path, const railplan_city *city, const railplan_line *lines,
                  size_t count);

/* Returns the stream's width in columns, or 0 unless it is a terminal that knows its size. */
size_t terminal_width(FILE *stream);

#endif

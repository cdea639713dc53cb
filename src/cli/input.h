/* Reads the city that the command line names, from a file or stdin. Under a time limit, it gives up
 * on an input that stays silent, such as a pipe whose writer hangs. */
#ifndef RAILPLAN_CLI_INPUT_H
#define RAILPLAN_CLI_INPUT_H

#include "cli/arguments.h"

/* Returns the input's name for messages: its path, or "stdin". */
const char *input_name(const struct arguments *arguments);

/* Reads the city, or converts it for the command `import`, and prints the reader's remarks on
 * stderr. Sets `status` to an exit status. Returns the city, which the caller frees, or NULL after
 * an error message. */
railplan_city *input_read(const struct arguments *arguments, int *status);

#endif

/* The exit statuses of the command. docs/usage.md promises these numbers, so their order is fixed.
 * Functions in src/cli return EXIT_PROVED, which is 0, for any success. */
#ifndef CLI_STATUS_H
#define CLI_STATUS_H

enum exit_status { EXIT_PROVED, EXIT_FAILED, EXIT_USAGE, EXIT_TIMED_OUT, EXIT_SIGNAL_BASE = 128 };

#endif

#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "railplan.h"

enum command { COMMAND_SOLVE = 1, COMMAND_GEN = 2, COMMAND_SCORE = 4, COMMAND_IMPORT = 8 };

struct arguments {
    enum command command;
    bool help, version;
    const char *file; /* "-" for stdin */
    bool strict;

    int threads;
    railplan_method method;
    railplan_kernel kernel;
    railplan_format format;
    const char *k_list;
    double time_limit, gap;
    bool no_lines;
    const char *output, *svg, *proof, *checkpoint;
    double save_interval;
    bool has_save_interval, stats, quiet, progress;

    uint64_t areas, seed;
    railplan_family family;

    const char *columns;
    bool has_origin, degrees;
    double origin[2], scale;

    char **lines;
    int line_count;
};

/* Both return false after saying what is wrong. */
bool arguments_parse(int argc, char **argv, struct arguments *arguments);
bool parse_line(const char *text, railplan_line *line);

/* Whether the list is well formed. Adds it to the options, if there are any. */
bool parse_k_list(const char *text, railplan_options *options);

void print_help(void);

#endif

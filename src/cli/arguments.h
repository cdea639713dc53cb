#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "railplan.h"

enum command { COMMAND_SOLVE = 1, COMMAND_GEN = 2, COMMAND_SCORE = 4, COMMAND_IMPORT = 8 };

#define STDOUT_PATH "/dev/stdout"

struct arguments {
    const char *file;                 /* "-" for stdin */
    const char *output, *svg, *proof; /* NULL if not given, and STDOUT_PATH for "-" */
    const char *checkpoint;
    const char *k_list, *columns, *lines_file;
    double time_limit, work_limit, gap, save_interval, origin[2], scale, population_scale;
    uint64_t areas, seed, range, skip;
    unsigned allowed; /* The flags of --allow. */
    char **lines;
    int line_count, line_files, threads;

    enum command command;
    railplan_method method;
    railplan_kernel kernel;
    railplan_format format;
    railplan_family family;

    bool help, version, strict, no_lines, stats, quiet, progress, degrees, repeatable, per_person;
    bool has_file, has_save_interval, has_origin;
};

/* Returns false after saying what is wrong. */
bool arguments_parse(int argc, char **argv, struct arguments *arguments);

/* Whether the list is well formed. Adds it to the options, if there are any. A range with no
 * end runs to `areas`. */
bool parse_k_list(const char *text, size_t areas, railplan_options *options);

void print_help(void);

#endif

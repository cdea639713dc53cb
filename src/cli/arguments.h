/* Parses the command line into a struct arguments, which the rest of src/cli reads. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "railplan.h"

/* Each command is a bit, so that an option can list the commands that accept it. */
enum command { COMMAND_SOLVE = 1, COMMAND_GEN = 2, COMMAND_SCORE = 4, COMMAND_IMPORT = 8 };

#define STDOUT_PATH "/dev/stdout"

struct arguments {
    char **words;                     /* the whole command line, which ends with NULL */
    const char *file;                 /* the city's path, or "-" for stdin */
    const char *output, *svg, *proof; /* NULL if not given; STDOUT_PATH for "-" */
    const char *checkpoint;
    const char *k_list, *columns, *lines_file;
    double time_limit, work_limit, gap, save_interval, origin[2], scale, population_scale;
    uint64_t areas, seed, range, skip;
    unsigned allowed; /* the RAILPLAN_IMPORT_ALLOW_ flags that --allow names */
    /* The words after FILE, such as x=3, which only `score` accepts. There are `line_count` of
     * them. `line_files` counts the uses of --lines. */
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

/* Fills `arguments` from the command line and the defaults. Its strings point into argv. Returns
 * false, after a message on stderr, if the usage is wrong. */
bool arguments_parse(int argc, char **argv, struct arguments *arguments);

/* Parses the value of -k, such as "1-10,20,38-", and returns whether it is well formed. Adds each
 * range to `options`, unless that is NULL. A range with no end runs to `areas`. */
bool parse_k_list(const char *text, size_t areas, railplan_options *options);

/* Prints the text of --help on stdout. */
void print_help(void);

#endif

/* The three commands: solve, gen and score. */
#include "cli/cli.h"

#include "cli/arguments.h"
#include "cli/message.h"
#include "cli/monitor.h"
#include "cli/picture.h"

#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

static const railplan_error NO_MEMORY = {RAILPLAN_NO_MEMORY, "out of memory"};

static int flush_output(void) {
    if (fflush(stdout) == 0 && !ferror(stdout))
        return EXIT_PROVED;
    say_cannot("write", "the output");
    return EXIT_FAILED;
}

static const char *input_name(const struct arguments *arguments) {
    return strcmp(arguments->file, "-") == 0 ? "stdin" : arguments->file;
}

/* NULL after saying what is wrong. */
static railplan_city *read_city(const struct arguments *arguments) {
    FILE *stream = strcmp(arguments->file, "-") == 0 ? stdin : fopen(arguments->file, "rb");
    if (!stream) {
        say_cannot("open", arguments->file);
        return NULL;
    }
    if (stream == stdin && isatty(STDIN_FILENO) && !arguments->quiet)
        say("waiting for input: type rows of x y population, then Ctrl-D (or see railplan --help)");
    railplan_city *city;
    railplan_error error;
    unsigned flags = arguments->strict ? RAILPLAN_READ_STRICT : 0;
    if (railplan_city_read(stream, input_name(arguments), flags, &city, &error))
        say_error(&error);
    if (stream != stdin)
        fclose(stream);
    return city;
}

static double seconds_since(const struct timespec *start) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)(now.tv_sec - start->tv_sec) + 1e-9 * (double)(now.tv_nsec - start->tv_nsec);
}

static railplan_options *options_from(const struct arguments *arguments, double seconds_spent) {
    railplan_options *options = railplan_options_new();
    if (!options)
        return NULL;
    railplan_options_set_threads(options, arguments->threads);
    railplan_options_set_method(options, arguments->method);
    railplan_options_set_kernel(options, arguments->kernel);
    if (arguments->k_list)
        parse_k_list(arguments->k_list, options);
    railplan_options_set_gap(options, arguments->gap / 100);
    railplan_options_set_time_limit(options, fmax(0, arguments->time_limit - seconds_spent));
    railplan_options_set_plans_required(options, arguments->format != RAILPLAN_FORMAT_TEXT &&
                                                     !arguments->no_lines);
    return options;
}

/* 0 unless the stream is a terminal that knows its size. */
static size_t terminal_width(FILE *stream) {
    struct winsize size;
    return ioctl(fileno(stream), TIOCGWINSZ, &size) ? 0 : size.ws_col;
}

static int deliver(const struct arguments *arguments, const railplan_result *result,
                   const railplan_city *city) {
    /* The picture goes first: a reader such as head may end the process during the results. */
    bool drawn = !arguments->svg || picture_save(arguments->svg, result, city);
    railplan_error error;
    if (railplan_result_write_with(result, city, arguments->format,
                                   arguments->no_lines ? RAILPLAN_WRITE_NO_LINES : 0,
                                   terminal_width(stdout), stdout, &error))
        return say_error(&error);
    if (arguments->stats)
        print_stats(result);
    int status = report_outcome(result);
    return drawn ? status : EXIT_FAILED;
}

static int solve_city(const struct arguments *arguments, const railplan_city *city, solver *solve,
                      double seconds_spent) {
    railplan_options *options = options_from(arguments, seconds_spent);
    if (!options)
        return say_error(&NO_MEMORY);
    struct monitor monitor;
    monitor_start(&monitor, options, arguments);
    railplan_result *result;
    railplan_error error;
    railplan_status solved = solve(city, options, &result, &error);
    monitor_clear(&monitor);
    railplan_options_free(options);
    if (solved == RAILPLAN_TOO_LARGE) {
        say("%s: %s", escape(input_name(arguments)).text, error.message);
        return EXIT_FAILED;
    }
    int status = solved ? say_error(&error) : deliver(arguments, result, city);
    railplan_result_free(result);
    return status;
}

static int run_solve(const struct arguments *arguments, solver *solve) {
    struct timespec start;
    clock_gettime(CLOCK_MONOTONIC, &start);
    if (arguments->svg && !picture_check(arguments->svg, arguments->file))
        return EXIT_FAILED;
    railplan_city *city = read_city(arguments);
    int status = city ? solve_city(arguments, city, solve, seconds_since(&start)) : EXIT_FAILED;
    railplan_city_free(city);
    return status;
}

static int run_gen(const struct arguments *arguments) {
    railplan_city *city;
    railplan_error error;
    bool failed = railplan_city_generate(arguments->family, arguments->areas, arguments->seed,
                                         &city, &error) ||
                  railplan_city_write(city, stdout, &error);
    railplan_city_free(city);
    return failed ? say_error(&error) : EXIT_PROVED;
}

static int score_lines(const struct arguments *arguments, railplan_line *lines) {
    for (int i = 0; i < arguments->line_count; i++)
        if (!parse_line(arguments->lines[i], &lines[i]))
            return EXIT_USAGE;
    railplan_city *city = read_city(arguments);
    if (!city)
        return EXIT_FAILED;
    int64_t cost;
    railplan_error error;
    bool failed = railplan_score(city, lines, (size_t)arguments->line_count, &cost, &error);
    railplan_city_free(city);
    if (failed)
        return say_error(&error);
    printf("%" PRId64 "\n", cost);
    return flush_output();
}

static int run_score(const struct arguments *arguments) {
    railplan_line *lines = calloc((size_t)arguments->line_count + 1, sizeof *lines);
    int status = lines ? score_lines(arguments, lines) : say_error(&NO_MEMORY);
    free(lines);
    return status;
}

int cli_main(int argc, char **argv, solver *solve) {
    signal(SIGXFSZ, SIG_IGN); /* so that a file size limit is a failed write like any other */
    struct arguments arguments;
    if (!arguments_parse(argc, argv, &arguments))
        return EXIT_USAGE;
    if (arguments.help)
        print_help();
    else if (arguments.version)
        printf("railplan %s\n", railplan_version());
    else if (arguments.command == COMMAND_GEN)
        return run_gen(&arguments);
    else if (arguments.command == COMMAND_SCORE)
        return run_score(&arguments);
    else
        return run_solve(&arguments, solve);
    return flush_output();
}

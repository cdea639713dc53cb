/* Each of the commands solve, gen, score and import has a run_ function here, which calls the
 * library through railplan.h. */
#include "cli/cli.h"

#include "cli/arguments.h"
#include "cli/input.h"
#include "cli/lines.h"
#include "cli/message.h"
#include "cli/monitor.h"
#include "cli/outputs.h"
#include "cli/signals.h"
#include "cli/stats.h"
#include "solve/options.h"

#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static int flush_output(void) {
    return fflush(stdout) || ferror(stdout) ? say_cannot("write", "the output") : EXIT_PROVED;
}

static bool lists_plans(const struct arguments *arguments) {
    return arguments->format != RAILPLAN_FORMAT_TEXT && !arguments->no_lines;
}

static railplan_options *options_from(const struct arguments *arguments, const railplan_city *city,
                                      double deadline) {
    railplan_options *options = railplan_options_new();
    if (!options)
        return NULL;
    railplan_options_set_threads(options, arguments->threads);
    railplan_options_set_method(options, arguments->method);
    railplan_options_set_kernel(options, arguments->kernel);
    if (arguments->k_list)
        parse_k_list(arguments->k_list, railplan_city_size(city), options);
    railplan_options_set_gap(options, arguments->gap / 100);
    railplan_options_set_time_limit(options, fmax(0, deadline - clock_seconds()));
    railplan_options_set_work_limit(options, arguments->work_limit);
    railplan_options_set_repeatable(options, arguments->repeatable);
    railplan_options_set_checkpoint(options, arguments->checkpoint, arguments->save_interval);
    railplan_options_set_plans_required(options, lists_plans(arguments));
    railplan_options_set_keep_results(options, true);
    return options;
}

/* Solves the city, and writes the proof if --proof asks for it. The solver writes the proof as it
 * searches, so the file is open for the whole solve. */
static railplan_status solve_and_prove(const struct arguments *arguments, const railplan_city *city,
                                       railplan_options *options, solver *solve,
                                       railplan_result **result, railplan_error *error) {
    railplan_file *proof = NULL;
    railplan_status status = RAILPLAN_OK;
    if (arguments->proof) {
        /* Opening the file may empty it, so the options are checked first. stdout stands in for the
         * proof's stream during that check. */
        railplan_options_set_proof(options, stdout);
        if (!(status = options_check(options, city, error)))
            status = railplan_file_open(arguments->proof, &proof, error);
    }
    if (proof)
        railplan_options_set_proof(options, railplan_file_stream(proof));
    if (!status)
        status = solve(city, options, result, error);
    if (proof && (!status || status == RAILPLAN_NOT_SAVED))
        return railplan_file_commit(proof, error) ? RAILPLAN_IO_ERROR : status;
    railplan_file_discard(proof);
    return status;
}

static int solve_city(const struct arguments *arguments, const railplan_city *city, solver *solve,
                      double deadline) {
    railplan_options *options = options_from(arguments, city, deadline);
    if (!options)
        return say_error(&(railplan_error){RAILPLAN_NO_MEMORY, "out of memory"});
    if (lists_plans(arguments) &&
        railplan_options_plan_lines(options, city) > RAILPLAN_MAX_PLAN_LINES) {
        say("%s: these plans would hold more than %d lines, too many to print at once; ask for "
            "fewer K (-k), or solve with --no-lines --checkpoint FILE, and then print any plan "
            "with -t 0 -k K --checkpoint FILE",
            escape(input_name(arguments)).text, RAILPLAN_MAX_PLAN_LINES);
        railplan_options_free(options);
        return EXIT_FAILED;
    }
    struct monitor monitor;
    monitor_start(&monitor, options, arguments, railplan_city_size(city));
    railplan_result *result = NULL;
    railplan_error error;
    railplan_status solved = solve_and_prove(arguments, city, options, solve, &result, &error);
    monitor_clear(&monitor);
    railplan_options_free(options);
    if (solved == RAILPLAN_TOO_LARGE) {
        say("%s: %s", escape(input_name(arguments)).text, error.message);
        return EXIT_FAILED;
    }
    if (!result)
        return say_error(&error);
    if (solved)
        say_error(&error);
    bool written = outputs_write(arguments, result, city);
    if (arguments->stats)
        print_stats(result, arguments);
    int outcome = report_outcome(result, arguments);
    railplan_result_free(result);
    return written && !solved ? outcome : EXIT_FAILED;
}

static int run_solve(const struct arguments *arguments, solver *solve) {
    /* The time limit includes reading the input. */
    double deadline = clock_seconds() + arguments->time_limit;
    signals_survive_closed_pipes(true);
    int status = outputs_check(arguments);
    if (status)
        return status;
    railplan_city *city = input_read(arguments, &status);
    status = city ? solve_city(arguments, city, solve, deadline) : status;
    railplan_city_free(city);
    return status;
}

static int run_gen(const struct arguments *arguments) {
    railplan_city *city;
    railplan_error error;
    bool failed = railplan_city_generate_with(arguments->family, arguments->areas, arguments->seed,
                                              (int64_t)arguments->range, &city, &error) ||
                  railplan_city_write(city, stdout, &error);
    railplan_city_free(city);
    return failed ? say_error(&error) : EXIT_PROVED;
}

static int run_import(const struct arguments *arguments) {
    int status = outputs_check(arguments);
    railplan_error error;
    railplan_city *city = status ? NULL : input_read(arguments, &status);
    if (city && railplan_city_write(city, stdout, &error))
        status = say_error(&error);
    railplan_city_free(city);
    return status;
}

static int score_lines(const struct arguments *arguments, const struct lines *lines) {
    int status;
    railplan_city *city = input_read(arguments, &status);
    if (!city)
        return status;
    int64_t cost;
    railplan_error error;
    bool failed = railplan_score(city, lines->line, lines->count, &cost, &error);
    if (!failed)
        printf("%" PRId64 "\n", cost);
    status = failed ? say_error(&error) : flush_output();
    if (!status && arguments->svg && !outputs_draw(arguments->svg, city, lines->line, lines->count))
        status = EXIT_FAILED;
    railplan_city_free(city);
    return status;
}

static int run_score(const struct arguments *arguments) {
    struct lines lines = {0};
    int status = outputs_check(arguments);
    status = status ? status : lines_gather(arguments, &lines);
    status = status ? status : score_lines(arguments, &lines);
    free(lines.line);
    return status;
}

/* Opens /dev/null on any standard descriptor that is closed. Otherwise a file such as the proof
 * could become descriptor 2 and receive the messages. Each descriptor is opened in the wrong
 * direction, so that using it still fails. */
static void fill_closed_descriptors(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

/* Checks the extra rules of railplan-mpi. The launcher connects the standard streams to pipes,
 * which hide the files behind them and any failed write. */
static bool suits_a_launcher(const struct arguments *arguments) {
    if (arguments->command != COMMAND_SOLVE)
        say("railplan-mpi only solves; use railplan for gen, score and import");
    else if (!arguments->has_file || !arguments->output)
        say("railplan-mpi needs FILE and -o FILE, because the launcher may hide a failed write; "
            "give - to use its standard input or output all the same");
    else
        return true;
    return false;
}

int cli_main(int argc, char **argv, solver *solve, bool has_launcher) {
    fill_closed_descriptors();
    /* With this signal ignored, a write past the file size limit fails like any other write. */
    signal(SIGXFSZ, SIG_IGN);
    struct arguments arguments;
    if (!arguments_parse(argc, argv, &arguments))
        return EXIT_USAGE;
    if (arguments.help)
        print_help();
    else if (arguments.version)
        printf("railplan %s\n", railplan_version());
    else if (has_launcher && !suits_a_launcher(&arguments))
        return EXIT_USAGE;
    else if (arguments.command == COMMAND_GEN)
        return run_gen(&arguments);
    else if (arguments.command == COMMAND_IMPORT)
        return run_import(&arguments);
    else if (arguments.command == COMMAND_SCORE)
        return run_score(&arguments);
    else
        return run_solve(&arguments, solve);
    return flush_output();
}

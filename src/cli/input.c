/* A repeating SIGALRM enforces the time limit, by interrupting any read that blocks. */
#include "cli/input.h"

#include "cli/message.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

/* An input is abandoned only after this long with no data, so that `gen | railplan -t 0` works. */
enum { SILENT_SECONDS = 1 };

static bool is_stdin(const struct arguments *arguments) {
    return strcmp(arguments->file, "-") == 0;
}

const char *input_name(const struct arguments *arguments) {
    return is_stdin(arguments) ? "stdin" : arguments->file;
}

static void interrupt_the_read(int number) {
    (void)number;
}

/* source_load gives up on a stream that yields nothing between two signals. So the first signal
 * comes SILENT_SECONDS before the time limit, and the others follow at that interval. */
static void start_timer(double time_limit) {
    double first = fmin(fmax(time_limit - SILENT_SECONDS, 0.01), 1e8);
    struct sigaction action = {.sa_handler = interrupt_the_read};
    sigemptyset(&action.sa_mask);
    sigaction(SIGALRM, &action, NULL);
    struct timeval delay = {(time_t)first, (suseconds_t)(fmod(first, 1) * 1e6)};
    setitimer(ITIMER_REAL,
              &(struct itimerval){.it_value = delay, .it_interval = {SILENT_SECONDS, 0}}, NULL);
}

static void stop_timer(void) {
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {0, 0}}, NULL);
    signal(SIGALRM, SIG_DFL);
}

/* Opening a named pipe waits for its writer. An interrupted open is tried once more, so that it
 * fails at the second signal, as a read does. */
static FILE *open_input(const struct arguments *arguments) {
    FILE *stream = is_stdin(arguments) ? stdin : fopen(arguments->file, "rb");
    return stream || errno != EINTR ? stream : fopen(arguments->file, "rb");
}

static railplan_status parse(const struct arguments *arguments, FILE *stream, railplan_city **city,
                             railplan_error *error) {
    if (arguments->command == COMMAND_IMPORT)
        return railplan_city_import_with(
            stream, input_name(arguments), arguments->columns,
            arguments->has_origin ? arguments->origin : NULL, arguments->scale,
            arguments->population_scale, (size_t)arguments->skip,
            arguments->allowed | (arguments->degrees ? RAILPLAN_IMPORT_DEGREES : 0), city, error);
    return railplan_city_read_with(stream, input_name(arguments),
                                   arguments->strict ? RAILPLAN_READ_STRICT : 0, arguments->threads,
                                   city, error);
}

railplan_city *input_read(const struct arguments *arguments, int *status) {
    if (is_stdin(arguments) && isatty(STDIN_FILENO) && !arguments->quiet)
        say("waiting for input: type rows of x y population, then Ctrl-D (or see railplan --help)");
    bool is_timed = isfinite(arguments->time_limit);
    if (is_timed)
        start_timer(arguments->time_limit);
    FILE *stream = open_input(arguments);
    railplan_city *city = NULL;
    railplan_error error;
    railplan_status failure = stream ? parse(arguments, stream, &city, &error)
                                     : error_from_errno(&error, "open", arguments->file);
    int reason = errno;
    if (is_timed)
        stop_timer();
    *status = failure ? EXIT_FAILED : EXIT_PROVED;
    if (failure == RAILPLAN_IO_ERROR && reason == EINTR)
        say("time limit reached while waiting for input from %s",
            escape(input_name(arguments)).text);
    else if (failure)
        *status = say_error(&error);
    for (const char *line = city ? railplan_city_remarks(city) : ""; *line;
         line = strchr(line, '\n') + 1)
        say("%.*s", (int)strcspn(line, "\n"), line);
    if (stream && stream != stdin)
        fclose(stream);
    return city;
}

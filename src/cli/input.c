#include "cli/input.h"

#include "cli/message.h"
#include "cli/status.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* Seconds of silence that are borne even past the limit, so that `gen | railplan -t 0` works. */
static const double PATIENCE = 1;

double seconds_running(void) {
    static struct timespec start;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    if (!start.tv_sec && !start.tv_nsec)
        start = now;
    return (double)(now.tv_sec - start.tv_sec) + 1e-9 * (double)(now.tv_nsec - start.tv_nsec);
}

static bool is_stdin(const struct arguments *arguments) {
    return strcmp(arguments->file, "-") == 0;
}

const char *input_name(const struct arguments *arguments) {
    return is_stdin(arguments) ? "stdin" : arguments->file;
}

/* Reads to the end, or to a byte past the limit on input. Returns the size, or -1 after saying what
 * is wrong. */
static ssize_t read_in_time(const struct arguments *arguments, int descriptor, char **buffer) {
    ssize_t size = 0, room = 0, got = 1;
    while (got && size <= RAILPLAN_MAX_INPUT_BYTES) {
        if (size == room) {
            room = room < RAILPLAN_MAX_INPUT_BYTES / 4 ? 2 * room + 65536
                                                       : RAILPLAN_MAX_INPUT_BYTES + 1;
            char *grown = realloc(*buffer, (size_t)room);
            if (!grown) {
                say("out of memory");
                return -1;
            }
            *buffer = grown;
        }
        double wait = fmin(fmax(arguments->time_limit - seconds_running(), PATIENCE), 1e6);
        if (!poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, (int)(wait * 1000))) {
            say("time limit reached while waiting for input from %s",
                escape(input_name(arguments)).text);
            return -1;
        }
        got = read(descriptor, *buffer + size, (size_t)(room - size));
        if (got < 0 && errno != EAGAIN && errno != EINTR) {
            say_cannot("read", input_name(arguments));
            return -1;
        }
        size += got > 0 ? got : 0;
    }
    return size;
}

static FILE *open_in_time(const struct arguments *arguments, char **buffer) {
    int descriptor =
        is_stdin(arguments) ? dup(STDIN_FILENO) : open(arguments->file, O_RDONLY | O_NONBLOCK);
    FILE *stream = NULL;
    ssize_t size = 0;
    if (descriptor >= 0 && (size = read_in_time(arguments, descriptor, buffer)) >= 0)
        stream = size ? fmemopen(*buffer, (size_t)size, "r") : fopen("/dev/null", "r");
    if (!stream && size >= 0)
        say_cannot("open", input_name(arguments));
    if (descriptor >= 0)
        close(descriptor);
    return stream;
}

static FILE *open_input(const struct arguments *arguments, char **buffer) {
    struct stat file;
    bool found = !(is_stdin(arguments) ? fstat(STDIN_FILENO, &file) : stat(arguments->file, &file));
    if (found && !S_ISREG(file.st_mode) && isfinite(arguments->time_limit))
        return open_in_time(arguments, buffer);
    FILE *stream = is_stdin(arguments) ? stdin : fopen(arguments->file, "rb");
    if (!stream)
        say_cannot("open", arguments->file);
    return stream;
}

static railplan_status parse(const struct arguments *arguments, FILE *stream, railplan_city **city,
                             railplan_error *error) {
    if (arguments->command == COMMAND_IMPORT)
        return railplan_city_import_with(
            stream, input_name(arguments), arguments->columns,
            arguments->has_origin ? arguments->origin : NULL, arguments->scale,
            arguments->population_scale, (size_t)arguments->skip,
            arguments->degrees ? RAILPLAN_IMPORT_DEGREES : 0, city, error);
    return railplan_city_read_with(stream, input_name(arguments),
                                   arguments->strict ? RAILPLAN_READ_STRICT : 0, arguments->threads,
                                   city, error);
}

railplan_city *input_read(const struct arguments *arguments, int *status) {
    if (is_stdin(arguments) && isatty(STDIN_FILENO) && !arguments->quiet)
        say("waiting for input: type rows of x y population, then Ctrl-D (or see railplan --help)");
    char *buffer = NULL;
    FILE *stream = open_input(arguments, &buffer);
    railplan_city *city = NULL;
    railplan_error error;
    *status = !stream                                   ? EXIT_FAILED
              : parse(arguments, stream, &city, &error) ? say_error(&error)
                                                        : EXIT_PROVED;
    for (const char *line = city ? railplan_city_remarks(city) : ""; *line;
         line = strchr(line, '\n') + 1)
        say("%.*s", (int)strcspn(line, "\n"), line);
    if (stream && stream != stdin)
        fclose(stream);
    free(buffer);
    return city;
}

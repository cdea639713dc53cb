#include "cli/outputs.h"

#include "cli/message.h"
#include "cli/signals.h"
#include "cli/status.h"

#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

static bool same_plain_file(const struct stat *a, const struct stat *b) {
    return S_ISREG(a->st_mode) && a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_input(const char *path, const char *input_path) {
    struct stat file, input;
    int failed = strcmp(input_path, "-") ? stat(input_path, &input) : fstat(STDIN_FILENO, &input);
    return !failed && !stat(path, &file) && same_plain_file(&file, &input);
}

/* Finds the folder that holds the path, and returns the name within it. NULL if there is none. */
static const char *place_of(const char *path, struct stat *folder) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    char text[4096];
    snprintf(text, sizeof text, "%.*s.", (int)(name - path), path);
    return stat(text, folder) ? NULL : name;
}

static bool collide(const char *path, const char *other_path) {
    struct stat a, b;
    if (!stat(path, &a))
        return strncmp(path, "/dev/", 5) != 0 && !stat(other_path, &b) && same_plain_file(&a, &b);
    const char *name = place_of(path, &a), *other_name = place_of(other_path, &b);
    return name && other_name && !strcmp(name, other_name) && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

/* To open a pipe would wait for its reader, and to close it would send that reader away. */
static bool can_write(const char *path) {
    struct stat pipe;
    if (!stat(path, &pipe) && S_ISFIFO(pipe.st_mode))
        return true;
    railplan_file *file;
    railplan_error error;
    if (railplan_file_open(path, &file, &error))
        say_error(&error);
    railplan_file_discard(file);
    return file != NULL;
}

static void warn_of_suffix(const char *path) {
    static const char *const suffixes[] = {".png", ".jpg", ".jpeg", ".gif",  ".pdf", ".webp",
                                           ".bmp", ".eps", ".tif",  ".tiff", NULL};
    const char *dot = path ? strrchr(path, '.') : NULL;
    for (const char *const *suffix = suffixes; dot && *suffix; suffix++)
        if (!strcasecmp(dot, *suffix))
            say("warning: the picture is SVG, whatever the name %s says", escape(path).text);
}

/* No path stands for the results' usual place. */
static bool is_stdout(const char *path) {
    struct stat file, out;
    if (!path || !strcmp(path, STDOUT_PATH))
        return true;
    return !stat(path, &file) && !fstat(STDOUT_FILENO, &out) && file.st_dev == out.st_dev &&
           file.st_ino == out.st_ino && (!S_ISCHR(out.st_mode) || isatty(STDOUT_FILENO));
}

static int side_files_on_stdout(const struct arguments *arguments) {
    return (arguments->svg && is_stdout(arguments->svg)) +
           (arguments->proof && is_stdout(arguments->proof));
}

int outputs_check(const struct arguments *arguments) {
    if (arguments->has_dash && is_stdout(arguments->output) + side_files_on_stdout(arguments) > 1) {
        say("cannot write two things to standard output; name a file for %s",
            arguments->command == COMMAND_SCORE ? "--svg" : "all but one of -o, --svg and --proof");
        return EXIT_FAILED;
    }
    /* The library checks the last one itself. */
    const char *paths[] = {arguments->output, arguments->svg, arguments->proof,
                           arguments->checkpoint};
    const int count = sizeof paths / sizeof *paths;
    for (int i = 0; i < count; i++) {
        if (!paths[i])
            continue;
        if (is_input(paths[i], arguments->file) ||
            (arguments->lines_file && is_input(paths[i], arguments->lines_file))) {
            say("cannot write %s: it is the input", escape(paths[i]).text);
            return EXIT_FAILED;
        }
        for (int earlier = 0; earlier < i; earlier++)
            if (paths[earlier] && collide(paths[i], paths[earlier])) {
                say("cannot write %s: two options name it", escape(paths[i]).text);
                return EXIT_FAILED;
            }
        if (i < count - 1 && !can_write(paths[i]))
            return EXIT_FAILED;
    }
    warn_of_suffix(arguments->svg);
    if (arguments->per_person && arguments->format == RAILPLAN_FORMAT_TEXT)
        say("warning: --per-person adds nothing to bare costs; use -f table, csv or json");
    if (arguments->proof && arguments->checkpoint && access(arguments->checkpoint, F_OK))
        say("warning: only this first run can write a proof; to resume, leave out --proof");
    return EXIT_PROVED;
}

size_t terminal_width(FILE *stream) {
    struct winsize size;
    return ioctl(fileno(stream), TIOCGWINSZ, &size) ? 0 : size.ws_col;
}

struct writing {
    const railplan_result *result;
    const railplan_city *city;
    railplan_format format;
    unsigned flags;
    const railplan_line *lines; /* to draw, if there is no result */
    size_t line_count;
};

static railplan_status write_on(FILE *stream, const struct writing *what, railplan_error *error) {
    if (!what->result)
        return railplan_lines_draw(what->city, what->lines, what->line_count, stream, error);
    return railplan_result_write_with(what->result, what->city, what->format, what->flags,
                                      terminal_width(stream), stream, error);
}

/* To stdout if there is no path. Only a reader of stdout may end the process by leaving, and not
 * after a stop signal, which a shell sends to the whole pipeline. */
static bool write_to(const char *path, const struct writing *what) {
    railplan_file *file = NULL;
    railplan_error error;
    signals_survive_closed_pipes(!is_stdout(path) || signal_caught());
    railplan_status status = path ? railplan_file_open(path, &file, &error) : RAILPLAN_OK;
    if (!status)
        status = write_on(file ? railplan_file_stream(file) : stdout, what, &error);
    if (file && (!status || ferror(railplan_file_stream(file)))) /* whose message names the path */
        status = railplan_file_commit(file, &error);
    else
        railplan_file_discard(file);
    signals_survive_closed_pipes(true);
    if (status)
        say_error(&error);
    return !status;
}

/* If their file fails, the results go to a stream that holds nothing else. */
static bool write_results(const struct arguments *arguments, const struct writing *results) {
    if (write_to(arguments->output, results))
        return true;
    if (is_stdout(arguments->output) && !signal_caught())
        return false;
    bool stdout_taken = is_stdout(arguments->output) || side_files_on_stdout(arguments);
    say("writing the results to standard %s instead", stdout_taken ? "error" : "output");
    railplan_error error;
    if (write_on(stdout_taken ? stderr : stdout, results, &error))
        say_error(&error);
    return false;
}

bool outputs_draw(const char *path, const railplan_city *city, const railplan_line *lines,
                  size_t count) {
    return write_to(path, &(struct writing){.city = city, .lines = lines, .line_count = count});
}

static unsigned flags_for(const struct arguments *arguments, const railplan_result *result) {
    bool has_one_k = railplan_result_first_k(result) == railplan_result_last_k(result);
    return RAILPLAN_WRITE_POPULATION | (has_one_k ? RAILPLAN_WRITE_WRAP : 0) |
           (arguments->no_lines ? RAILPLAN_WRITE_NO_LINES : 0) |
           (arguments->per_person ? RAILPLAN_WRITE_PER_PERSON : 0);
}

bool outputs_write(const struct arguments *arguments, const railplan_result *result,
                   const railplan_city *city) {
    const struct writing picture = {result, city, .format = RAILPLAN_FORMAT_SVG};
    const struct writing results = {result, city, arguments->format,
                                    .flags = flags_for(arguments, result)};
    /* What goes to stdout goes last, since a reader such as head may end the process. */
    bool picture_first = arguments->svg && is_stdout(arguments->output);
    bool drawn = !picture_first || write_to(arguments->svg, &picture);
    bool written = write_results(arguments, &results);
    if (arguments->svg && !picture_first)
        drawn = write_to(arguments->svg, &picture);
    return drawn && written;
}

/* Files are written through railplan_file, which replaces a file only once the new contents are
 * whole. */
#include "cli/outputs.h"

#include "cli/message.h"
#include "cli/signals.h"
#include "store/file.h"
#include "store/path.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* A file that the command reads or writes. If `path` is NULL, the file is the standard stream
 * `descriptor`. `role` names the file in messages. */
struct use {
    const char *role, *path;
    int descriptor;
};

static struct use input_use(const char *role, const char *path) {
    return (struct use){role, strcmp(path, "-") ? path : NULL, STDIN_FILENO};
}

static struct use output_use(const char *role, const char *path) {
    return (struct use){role, path && strcmp(path, STDOUT_PATH) != 0 ? path : NULL, STDOUT_FILENO};
}

static bool find_file(struct use use, struct stat *file) {
    return !(use.path ? stat(use.path, file) : fstat(use.descriptor, file));
}

/* Returns whether writing `output` would spoil `other`. Several outputs may share /dev/null, and a
 * terminal or socket may be both an input and an output. */
static bool collide(struct use output, struct use other, bool other_is_input) {
    struct stat a, b, null;
    if (!find_file(output, &a) || !find_file(other, &b))
        return !other_is_input && output.path && other.path && paths_meet(output.path, other.path);
    bool is_null = !stat("/dev/null", &null) && is_same_file(&a, &null);
    return is_same_file(&a, &b) && (other_is_input ? S_ISREG(a.st_mode) : !is_null);
}

static bool files_are_distinct(const struct arguments *arguments) {
    struct use uses[6] = {input_use("the input", arguments->file)};
    int count = 1;
    if (arguments->lines_file)
        uses[count++] = input_use("the input", arguments->lines_file);
    int inputs = count;
    uses[count++] = output_use("the results", arguments->output);
    if (arguments->svg)
        uses[count++] = output_use("the picture", arguments->svg);
    if (arguments->proof)
        uses[count++] = output_use("the proof", arguments->proof);
    if (arguments->checkpoint)
        uses[count++] = output_use("the checkpoint", arguments->checkpoint);
    for (int i = inputs; i < count; i++)
        for (int earlier = 0; earlier < i; earlier++)
            if (collide(uses[i], uses[earlier], earlier < inputs)) {
                say("cannot write %s to %s: that is also the file of %s; name another",
                    uses[i].role, uses[i].path ? escape(uses[i].path).text : "standard output",
                    uses[earlier].role);
                return false;
            }
    return true;
}

/* A NULL path means stdout, where the results go by default. */
static bool is_stdout(const char *path) {
    return !path || !strcmp(path, STDOUT_PATH) || path_names(path, STDOUT_FILENO);
}

static bool can_write(const char *path) {
    railplan_error error;
    bool failed = !is_stdout(path) && file_check_writable(path, &error);
    if (failed)
        say_error(&error);
    return !failed;
}

/* A run with a time or work limit of 0 can only print what its checkpoint holds. If the
 * checkpoint's name were mistyped, the run would overwrite good results with rough ones. */
static bool has_needed_checkpoint(const struct arguments *arguments) {
    if (!arguments->checkpoint || (arguments->time_limit && arguments->work_limit) ||
        !access(arguments->checkpoint, F_OK))
        return true;
    say("cannot read the checkpoint %s: %s; with a limit of 0 there is nothing else to print",
        escape(arguments->checkpoint).text, strerror(errno));
    return false;
}

static void warn_of_suffix(const char *path) {
    static const char *const suffixes[] = {".png", ".jpg", ".jpeg", ".gif",  ".pdf", ".webp",
                                           ".bmp", ".eps", ".tif",  ".tiff", NULL};
    const char *dot = path ? strrchr(path, '.') : NULL;
    for (const char *const *suffix = suffixes; dot && *suffix; suffix++)
        if (!strcasecmp(dot, *suffix))
            say("warning: the picture is SVG, whatever the name %s says", escape(path).text);
}

/* Returns whether the picture or the proof goes to stdout. */
static bool has_side_file_on_stdout(const struct arguments *arguments) {
    return (arguments->svg && is_stdout(arguments->svg)) ||
           (arguments->proof && is_stdout(arguments->proof));
}

int outputs_check(const struct arguments *arguments) {
    if (!files_are_distinct(arguments) || !has_needed_checkpoint(arguments) ||
        !can_write(arguments->output) || !can_write(arguments->svg) || !can_write(arguments->proof))
        return EXIT_FAILED;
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
    const railplan_line *lines; /* the lines to draw if `result` is NULL */
    size_t line_count;
};

static railplan_status write_on(FILE *stream, const struct writing *what, railplan_error *error) {
    if (!what->result)
        return railplan_lines_draw(what->city, what->lines, what->line_count, stream, error);
    return railplan_result_write_with(what->result, what->city, what->format, what->flags,
                                      terminal_width(stream), stream, error);
}

/* Writes to `path`, or to stdout if that is NULL. A closed pipe ends the process only if the pipe
 * is stdout and no stop signal has come. A shell sends Ctrl-C to the whole pipeline, so the reader
 * may be gone although the user still wants the results. */
static bool write_to(const char *path, const struct writing *what) {
    railplan_file *file = NULL;
    railplan_error error;
    signals_survive_closed_pipes(!is_stdout(path) || signal_caught());
    railplan_status status =
        is_stdout(path) ? RAILPLAN_OK : railplan_file_open(path, &file, &error);
    if (!status)
        status = write_on(file ? railplan_file_stream(file) : stdout, what, &error);
    /* A failed write goes to railplan_file_commit too, because its error message names the path. */
    if (file && (!status || ferror(railplan_file_stream(file))))
        status = railplan_file_commit(file, &error);
    else
        railplan_file_discard(file);
    signals_survive_closed_pipes(true);
    if (status)
        say_error(&error);
    return !status;
}

/* Writes the results. If their file fails, they go to a standard stream that holds no other output,
 * so that they are not lost. The function then still returns false. */
static bool write_results(const struct arguments *arguments, const struct writing *results) {
    if (write_to(arguments->output, results))
        return true;
    if (is_stdout(arguments->output) && !signal_caught())
        return false;
    bool stdout_taken = is_stdout(arguments->output) || has_side_file_on_stdout(arguments);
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
    /* Results on stdout are written last, since a reader such as head may end the process by
     * closing the pipe. */
    bool picture_first = arguments->svg && is_stdout(arguments->output);
    bool drawn = !picture_first || write_to(arguments->svg, &picture);
    bool written = write_results(arguments, &results);
    if (arguments->svg && !picture_first)
        drawn = write_to(arguments->svg, &picture);
    return drawn && written;
}

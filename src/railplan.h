/* railplan: the K new railroads that minimise total walking, for every K.
 *
 * Build a city, solve it, read the result. The library has no global settings, never exits, and
 * writes only to streams and files that it is given. Any number of threads may call it at once, and
 * may share a city, options or a result so long as none of them changes or frees it.
 *
 * A function that can fail returns a status and, unless `error` is NULL, describes the failure
 * there. Its object output is then NULL, except under railplan_options_set_keep_results. Every
 * *_free function accepts NULL.
 *
 * Later releases may add functions, enumerators, and fields at the end of railplan_progress. */
#ifndef RAILPLAN_H
#define RAILPLAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define RAILPLAN_VERSION "1.3.0"

#define RAILPLAN_MAX_AREAS 10000000
#define RAILPLAN_MAX_ENUMERATE_AREAS 40
#define RAILPLAN_MAX_COORDINATE 1000000000
#define RAILPLAN_MAX_POPULATION 1000000000
#define RAILPLAN_MAX_COST ((INT64_C(1) << 62) - 1) /* with no new railroad */
#define RAILPLAN_MAX_THREADS 4096
#define RAILPLAN_MAX_INPUT_BYTES 1073741824
#define RAILPLAN_MAX_PLAN_LINES 8388608 /* the sum of the K whose plans are written at once */

/* The version of the library in use, which may be newer than RAILPLAN_VERSION. */
const char *railplan_version(void);

/* ---- Errors ---- */

typedef enum railplan_status {
    RAILPLAN_OK = 0,
    RAILPLAN_BAD_INPUT = 1,    /* the areas are malformed or past a limit */
    RAILPLAN_BAD_ARGUMENT = 2, /* an option or argument is invalid */
    RAILPLAN_NO_MEMORY = 3,
    RAILPLAN_IO_ERROR = 4,
    RAILPLAN_TOO_LARGE = 5,      /* the input is valid, but too large for these options */
    RAILPLAN_NOT_LOCKED = 6,     /* only a warning: another run could use the checkpoint too */
    RAILPLAN_PROOF_LOST = 7,     /* only a warning: the solve goes on, and will end in a failure */
    RAILPLAN_INTERNAL_ERROR = 8, /* a check on the solver failed, so there is no result */
    RAILPLAN_NOT_SAVED = 9       /* the result is sound, but the checkpoint does not hold it */
} railplan_status;

typedef struct railplan_error {
    railplan_status status;
    char message[1024]; /* one line, with no control bytes */
} railplan_error;

/* Copies `length` bytes of untrusted text for use in a message: control bytes and invalid UTF-8
 * become \xNN, and what does not fit in `size` (at least 8) becomes "...". Returns `out`. */
char *railplan_escape(char *out, size_t size, const char *text, size_t length);

/* ---- Cities ---- */

typedef struct railplan_city railplan_city;

typedef struct railplan_area {
    int64_t x, y, population;
} railplan_area;

typedef enum railplan_family {
    RAILPLAN_FAMILY_UNIFORM = 0,
    RAILPLAN_FAMILY_EQUAL = 1,
    RAILPLAN_FAMILY_CLUSTER = 2,
    RAILPLAN_FAMILY_LATTICE = 3,
    RAILPLAN_FAMILY_DIAGONAL = 4,
    RAILPLAN_FAMILY_SKEWED = 5,
    RAILPLAN_FAMILY_LADDER = 6
} railplan_family;

/* Flags for railplan_city_read. */
#define RAILPLAN_READ_STRICT 1U /* the contest's format and limits only */

/* Copies three arrays of `count` values each. */
railplan_status railplan_city_new(size_t count, const int64_t *x, const int64_t *y,
                                  const int64_t *population, railplan_city **city,
                                  railplan_error *error);

/* Reads the contest's format, CSV or TSV to the end of `stream`. Messages call it `name`. */
railplan_status railplan_city_read(FILE *stream, const char *name, unsigned flags,
                                   railplan_city **city, railplan_error *error);

/* The same, but a long table is read on up to `threads` threads, or with 0 on all the CPUs. */
railplan_status railplan_city_read_with(FILE *stream, const char *name, unsigned flags, int threads,
                                        railplan_city **city, railplan_error *error);

/* Flags for railplan_city_import. */
#define RAILPLAN_IMPORT_DEGREES 1U /* x is longitude and y latitude; the unit becomes the metre */
/* An import refuses a conversion that would change the city. Each of these passes one refusal. */
#define RAILPLAN_IMPORT_ALLOW_ROUNDING 2U   /* of places or populations, by over 0.1% */
#define RAILPLAN_IMPORT_ALLOW_DISTORTION 4U /* of east-west distances in degrees, by over 2% */
#define RAILPLAN_IMPORT_ALLOW_ZERO 8U       /* an area at longitude 0 and latitude 0 */
#define RAILPLAN_IMPORT_ALLOW_TOTALS 16U    /* a row that looks like the sum of the others */

/* Reads what needs a decision, and TSPLIB or CVRPLIB coordinates. `columns` is "X,Y" or "X,Y,P", as
 * names or numbers from 1, or NULL to find them. With no P each population is 1. Each coordinate
 * becomes (value - origin) * scale, rounded. `origin` is NULL for 0, 0, but not with degrees. */
railplan_status railplan_city_import(FILE *stream, const char *name, const char *columns,
                                     const double origin[2], double scale, unsigned flags,
                                     railplan_city **city, railplan_error *error);

/* The same, but each population is multiplied by `population_scale` before it is rounded, and the
 * first `skip` lines are ignored. */
railplan_status railplan_city_import_with(FILE *stream, const char *name, const char *columns,
                                          const double origin[2], double scale,
                                          double population_scale, size_t skip, unsigned flags,
                                          railplan_city **city, railplan_error *error);

/* An import's summary for the user, as whole lines: the columns, extent and rounding. It is "" for
 * any other city, and lasts as long as the city. */
const char *railplan_city_remarks(const railplan_city *city);

/* Makes a random city, the same on every platform for the same arguments. */
railplan_status railplan_city_generate(railplan_family family, size_t count, uint64_t seed,
                                       railplan_city **city, railplan_error *error);

/* The same, but with coordinates from -`range` to `range`, where the other has 10,000. It refuses a
 * range that is too narrow for distinct locations, or so wide that the cost would pass
 * RAILPLAN_MAX_COST. The family lattice takes no other range. */
railplan_status railplan_city_generate_with(railplan_family family, size_t count, uint64_t seed,
                                            int64_t range, railplan_city **city,
                                            railplan_error *error);

/* Writes the contest's format and flushes the stream. */
railplan_status railplan_city_write(const railplan_city *city, FILE *stream, railplan_error *error);

size_t railplan_city_size(const railplan_city *city);

/* All zeros when there is no such area. */
railplan_area railplan_city_area(const railplan_city *city, size_t index);

void railplan_city_free(railplan_city *city);

/* ---- Lines ---- */

typedef enum railplan_axis {
    RAILPLAN_VERTICAL = 0,  /* the line x = at */
    RAILPLAN_HORIZONTAL = 1 /* the line y = at */
} railplan_axis;

typedef struct railplan_line {
    railplan_axis axis;
    int64_t at;
} railplan_line;

/* The cost of any lines within the coordinate limit, by the definition and without the solver. */
railplan_status railplan_score(const railplan_city *city, const railplan_line *lines, size_t count,
                               int64_t *cost, railplan_error *error);

/* ---- Options ---- */

typedef struct railplan_options railplan_options;

typedef enum railplan_method {
    RAILPLAN_METHOD_AUTO = 0, /* a checkpoint's, else enumerate up to 15 areas and bound above */
    RAILPLAN_METHOD_ENUMERATE = 1,
    RAILPLAN_METHOD_BOUND = 2
} railplan_method;

typedef enum railplan_kernel {
    RAILPLAN_KERNEL_AUTO = 0, /* the widest that the CPU supports */
    RAILPLAN_KERNEL_PORTABLE = 1,
    RAILPLAN_KERNEL_AVX2 = 2,
    RAILPLAN_KERNEL_AVX512 = 3
} railplan_kernel;

/* Names as the command spells them, or NULL for an unknown value. */
const char *railplan_method_name(railplan_method method);
const char *railplan_kernel_name(railplan_kernel kernel);
const char *railplan_family_name(railplan_family family);

bool railplan_kernel_supported(railplan_kernel kernel);

/* The CPUs that this process may use, given its affinity and cgroup quota. */
int railplan_available_cpus(void);

typedef struct railplan_progress {
    railplan_method method;
    double seconds;       /* since the solve began */
    double fraction_done; /* of the assignments for enumerate, of the K asked for bound */
    size_t asked, proved; /* numbers of K */
    double worst_gap;     /* the largest (cost - lower bound) / cost */
    double median_gap;    /* as railplan_result_median_gap gives it */
    uint64_t proof_bytes; /* so far */
    size_t costly;        /* how many of the K asked for cost anything */
    size_t unfinished;    /* how many of those are neither proved nor within the gap that was set */
    size_t last_unfinished,
        worst_k; /* the highest of these K, and the one of the worst gap; or 0 */
} railplan_progress;

/* Called on any of the solver's threads, one call at a time, and at most every 20 ms. With millions
 * of areas, calls can be a second or two apart. Returns true to go on and false to cancel. */
typedef bool (*railplan_progress_fn)(const railplan_progress *progress, void *context);

/* Default options, or NULL when memory runs out. railplan_solve checks the values set. */
railplan_options *railplan_options_new(void);
void railplan_options_free(railplan_options *options);

/* The most threads to use. The default, 0, means railplan_available_cpus(). A small city gets
 * fewer, unless both this and RAILPLAN_METHOD_ENUMERATE are set. */
void railplan_options_set_threads(railplan_options *options, int threads);
void railplan_options_set_method(railplan_options *options, railplan_method method);
void railplan_options_set_kernel(railplan_options *options, railplan_kernel kernel);

/* Solves first..last, both included and at most the number of areas. The default is every K. */
void railplan_options_set_k_range(railplan_options *options, size_t first, size_t last);

/* Adds first..last to the K to solve. The first call of either function replaces the default. */
void railplan_options_add_k_range(railplan_options *options, size_t first, size_t last);

/* The sum of the K to solve, to compare with RAILPLAN_MAX_PLAN_LINES before a long solve. It is 0
 * if railplan_solve would fail on them. */
uint64_t railplan_options_plan_lines(const railplan_options *options, const railplan_city *city);

/* A K is finished once its gap, (cost - lower bound) / cost, is at most this: from 0, the default,
 * to 1. */
void railplan_options_set_gap(railplan_options *options, double gap);

/* Wall-clock seconds, 0 or more. The default, INFINITY, means no limit. */
void railplan_options_set_time_limit(railplan_options *options, double seconds);

/* With `repeatable` true, the same city, options and number of threads give the same result,
 * whatever the machine, its load and the kernel, unless the time limit or the callback ends the
 * solve. Set the threads too, since their default is the machine's. The default is false. */
void railplan_options_set_repeatable(railplan_options *options, bool repeatable);

/* Ends the solve after this much work, 0 or more, and makes it repeatable. A unit is about a second
 * of one core, summed over the threads. The default, INFINITY, means no limit. */
void railplan_options_set_work_limit(railplan_options *options, double work);

/* Every K has its plan. But a checkpoint of release 1.1.0 or before kept only a spread of them if
 * they exceeded RAILPLAN_MAX_PLAN_LINES. With `required` false, a solve as large takes its costs
 * too, where they are better, and such a K then has no plan. The default is true. */
void railplan_options_set_plans_required(railplan_options *options, bool required);

void railplan_options_set_progress(railplan_options *options, railplan_progress_fn callback,
                                   void *context);

/* Resumes from this file if it exists, and saves to it every `seconds` and at any end. The path is
 * copied, and NULL, the default, means none. It serves any K, and keeps what it holds of others. A
 * file that is damaged, newer, in use, or for another city or method fails the solve and is left
 * untouched. */
void railplan_options_set_checkpoint(railplan_options *options, const char *path, double seconds);

/* Called, on any of the solver's threads, when a save fails or the checkpoint's file system has no
 * locks. The run goes on. */
typedef void (*railplan_warning_fn)(const railplan_error *warning, void *context);
void railplan_options_set_warning(railplan_options *options, railplan_warning_fn callback,
                                  void *context);

/* Also writes what railplan-check needs to the stream, and flushes it. This takes the method bound,
 * which auto then chooses, and no checkpoint to resume from. */
void railplan_options_set_proof(railplan_options *options, FILE *stream);

/* By default a solve that fails gives no result. With `keep` true, one that runs out of memory once
 * it has plans, or cannot write its proof, returns that failure and its result too. The search then
 * goes on without the proof, after a warning. One whose last save misses the checkpoint returns
 * RAILPLAN_NOT_SAVED and its result; without `keep` it succeeds after a warning. */
void railplan_options_set_keep_results(railplan_options *options, bool keep);

/* ---- Solving ---- */

typedef struct railplan_result railplan_result;

typedef enum railplan_outcome {
    RAILPLAN_PROVED = 0, /* every K asked for is optimal */
    RAILPLAN_TIMED_OUT = 1,
    RAILPLAN_CANCELLED = 2,
    RAILPLAN_WITHIN_GAP = 3, /* not all proved, but all within the gap that was set */
    RAILPLAN_WORK_LIMIT_REACHED = 4,
    RAILPLAN_STALLED = 5 /* the city is too large for the solve to get any further */
} railplan_outcome;

/* `options` may be NULL for the defaults. A run that meets a limit or is cancelled still succeeds,
 * with a real plan's cost and a valid lower bound for every K asked for. */
railplan_status railplan_solve(const railplan_city *city, const railplan_options *options,
                               railplan_result **result, railplan_error *error);

void railplan_result_free(railplan_result *result);

/* Whether the city has the areas that were solved, in any order. */
bool railplan_result_is_for(const railplan_result *result, const railplan_city *city);

railplan_outcome railplan_result_outcome(const railplan_result *result);
size_t railplan_result_first_k(const railplan_result *result);
size_t railplan_result_last_k(const railplan_result *result);
bool railplan_result_asked(const railplan_result *result, size_t k);

/* For a K that was not asked for, these give -1, -1, false and NAN. */
int64_t railplan_result_cost(const railplan_result *result, size_t k);
int64_t railplan_result_lower_bound(const railplan_result *result, size_t k);
bool railplan_result_optimal(const railplan_result *result, size_t k);
double railplan_result_gap(const railplan_result *result, size_t k); /* as in railplan_progress */

/* Among the K asked for that cost anything, rounded up to 0.01% but not past the worst. */
double railplan_result_median_gap(const railplan_result *result);

/* False for a K that was not asked for, and see railplan_options_set_plans_required. */
bool railplan_result_has_plan(const railplan_result *result, size_t k);

/* Returns the number of lines in the plan, at most k, and stores the first `capacity` of them:
 * vertical before horizontal, each in rising order. */
size_t railplan_result_lines(const railplan_result *result, size_t k, railplan_line *lines,
                             size_t capacity);

/* ---- Statistics ---- */

typedef enum railplan_count {
    RAILPLAN_COUNT_THREADS = 0,    /* that ran, which small jobs keep below the number allowed */
    RAILPLAN_COUNT_LEAVES = 1,     /* enumerate: assignments evaluated */
    RAILPLAN_COUNT_NODES = 2,      /* bound: tree nodes */
    RAILPLAN_COUNT_ITERATIONS = 3, /* bound: price updates */
    RAILPLAN_COUNT_HARDEST_K = 4,  /* bound: the K that took most work */
    RAILPLAN_COUNT_HARDEST_K_NODES = 5,
    RAILPLAN_COUNT_SEARCHED_K = 6,       /* bound: how many K had a tree of their own */
    RAILPLAN_COUNT_LOCK_NANOSECONDS = 7, /* bound: for how long the queue of jobs was locked */
    RAILPLAN_COUNT_TASKS = 8,            /* enumerate: how many the assignments are split into */
    RAILPLAN_COUNT_SAVES = 9,            /* of the checkpoint */
    RAILPLAN_COUNT_SAVE_NANOSECONDS = 10,
    RAILPLAN_COUNT_LOAD_NANOSECONDS = 11,
    RAILPLAN_COUNT_THREADS_THAT_FIT = 12, /* bound: in memory, or 0 if all that were allowed do */
    RAILPLAN_COUNT_MEMORY_BUDGET = 13,    /* bound: the bytes that the run may touch */
    RAILPLAN_COUNT_WORK = 14,             /* in billionths of the unit of the work limit */
    RAILPLAN_COUNT_THREADS_TRIED = 15,    /* that the solve tried to start */
    RAILPLAN_COUNTS /* how many counts this release has; later ones go before it */
} railplan_count;

railplan_method railplan_result_method(const railplan_result *result);
railplan_kernel railplan_result_kernel(const railplan_result *result);
double railplan_result_seconds(const railplan_result *result);
uint64_t railplan_result_count(const railplan_result *result, railplan_count which);
uint64_t railplan_result_worker_tasks(const railplan_result *result, size_t worker);

/* ---- Writing results ---- */

typedef enum railplan_format {
    RAILPLAN_FORMAT_TEXT = 0,
    RAILPLAN_FORMAT_TABLE = 1, /* this and the next two list up to RAILPLAN_MAX_PLAN_LINES lines */
    RAILPLAN_FORMAT_CSV = 2,
    RAILPLAN_FORMAT_JSON = 3,
    RAILPLAN_FORMAT_SVG = 4
} railplan_format;

/* Writes the result of solving `city` and flushes the stream. Another city is refused. The locale
 * has no effect. */
railplan_status railplan_result_write(const railplan_result *result, const railplan_city *city,
                                      railplan_format format, FILE *stream, railplan_error *error);

/* Flags for railplan_result_write_with. */
#define RAILPLAN_WRITE_NO_LINES 1U   /* leave the plans out of a table, CSV or JSON */
#define RAILPLAN_WRITE_PER_PERSON 2U /* add mean_walk to a table, CSV or JSON; needs the city */
#define RAILPLAN_WRITE_POPULATION 4U /* add the city's total population to JSON */
#define RAILPLAN_WRITE_WRAP 8U       /* a table's plans go on in further rows, and are not cut */

/* The same with flags. Unless `width` is 0, the rows of a table are cut to that many columns. */
railplan_status railplan_result_write_with(const railplan_result *result, const railplan_city *city,
                                           railplan_format format, unsigned flags, size_t width,
                                           FILE *stream, railplan_error *error);

/* Writes an SVG map of any lines that railplan_score takes, and flushes the stream. */
railplan_status railplan_lines_draw(const railplan_city *city, const railplan_line *lines,
                                    size_t count, FILE *stream, railplan_error *error);

/* ---- Files that are replaced only when whole ---- */

typedef struct railplan_file railplan_file;

/* Opens a draft that will replace `path`, or says why it could not be written. Links, owner and
 * mode are kept. Where that rules out a rename, the file is emptied now and written in place. A
 * pipe, a device or a name such as /dev/stdout is written directly. */
railplan_status railplan_file_open(const char *path, railplan_file **file, railplan_error *error);
FILE *railplan_file_stream(const railplan_file *file);

/* Either one frees the file. A failed commit, like a discard, leaves the old contents, or an empty
 * file if it was written in place. */
railplan_status railplan_file_commit(railplan_file *file, railplan_error *error);
void railplan_file_discard(railplan_file *file);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif

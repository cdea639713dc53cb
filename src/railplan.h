/* railplan finds the K new railroads that minimise total walking, for every K.
 *
 * A city has N areas, each with a location (x, y) and a population. Railroads already run along
 * both axes, and everyone walks to the nearest railroad. A line is a new vertical or horizontal
 * railroad, and a plan for K is a set of at most K lines. For a plan,
 *
 *   cost = the sum over all areas of population * distance to the nearest railroad
 *   gap  = (cost - lower bound) / cost, or 0 if the cost is 0
 *
 * where the lower bound is a cost that no plan for that K can beat. A K is proved when its gap is
 * 0. To use the library, make a city, pass it to railplan_solve, and read the result.
 *
 * Errors: A function that returns railplan_status describes a failure in `error`, which may be
 * NULL. After a success, the contents of `error` mean nothing. After a failure, the output `*city`,
 * `*result` or `*file` is NULL, except as railplan_options_set_keep_results describes.
 *
 * Pointers: A pointer must not be NULL unless its comment allows that. The caller owns each city,
 * options and result, and frees them in any order with the *_free functions, which accept NULL. The
 * caller also owns the streams that it passes, and the library never closes them.
 *
 * Threads: Any number of threads may call the library at once. They may share a city, options or a
 * result, so long as no thread changes or frees it. The library has no global settings, never exits
 * the process, and writes only to the streams and files that it is given.
 *
 * Compatibility: Later releases may add functions, enumerators, flags, and fields at the end of
 * railplan_progress. Existing enumerators and flags keep their values, except RAILPLAN_COUNTS. */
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

#define RAILPLAN_VERSION "2.0.0"

/* These limits are inclusive. A city has at least one area, and a population may be 0. */
#define RAILPLAN_MAX_AREAS 10000000
#define RAILPLAN_MAX_ENUMERATE_AREAS 40            /* for RAILPLAN_METHOD_ENUMERATE */
#define RAILPLAN_MAX_COORDINATE 1000000000         /* for |x| and |y| */
#define RAILPLAN_MAX_POPULATION 1000000000         /* of one area */
#define RAILPLAN_MAX_COST ((INT64_C(1) << 62) - 1) /* of a city with no new railroad */
#define RAILPLAN_MAX_THREADS 4096
#define RAILPLAN_MAX_INPUT_BYTES 1073741824 /* of a stream that is read or imported */
#define RAILPLAN_MAX_PLAN_LINES 8388608     /* the sum of the K whose plans one call writes */

/* Returns the version of the library in use as a static string. A shared library may be newer than
 * the RAILPLAN_VERSION that the program was compiled with. */
const char *railplan_version(void);

/* ---- Errors ---- */

/* Only RAILPLAN_OK is 0, so a status can be tested for failure as a truth value. The two warnings
 * are passed to the warning callback, and are never returned. */
typedef enum railplan_status {
    RAILPLAN_OK = 0,
    RAILPLAN_BAD_INPUT = 1,      /* The areas are malformed or exceed a limit. */
    RAILPLAN_BAD_ARGUMENT = 2,   /* An option or argument is invalid. */
    RAILPLAN_NO_MEMORY = 3,      /* Memory ran out, or the solve would not fit. */
    RAILPLAN_IO_ERROR = 4,       /* A stream or file could not be read or written. */
    RAILPLAN_TOO_LARGE = 5,      /* The input is valid, but too large for this method or output. */
    RAILPLAN_NOT_LOCKED = 6,     /* Warning: the checkpoint has no lock to keep other runs out. */
    RAILPLAN_PROOF_LOST = 7,     /* Warning: the proof is lost. The solve goes on, then fails. */
    RAILPLAN_INTERNAL_ERROR = 8, /* The solver failed its own check, so there is no result. */
    RAILPLAN_NOT_SAVED = 9       /* The result is sound, but the checkpoint does not hold it. */
} railplan_status;

typedef struct railplan_error {
    railplan_status status;
    char message[1024]; /* one line for the user, with no newline or other control byte */
} railplan_error;

/* Copies `length` bytes of untrusted text into `out` as a string that is safe to print, and returns
 * `out`. Each byte of a control character, an invisible character or invalid UTF-8 becomes \xNN.
 * `size` is the size of `out`, and must be at least 8. Text that does not fit is cut and ends in
 * "...". */
char *railplan_escape(char *out, size_t size, const char *text, size_t length);

/* ---- Cities ---- */

/* A city is a list of areas, whose locations may repeat. It never changes once it is made. */
typedef struct railplan_city railplan_city;

typedef struct railplan_area {
    int64_t x, y, population;
} railplan_area;

/* These are the kinds of random city that railplan_city_generate makes. */
typedef enum railplan_family {
    RAILPLAN_FAMILY_UNIFORM = 0,  /* anywhere, with any population */
    RAILPLAN_FAMILY_EQUAL = 1,    /* anywhere, each with population 1 */
    RAILPLAN_FAMILY_CLUSTER = 2,  /* around 2 to 12 centres */
    RAILPLAN_FAMILY_LATTICE = 3,  /* on a small grid, so that many areas share a coordinate */
    RAILPLAN_FAMILY_DIAGONAL = 4, /* near the line y = x */
    RAILPLAN_FAMILY_SKEWED = 5,   /* anywhere, with heavy-tailed populations */
    RAILPLAN_FAMILY_LADDER = 6    /* evenly spaced with equal populations, so many plans tie */
} railplan_family;

/* This flag makes railplan_city_read accept only the contest's format and limits: 1 to 15 areas at
 * distinct locations within 10,000 of both axes, with populations from 1 to 1,000,000. */
#define RAILPLAN_READ_STRICT 1U

/* Makes a city from three arrays of `count` values each, which it copies. Returns
 * RAILPLAN_BAD_INPUT if the count, a value or the total cost is outside the limits above. */
railplan_status railplan_city_new(size_t count, const int64_t *x, const int64_t *y,
                                  const int64_t *population, railplan_city **city,
                                  railplan_error *error);

/* Reads a city from the rest of `stream`, on the calling thread. The text is CSV, TSV or the format
 * of the AtCoder contest, which is N followed by "x y population" for each area. Messages call the
 * stream `name`, or "input" if that is NULL. `flags` is 0 or RAILPLAN_READ_STRICT. */
railplan_status railplan_city_read(FILE *stream, const char *name, unsigned flags,
                                   railplan_city **city, railplan_error *error);

/* Works like railplan_city_read, but reads a long table on up to `threads` threads. 0 means
 * railplan_available_cpus(). */
railplan_status railplan_city_read_with(FILE *stream, const char *name, unsigned flags, int threads,
                                        railplan_city **city, railplan_error *error);

/* This flag tells railplan_city_import that x is a longitude and y a latitude, to be converted to
 * metres from the origin before scaling. */
#define RAILPLAN_IMPORT_DEGREES 1U

/* An import refuses a conversion that would change the city. Each flag allows one such case. */
#define RAILPLAN_IMPORT_ALLOW_ROUNDING 2U   /* Places or populations round by over 0.1%. */
#define RAILPLAN_IMPORT_ALLOW_DISTORTION 4U /* Degrees distort east-west distances by over 2%. */
#define RAILPLAN_IMPORT_ALLOW_ZERO 8U       /* An area lies at longitude 0 and latitude 0. */
#define RAILPLAN_IMPORT_ALLOW_TOTALS 16U    /* A row looks like the sum of other rows. */

/* Reads a table whose columns, origin or scale the caller must choose, or a TSPLIB or CVRPLIB file.
 * `stream` and `name` are as for railplan_city_read, and `flags` combines RAILPLAN_IMPORT_* flags.
 *
 * `columns` is "X,Y,P" or "X,Y", where each part is a heading or a column number from 1. Without P,
 * every population is 1. NULL lets the library find the columns, and is required for TSPLIB and
 * CVRPLIB.
 *
 * Each coordinate becomes (value - origin) * scale, rounded to a whole number. `scale` must be
 * above 0. `origin` is where the existing railroads cross. NULL means (0, 0), but
 * RAILPLAN_IMPORT_DEGREES needs an origin. */
railplan_status railplan_city_import(FILE *stream, const char *name, const char *columns,
                                     const double origin[2], double scale, unsigned flags,
                                     railplan_city **city, railplan_error *error);

/* Works like railplan_city_import, but ignores the first `skip` lines, and multiplies each
 * population by `population_scale` before rounding it. `population_scale` must be above 0. */
railplan_status railplan_city_import_with(FILE *stream, const char *name, const char *columns,
                                          const double origin[2], double scale,
                                          double population_scale, size_t skip, unsigned flags,
                                          railplan_city **city, railplan_error *error);

/* Returns a summary of an import to show to the user: the columns, the extent and the rounding.
 * Each line ends in a newline. The string belongs to the city, and is "" if the city was not
 * imported. */
const char *railplan_city_remarks(const railplan_city *city);

/* Makes a random city of `count` areas at distinct locations, with coordinates from -10,000 to
 * 10,000. The same arguments give the same city on every platform. */
railplan_status railplan_city_generate(railplan_family family, size_t count, uint64_t seed,
                                       railplan_city **city, railplan_error *error);

/* Works like railplan_city_generate, but with coordinates from -range to range. Returns
 * RAILPLAN_BAD_ARGUMENT if the range is too narrow for distinct locations, or so wide that the cost
 * would pass RAILPLAN_MAX_COST. RAILPLAN_FAMILY_LATTICE accepts only the range 10,000. */
railplan_status railplan_city_generate_with(railplan_family family, size_t count, uint64_t seed,
                                            int64_t range, railplan_city **city,
                                            railplan_error *error);

/* Writes the city in the contest's format, and flushes the stream. */
railplan_status railplan_city_write(const railplan_city *city, FILE *stream, railplan_error *error);

/* Returns the number of areas. */
size_t railplan_city_size(const railplan_city *city);

/* Returns the area at `index`, counted from 0 in the input's order, or all zeros if there is no
 * such area. */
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

/* Stores in `*cost` the city's cost when `count` lines are added to the existing railroads. It
 * follows the definition and does not use the solver. The lines may repeat and come in any order,
 * and `lines` may be NULL if `count` is 0. Returns RAILPLAN_BAD_ARGUMENT for an unknown axis or a
 * position beyond RAILPLAN_MAX_COORDINATE. */
railplan_status railplan_score(const railplan_city *city, const railplan_line *lines, size_t count,
                               int64_t *cost, railplan_error *error);

/* ---- Options ---- */

/* Options say what to solve and when to stop. The setters never fail: railplan_solve reports an
 * invalid value, or a setter's lack of memory. The same options may serve many solves. */
typedef struct railplan_options railplan_options;

/* Both methods are exact. RAILPLAN_METHOD_AUTO takes the method of an existing checkpoint.
 * Otherwise it takes enumerate up to 15 areas, and bound for more areas or for a proof. */
typedef enum railplan_method {
    RAILPLAN_METHOD_AUTO = 0,
    RAILPLAN_METHOD_ENUMERATE =
        1,                    /* all 3^N ways to give each area a line on either axis or none */
    RAILPLAN_METHOD_BOUND = 2 /* branch and bound */
} railplan_method;

/* A kernel is the solver's inner loops compiled for one instruction set. The choice affects only
 * speed. The order matters: a CPU that supports a kernel supports every kernel before it. */
typedef enum railplan_kernel {
    RAILPLAN_KERNEL_AUTO = 0, /* the widest kernel that the CPU supports */
    RAILPLAN_KERNEL_PORTABLE = 1,
    RAILPLAN_KERNEL_AVX2 = 2,
    RAILPLAN_KERNEL_AVX512 = 3
} railplan_kernel;

/* Each function returns the name that the railplan command uses, such as "bound", "avx2" or
 * "cluster", as a static string. An unknown value gives NULL. */
const char *railplan_method_name(railplan_method method);
const char *railplan_kernel_name(railplan_kernel kernel);
const char *railplan_family_name(railplan_family family);

/* Returns whether this CPU and operating system can run the kernel. */
bool railplan_kernel_supported(railplan_kernel kernel);

/* Returns how many CPUs this process may use, given its affinity and cgroup quota. The number is
 * from 1 to RAILPLAN_MAX_THREADS. */
int railplan_available_cpus(void);

/* This is the state of a running solve. Its counts and gaps cover only the K that were asked
 * for. */
typedef struct railplan_progress {
    railplan_method method;
    double seconds;         /* wall-clock time since the solve began */
    double fraction_done;   /* 0 to 1: assignments tried by enumerate, or K proved by bound */
    size_t asked, proved;   /* how many K were asked for, and how many of them are proved */
    double worst_gap;       /* the largest gap, from 0 to 1 */
    double median_gap;      /* as railplan_result_median_gap defines it */
    uint64_t proof_bytes;   /* the size of the proof so far */
    size_t costly;          /* how many K have a cost above 0 */
    size_t unfinished;      /* how many K have a gap above that of railplan_options_set_gap */
    size_t last_unfinished; /* the highest unfinished K, or 0 if there is none */
    size_t worst_k;         /* the K with the worst gap, or 0 if every K is proved */
    double gap_95;          /* as railplan_result_gap_95 defines it */
} railplan_progress;

/* A progress callback returns true to go on, or false to cancel the solve. It is called on any of
 * the solver's threads, one call at a time, and at most every 20 ms. With millions of areas, calls
 * can be a second or two apart. `progress` is valid only during the call. */
typedef bool (*railplan_progress_fn)(const railplan_progress *progress, void *context);

/* Returns new options with the default values, or NULL when memory runs out. */
railplan_options *railplan_options_new(void);
void railplan_options_free(railplan_options *options);

/* Sets the most threads to use, up to RAILPLAN_MAX_THREADS. The default, 0, means
 * railplan_available_cpus(). A small city gets fewer threads, unless the caller sets both a number
 * and RAILPLAN_METHOD_ENUMERATE. The method bound also starts no more threads than fit in
 * memory. */
void railplan_options_set_threads(railplan_options *options, int threads);

/* Sets the method. The default is RAILPLAN_METHOD_AUTO. With enumerate, a city of more than
 * RAILPLAN_MAX_ENUMERATE_AREAS fails with RAILPLAN_TOO_LARGE. */
void railplan_options_set_method(railplan_options *options, railplan_method method);

/* Sets the kernel, which the CPU must support. The default is RAILPLAN_KERNEL_AUTO. */
void railplan_options_set_kernel(railplan_options *options, railplan_kernel kernel);

/* Asks for the K from `first` to `last`, both included, in place of any earlier ranges. `last` must
 * not exceed the number of areas, N. The default is every K from 0 to N. */
void railplan_options_set_k_range(railplan_options *options, size_t first, size_t last);

/* Asks for the K from `first` to `last` as well as those of earlier ranges, which may overlap. The
 * first range that is set or added replaces the default. */
void railplan_options_add_k_range(railplan_options *options, size_t first, size_t last);

/* Returns the sum of the K asked for, so K from 0 to 4 give 10. Compare the sum with
 * RAILPLAN_MAX_PLAN_LINES to learn before a long solve whether its plans can be written. Returns 0
 * if a range is invalid for the city or memory runs out. `options` may be NULL for the defaults. */
uint64_t railplan_options_plan_lines(const railplan_options *options, const railplan_city *city);

/* Stops work on each K once its gap is at most `gap`, which is from 0 to 1: 0.05 means 5%. The
 * default, 0, asks for every K to be proved. */
void railplan_options_set_gap(railplan_options *options, double gap);

/* Ends the solve after this many wall-clock seconds, 0 or more, from the call of railplan_solve.
 * The default, INFINITY, means no limit. */
void railplan_options_set_time_limit(railplan_options *options, double seconds);

/* With `repeatable` true, the same city, options and number of threads give the same result,
 * whatever the machine, its load and the kernel. That does not hold if the time limit or the
 * progress callback ends the solve. Set the threads too, since their default depends on the
 * machine. The default is false, and then tied plans and unproved costs may vary between solves. */
void railplan_options_set_repeatable(railplan_options *options, bool repeatable);

/* Ends the solve after this much work, 0 or more. A unit of work is about a second on one core,
 * summed over the threads. Work is counted and not timed, so a finite limit also makes the solve
 * repeatable. The default, INFINITY, means no limit. */
void railplan_options_set_work_limit(railplan_options *options, double work);

/* Matters only for a checkpoint that release 1.1.0 or earlier wrote. Where the K summed to more
 * than RAILPLAN_MAX_PLAN_LINES, such a checkpoint holds some costs without their plans. With
 * `required` false, a solve whose K also sum to more than that limit reports those costs where they
 * beat its own, and those K then have no plan. With the default, true, every K has a plan. */
void railplan_options_set_plans_required(railplan_options *options, bool required);

/* Sets the progress callback, and the `context` that is passed to it. The default, NULL, means no
 * callback. */
void railplan_options_set_progress(railplan_options *options, railplan_progress_fn callback,
                                   void *context);

/* Makes the solve resume from the file at `path` if it exists, and save to that file every
 * `seconds` and when the solve ends or is stopped. The path is copied. The default, NULL, means no
 * checkpoint.
 *
 * A solve may ask for other K than the file holds, and the file keeps what it knows of the rest. If
 * the file is damaged, in a newer format, in use, or for another city or method, the solve fails
 * and leaves the file untouched. */
void railplan_options_set_checkpoint(railplan_options *options, const char *path, double seconds);

/* A warning callback is told of a problem that does not stop the solve: a save failed or went to
 * another file, the checkpoint could not be locked, or the proof is lost. It is called on any of
 * the solver's threads. `warning` is valid only during the call. */
typedef void (*railplan_warning_fn)(const railplan_error *warning, void *context);

/* Sets the warning callback, and the `context` that is passed to it. The default, NULL, discards
 * warnings. */
void railplan_options_set_warning(railplan_options *options, railplan_warning_fn callback,
                                  void *context);

/* Makes the solve write a proof for railplan-check to `stream`, and flush it. The stream must stay
 * open until railplan_solve returns. A proof needs the method bound, and cannot be written by a
 * solve that resumes from an existing checkpoint. The default, NULL, means no proof. */
void railplan_options_set_proof(railplan_options *options, FILE *stream);

/* By default, a solve that fails gives no result. With `keep` true, three failures come with a
 * sound result, which the caller must free:
 *
 *   RAILPLAN_NO_MEMORY  Memory ran out after the solve had found plans.
 *   RAILPLAN_IO_ERROR   The proof could not be written. The solve warns with RAILPLAN_PROOF_LOST,
 *                       and goes on without the proof.
 *   RAILPLAN_NOT_SAVED  The last save did not reach the checkpoint. Without `keep`, such a solve
 *                       warns and then succeeds.
 *
 * Other failures can have the same status, so test whether the result is NULL. */
void railplan_options_set_keep_results(railplan_options *options, bool keep);

/* ---- Solving ---- */

/* A result holds a plan, its cost and a lower bound for each K asked for. It never changes, and
 * does not refer to the city or the options. */
typedef struct railplan_result railplan_result;

/* The outcome says why a solve ended. RAILPLAN_PROVED and RAILPLAN_WITHIN_GAP take precedence over
 * a limit or a cancellation. */
typedef enum railplan_outcome {
    RAILPLAN_PROVED = 0,     /* Every K asked for is optimal. */
    RAILPLAN_TIMED_OUT = 1,  /* The time limit was reached. */
    RAILPLAN_CANCELLED = 2,  /* The progress callback returned false, or memory ran out. */
    RAILPLAN_WITHIN_GAP = 3, /* Every K is within the gap that was set, but not all are proved. */
    RAILPLAN_WORK_LIMIT_REACHED = 4, /* The work limit was reached. */
    RAILPLAN_STALLED = 5             /* The city is too large for the solve to get any further. */
} railplan_outcome;

/* Solves the city, and stores a new result in `*result`. `options` may be NULL for the defaults.
 * The calling thread takes part in the work, and all other threads have ended when the call
 * returns.
 *
 * A solve that reaches a limit or is cancelled still returns RAILPLAN_OK, with a real plan's cost
 * and a valid lower bound for every K asked for. railplan_result_outcome tells these cases
 * apart. */
railplan_status railplan_solve(const railplan_city *city, const railplan_options *options,
                               railplan_result **result, railplan_error *error);

void railplan_result_free(railplan_result *result);

/* Returns whether the city has the areas that were solved, in any order. It compares 64-bit
 * hashes. */
bool railplan_result_is_for(const railplan_result *result, const railplan_city *city);

/* Returns why the solve ended. */
railplan_outcome railplan_result_outcome(const railplan_result *result);

/* These return the lowest and the highest K asked for, and whether `k` was asked for. Several
 * ranges may leave out some K between the lowest and the highest. */
size_t railplan_result_first_k(const railplan_result *result);
size_t railplan_result_last_k(const railplan_result *result);
bool railplan_result_asked(const railplan_result *result, size_t k);

/* These return the cost of the best plan found for `k`, the lower bound, whether the two are equal,
 * and the gap from 0 to 1. For a K that was not asked for, they return -1, -1, false and NAN. */
int64_t railplan_result_cost(const railplan_result *result, size_t k);
int64_t railplan_result_lower_bound(const railplan_result *result, size_t k);
bool railplan_result_optimal(const railplan_result *result, size_t k);
double railplan_result_gap(const railplan_result *result, size_t k);

/* Returns the median gap of the K that were asked for and cost more than 0, or 0 if there are none.
 * It is rounded up to a multiple of 0.0001, but never above the worst gap. */
double railplan_result_median_gap(const railplan_result *result);

/* Returns the gap within which 95% of those K lie, rounded in the same way. It describes a large
 * city better than the worst gap, which usually belongs to a K that costs next to nothing. */
double railplan_result_gap_95(const railplan_result *result);

/* Returns whether the result has a plan for `k`. Every K asked for has a plan, except as
 * railplan_options_set_plans_required describes. */
bool railplan_result_has_plan(const railplan_result *result, size_t k);

/* Returns the number of lines in the plan for `k`, which is at most k, or 0 if there is no plan.
 * Stores the first `capacity` of the lines in `lines`: vertical before horizontal, each in rising
 * order. `lines` may be NULL if `capacity` is 0. */
size_t railplan_result_lines(const railplan_result *result, size_t k, railplan_line *lines,
                             size_t capacity);

/* ---- Statistics ---- */

/* These are the statistics of a solve. A count that names a method is 0 for the other method. New
 * counts go just before RAILPLAN_COUNTS, since the existing values must not change. */
typedef enum railplan_count {
    RAILPLAN_COUNT_THREADS = 0,           /* threads that ran, which may be fewer than allowed */
    RAILPLAN_COUNT_LEAVES = 1,            /* enumerate: assignments evaluated */
    RAILPLAN_COUNT_NODES = 2,             /* bound: tree nodes */
    RAILPLAN_COUNT_ITERATIONS = 3,        /* bound: updates of the dual prices */
    RAILPLAN_COUNT_HARDEST_K = 4,         /* bound: the K that took the most work */
    RAILPLAN_COUNT_HARDEST_K_NODES = 5,   /* bound: tree nodes of that K */
    RAILPLAN_COUNT_SEARCHED_K = 6,        /* bound: how many K had a tree of their own */
    RAILPLAN_COUNT_LOCK_NANOSECONDS = 7,  /* bound: time for which the job queue was locked */
    RAILPLAN_COUNT_TASKS = 8,             /* enumerate: tasks that the assignments are split into */
    RAILPLAN_COUNT_SAVES = 9,             /* attempts to save the checkpoint */
    RAILPLAN_COUNT_SAVE_NANOSECONDS = 10, /* time spent saving the checkpoint */
    RAILPLAN_COUNT_LOAD_NANOSECONDS = 11, /* time spent loading the checkpoint */
    RAILPLAN_COUNT_THREADS_THAT_FIT = 12, /* bound: threads that fit in memory, or 0 if all do */
    RAILPLAN_COUNT_MEMORY_BUDGET = 13,    /* bound: bytes of memory that the solve may touch */
    RAILPLAN_COUNT_WORK = 14,             /* work done, in billionths of the work limit's unit */
    RAILPLAN_COUNT_THREADS_TRIED = 15,    /* threads that the solve tried to run */
    /* bound: the jobs of each of its two phases, their work, and their time summed over threads */
    RAILPLAN_COUNT_CURVE_JOBS = 16,
    RAILPLAN_COUNT_CURVE_WORK = 17,
    RAILPLAN_COUNT_CURVE_NANOSECONDS = 18,
    RAILPLAN_COUNT_TREE_JOBS = 19,
    RAILPLAN_COUNT_TREE_WORK = 20,
    RAILPLAN_COUNT_TREE_NANOSECONDS = 21,
    RAILPLAN_COUNTS /* the number of counts in this release */
} railplan_count;

/* These return the method and the kernel that ran, never AUTO, and the solve's wall-clock time. */
railplan_method railplan_result_method(const railplan_result *result);
railplan_kernel railplan_result_kernel(const railplan_result *result);
double railplan_result_seconds(const railplan_result *result);

/* Returns a statistic, or 0 if this release of the library does not know `which`. */
uint64_t railplan_result_count(const railplan_result *result, railplan_count which);

/* Returns how many tasks of enumerate, or jobs of bound, one thread ran. The threads that ran are
 * numbered from 0, and any higher `worker` gives 0. */
uint64_t railplan_result_worker_tasks(const railplan_result *result, size_t worker);

/* ---- Writing results ---- */

typedef enum railplan_format {
    RAILPLAN_FORMAT_TEXT = 0,  /* the contest's output: one cost on each line */
    RAILPLAN_FORMAT_TABLE = 1, /* aligned columns for people to read */
    RAILPLAN_FORMAT_CSV = 2,
    RAILPLAN_FORMAT_JSON = 3,
    RAILPLAN_FORMAT_SVG = 4 /* a map for one K, or the cost curve for several */
} railplan_format;

/* Writes the result, and flushes the stream. The locale has no effect. `city` must be the city that
 * was solved, or the call returns RAILPLAN_BAD_ARGUMENT. It may be NULL for text, a table or CSV.
 *
 * A table, CSV and JSON list the plans. They return RAILPLAN_TOO_LARGE and write nothing if the K
 * asked for sum to more than RAILPLAN_MAX_PLAN_LINES, unless RAILPLAN_WRITE_NO_LINES is given. */
railplan_status railplan_result_write(const railplan_result *result, const railplan_city *city,
                                      railplan_format format, FILE *stream, railplan_error *error);

/* These flags are for railplan_result_write_with. The first two apply to a table, CSV and JSON. */
#define RAILPLAN_WRITE_NO_LINES 1U   /* Leave out the plans. */
#define RAILPLAN_WRITE_PER_PERSON 2U /* Add mean_walk = cost / population. Needs the city. */
#define RAILPLAN_WRITE_POPULATION 4U /* Add the city's total population to JSON. */
#define RAILPLAN_WRITE_WRAP 8U       /* Wrap a table's plans at `width` instead of cutting them. */

/* Works like railplan_result_write, with RAILPLAN_WRITE_* flags. Unless `width` is 0, the plans in
 * a table are cut so that each row fits in that many characters. */
railplan_status railplan_result_write_with(const railplan_result *result, const railplan_city *city,
                                           railplan_format format, unsigned flags, size_t width,
                                           FILE *stream, railplan_error *error);

/* Writes an SVG map of the city with `count` lines, and flushes the stream. It accepts the same
 * lines as railplan_score. */
railplan_status railplan_lines_draw(const railplan_city *city, const railplan_line *lines,
                                    size_t count, FILE *stream, railplan_error *error);

/* ---- Files that are replaced only when whole ---- */

/* A railplan_file writes to a temporary file and renames that over the target on commit, so a
 * failed run does not leave half an output. Only one thread at a time may use a railplan_file. */
typedef struct railplan_file railplan_file;

/* Opens a file that will replace `path`, or returns RAILPLAN_IO_ERROR if the path cannot be
 * written. The caller must end with either railplan_file_commit or railplan_file_discard.
 *
 * The target keeps its links, owner and mode. Where a rename cannot keep them or is not allowed,
 * this call empties the target, which is then written in place. A pipe, a device or a name such as
 * /dev/stdout is written directly. */
railplan_status railplan_file_open(const char *path, railplan_file **file, railplan_error *error);

/* Returns the stream to write to. It belongs to the file, so the caller must not close it. */
FILE *railplan_file_stream(const railplan_file *file);

/* Forces the new contents to disk and replaces the target. It frees `file` even if it fails, and a
 * failure leaves the target as railplan_file_discard does. */
railplan_status railplan_file_commit(railplan_file *file, railplan_error *error);

/* Drops the new contents and frees `file`, which may be NULL. The target keeps its old contents, or
 * is left empty if it was written in place. */
void railplan_file_discard(railplan_file *file);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif

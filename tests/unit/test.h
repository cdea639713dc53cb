#ifndef TEST_H
#define TEST_H

#include "../../bench/overrides.h"
#include "solve/options.h"

struct test {
    const char *name;
    void (*run)(void);
    struct test *next;
};

void test_register(struct test *test);

/* Reports the failure and ends the test. */
_Noreturn void test_fail(const char *file, int line, const char *condition);

#define TEST(name)                                                                                 \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void register_##name(void) {                               \
        static struct test test = {#name, name, NULL};                                             \
        test_register(&test);                                                                      \
    }                                                                                              \
    static void name(void)

#define CHECK(condition) ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, #condition))

#define K_LIST(first, last) ((struct k_list){&(struct k_range){first, (size_t)(last)}, 1})

/* For options on the stack, which nobody frees. */
#define ASK_FOR(options, first, last)                                                              \
    ((options).ranges = &(struct k_range){first, last}, (options).range_count = 1)

/* Tunings with which small cities reach what only large ones reach otherwise. */
#define NO_LOCAL_SEARCH /* the tree alone must find the optimum */                                 \
    "boxes=0 greedy=0 cover=0 groups=0 one_way=0 messages=0 annealing=0 fair_share=0.5 "           \
    "sharp_part=0 "
#define POOR_PRICES /* so that even a small tree is deep; a constraint acts only through its price \
                     */                                                                            \
    "iterations=1 curve_iterations=1 root_rounds=1 node_rounds=1 most_constraints=2 "              \
    "step_size=0.25 "                                                                              \
    "step_recovery=1 "
#define TINY_JOBS "shortest_job=0 job_part=0 crowded_frontier=40 "
#define DEEP_TREES NO_LOCAL_SEARCH POOR_PRICES TINY_JOBS
#define WIDE_BANDS "band_sag=1e30 "
#define CURVE_ALWAYS "curve_areas=0 "
#define GRIDS_ALWAYS CURVE_ALWAYS "grid_density=0.4 areas_per_corner=0 finest_grid=8 "

#define TUNE(options, settings) CHECK(((options).probes.tuning = overridden_tuning(settings)))

/* The seed of the last random city, which a failure reports. */
extern uint64_t test_seed;

/* ---- faults.c ---- */

/* Makes one call fail, after so many more have succeeded. Negative for none. */
extern atomic_long allocations_until_failure, threads_until_failure;
extern atomic_long live_allocations;

/* As on other file systems. */
extern struct file_faults {
    int lock, rename;     /* the errno with which each fails, or 0 */
    bool locks_are_local; /* Every lock succeeds, as if the other writer were on another machine. */
} file_faults;

/* ---- cities.c ---- */

/* SOAK in the environment multiplies the number of random cities, and may be a fraction. */
double soak(void);
uint64_t cities(uint64_t usual);

enum { MAX_SKETCH_AREAS = 200 };

struct sketch {
    int count;
    int64_t x[MAX_SKETCH_AREAS], y[MAX_SKETCH_AREAS], population[MAX_SKETCH_AREAS];
};

/* Cycles through kinds that are hard on a solver: dense ties, repeats, zeros, huge close costs. */
struct sketch awkward_sketch(uint64_t seed, int count);
railplan_city *city_of(const struct sketch *sketch);
railplan_city *awkward_city(uint64_t seed, int count);
railplan_city *family_city(railplan_family family, uint64_t seed, int count);

/* With all threads used even on a small job, and a time limit that turns a stall into a failure. */
railplan_options test_options(railplan_method method, int threads);

/* A progress callback that cancels once it has counted an int down to 0. */
bool within_allowance(const railplan_progress *progress, void *chances_left);

/* Both check every plan against railplan_score, and what `bound` claims with the checker. The
 * second also requires every K to be proved. */
railplan_result *solve_checked(const railplan_city *city, const railplan_options *options);
railplan_result *prove(const railplan_city *city, const railplan_options *options);

/* Proves the city again, and compares the costs, and the lines too if asked. */
void check_agrees(const railplan_result *expected, const railplan_city *city,
                  const railplan_options *options, bool same_lines);

#endif

/* Bounds how late a stop can be, by a count and not a clock. The library is built to call
 * count_block at every basic block, so no loop can escape the count.
 *
 * At a poll the process forks. The child cancels the solve and counts what is done until it
 * returns, and the parent goes on to the next poll. Each call stack that polls is stopped in this
 * way on its first few visits, and then ever more seldom. */
#include "core/random.h"
#include "solve/options.h"

#include <execinfo.h>
#include <inttypes.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    AREAS = 100000,
    MOST_BLOCKS = 80000000,       /* between two polls, and after a stop: about 0.1 s */
    CHECKPOINT_BLOCKS = 60000000, /* more after a stop, to read the rest of the file and write it */
    FIRST_VISITS = 4,
    MAX_STACKS = 1024,
    MAX_FRAMES = 12, /* deeper ones are the tree's recursion */
};

static uint64_t blocks;

void count_block(void) __asm__("__sanitizer_cov_trace_pc");
void count_block(void) {
    blocks++;
}

struct trial {
    uint64_t blocks_left, longest, stops, late;
    bool is_child;
    struct {
        uintptr_t hash;
        unsigned visits;
    } stacks[MAX_STACKS];
};

static bool stop_is_due(struct trial *trial) {
    void *frames[MAX_FRAMES];
    uintptr_t hash = 0;
    for (int i = backtrace(frames, MAX_FRAMES); i--;)
        hash = hash * 1000003 + (uintptr_t)frames[i];
    int place = 0;
    while (place < MAX_STACKS - 1 && trial->stacks[place].visits &&
           trial->stacks[place].hash != hash)
        place++;
    trial->stacks[place].hash = hash;
    unsigned visits = ++trial->stacks[place].visits;
    return visits <= FIRST_VISITS || !(visits & (visits - 1));
}

static bool at_poll(const railplan_progress *progress, void *context) {
    (void)progress;
    struct trial *trial = context;
    trial->longest = blocks > trial->longest ? blocks : trial->longest;
    trial->blocks_left -= blocks < trial->blocks_left ? blocks : trial->blocks_left;
    blocks = 0;
    if (!stop_is_due(trial))
        return trial->blocks_left;
    pid_t child = fork();
    if ((trial->is_child = !child))
        return false;
    int status = 1;
    trial->stops++;
    trial->late += child < 0 || waitpid(child, &status, 0) < 0 || status;
    return trial->blocks_left;
}

static bool stops_in_time(const char *name, const railplan_city *city, struct k_range range,
                          char *checkpoint, uint64_t millions_of_blocks) {
    struct trial trial = {.blocks_left = millions_of_blocks * 1000000};
    railplan_options options = options_default();
    options.threads = 1;
    options.method = city->count <= RAILPLAN_MAX_ENUMERATE_AREAS ? RAILPLAN_METHOD_ENUMERATE
                                                                 : RAILPLAN_METHOD_BOUND;
    options.plans_required = false;
    options.ranges = &range;
    options.range_count = 1;
    options.checkpoint = checkpoint;
    options.save_interval = 1e9;
    options.probes.report_always = true;
    railplan_options_set_progress(&options, at_poll, &trial);
    railplan_result *result;
    blocks = 0;
    bool passed = !railplan_solve(city, &options, &result, NULL) &&
                  blocks <= MOST_BLOCKS + (checkpoint ? CHECKPOINT_BLOCKS : 0);
    if (trial.is_child) {
        if (!passed)
            fprintf(stderr, "  %" PRIu64 " blocks after stop %" PRIu64 "\n", blocks, trial.stops);
        _exit(!passed);
    }
    railplan_result_free(result);
    passed &= trial.stops > FIRST_VISITS && !trial.late && trial.longest <= MOST_BLOCKS;
    printf("%s %s: %" PRIu64 " of %" PRIu64 " stops late, at most %" PRIu64
           " blocks between polls\n",
           passed ? "ok" : "FAILED", name, trial.late, trial.stops, trial.longest);
    fflush(stdout);
    return passed;
}

/* Within `extent` of the origin or, with `grouped`, of every twelfth area's place on a diagonal. */
static railplan_city *random_city(int count, int extent, bool grouped) {
    static int64_t x[AREAS], y[AREAS], population[AREAS];
    uint64_t random = 1;
    for (int i = 0; i < count; i++) {
        int centre = grouped ? 100 * extent * (1 + i / 12) : 0;
        x[i] = centre + random_between(&random, -extent, extent);
        y[i] = centre + random_between(&random, -extent, extent);
        population[i] = random_between(&random, 1, 1000000);
    }
    railplan_city *city;
    if (railplan_city_new((size_t)count, x, y, population, &city, NULL))
        abort();
    return city;
}

int main(void) {
    char saved[64];
    snprintf(saved, sizeof saved, "/tmp/railplan-stops-%ld", (long)getpid());
    railplan_city *large = random_city(AREAS, 1000000, false),
                  *small = random_city(40, 10000, false), *groups = random_city(168, 1000, true);
    const struct {
        const char *name;
        const railplan_city *city;
        struct k_range range;
        char *checkpoint;
        uint64_t millions_of_blocks;
    } runs[] = {
        {"all K", large, {0, AREAS}, NULL, 2000},
        {"all K with a checkpoint", large, {0, AREAS}, saved, 500},
        {"all K resumed", large, {0, AREAS}, saved, 1500},
        {"a part of the curve", large, {15000, 20000}, NULL, 500},
        {"the most plans", large, {1, 4095}, NULL, 500},
        {"a tree", large, {2, 2}, NULL, 5000},
        {"groups", groups, {0, 168}, NULL, 500},
        {"enumerate", small, {0, 40}, NULL, 1000},
    };
    size_t passed = 0;
    for (size_t i = 0; i < COUNT_OF(runs); i++)
        passed += stops_in_time(runs[i].name, runs[i].city, runs[i].range, runs[i].checkpoint,
                                runs[i].millions_of_blocks);
    unlink(saved);
    railplan_city_free(large);
    railplan_city_free(small);
    railplan_city_free(groups);
    printf("%zu passed, %zu failed\n", passed, COUNT_OF(runs) - passed);
    return passed < COUNT_OF(runs);
}

/* The textbook method on one thread, as the yardstick for the benchmarks: O(3^N N) time.
 *
 * For every subset of areas and each axis, a table holds what each area pays when that subset owns
 * lines along the axis. Then every set of owners is split between the axes in every way. It reads
 * the contest's format from a file or stdin, and trusts the values to be within the contest's
 * ranges. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_AREAS = 22 };

static int64_t read_number(void) {
    char word[32], *rest = word;
    int64_t value = scanf("%31s", word) == 1 ? strtoll(word, &rest, 10) : 0;
    if (rest == word || *rest) {
        fputs("baseline: expected a whole number\n", stderr);
        exit(1);
    }
    return value;
}

static int64_t lesser(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static int64_t *subset_costs(size_t count, const int64_t *at, const int64_t *population) {
    int64_t *cost = malloc((count << count) * sizeof *cost);
    if (!cost) {
        fputs("baseline: out of memory\n", stderr);
        exit(1);
    }
    for (size_t i = 0; i < count; i++)
        cost[i] = population[i] * llabs(at[i]);
    for (size_t set = 1; set < (size_t)1 << count; set++) {
        const int64_t *without = &cost[(set & (set - 1)) * count];
        int64_t line = at[__builtin_ctzll(set)];
        for (size_t i = 0; i < count; i++)
            cost[set * count + i] = lesser(without[i], population[i] * llabs(at[i] - line));
    }
    return cost;
}

int main(int argc, char **argv) {
    if (argc > 1 && !freopen(argv[1], "r", stdin)) {
        perror("baseline");
        return 1;
    }
    size_t count = (size_t)read_number();
    if (count < 1 || count > MAX_AREAS) {
        fprintf(stderr, "baseline: expected 1 to %d areas\n", MAX_AREAS);
        return 1;
    }
    int64_t x[MAX_AREAS], y[MAX_AREAS], population[MAX_AREAS], best[MAX_AREAS + 1];
    for (size_t i = 0; i < count; i++) {
        x[i] = read_number();
        y[i] = read_number();
        population[i] = read_number();
    }
    int64_t *vertical = subset_costs(count, x, population);
    int64_t *horizontal = subset_costs(count, y, population);
    for (size_t k = 0; k <= MAX_AREAS; k++)
        best[k] = INT64_MAX;

    for (size_t owners = 0; owners < (size_t)1 << count; owners++) {
        int64_t least = INT64_MAX;
        size_t part = owners;
        do {
            const int64_t *a = &vertical[part * count], *b = &horizontal[(owners ^ part) * count];
            int64_t total = 0;
            for (size_t i = 0; i < count; i++)
                total += lesser(a[i], b[i]);
            least = lesser(least, total);
            part = (part - 1) & owners;
        } while (part != owners);
        int k = __builtin_popcountll(owners);
        best[k] = lesser(best[k], least);
    }
    for (size_t k = 0; k <= count; k++)
        printf("%" PRId64 "\n", best[k]);
    free(vertical);
    free(horizontal);
    return 0;
}

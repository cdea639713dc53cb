#include "test.h"

#include "checking.h"
#include "core/random.h"

#include <stdlib.h>

enum { DENSE, ZEROS, PLAIN, EQUAL, HUGE_CLOSE, HUGE_FAR, UNEVEN, DIAGONAL, KINDS };

static int64_t draw_coordinate(uint64_t *random, int kind) {
    const int limit = RAILPLAN_MAX_COORDINATE;
    switch (kind) {
    case DENSE:
        return random_between(random, 20, 27);
    case ZEROS:
        return random_between(random, -4, 4);
    case EQUAL:
        return random_between(random, -30, 30);
    case HUGE_CLOSE: {
        int64_t rough = random_between(random, -9, 9) * INT64_C(100000000);
        return rough + random_between(random, -2, 2);
    }
    case HUGE_FAR:
    case UNEVEN:
        return random_between(random, -limit, limit);
    default:
        return random_between(random, -10000, 10000);
    }
}

static int64_t draw_population(uint64_t *random, int kind, int count) {
    int most =
        (int)min64(RAILPLAN_MAX_POPULATION, RAILPLAN_MAX_COST / RAILPLAN_MAX_COORDINATE / count);
    switch (kind) {
    case DENSE:
    case EQUAL:
        return 1;
    case ZEROS:
        return random_between(random, 0, 3);
    case HUGE_CLOSE:
    case HUGE_FAR:
        return most - random_between(random, 0, 1);
    case UNEVEN:
        return most >> random_between(random, 0, 26);
    default:
        return random_between(random, 1, 1000000);
    }
}

double soak(void) {
    const char *text = getenv("SOAK");
    return text ? strtod(text, NULL) : 1;
}

uint64_t cities(uint64_t usual) {
    return (uint64_t)max64(1, (int64_t)((double)usual * soak()));
}

struct sketch awkward_sketch(uint64_t seed, int count) {
    struct sketch sketch = {.count = count};
    int kind = (int)(seed % KINDS);
    test_seed = seed;
    for (int i = 0; i < count; i++) {
        sketch.x[i] = draw_coordinate(&seed, kind);
        sketch.y[i] = kind == DIAGONAL ? sketch.x[i] + random_between(&seed, -300, 300)
                                       : draw_coordinate(&seed, kind);
        sketch.population[i] = draw_population(&seed, kind, count);
    }
    return sketch;
}

railplan_city *city_of(const struct sketch *sketch) {
    railplan_city *city;
    CHECK(!railplan_city_new((size_t)sketch->count, sketch->x, sketch->y, sketch->population, &city,
                             NULL));
    return city;
}

railplan_city *awkward_city(uint64_t seed, int count) {
    struct sketch sketch = awkward_sketch(seed, count);
    return city_of(&sketch);
}

railplan_city *family_city(railplan_family family, uint64_t seed, int count) {
    railplan_city *city;
    test_seed = seed;
    CHECK(!railplan_city_generate(family, (size_t)count, seed, &city, NULL));
    return city;
}

railplan_options test_options(railplan_method method, int threads) {
    railplan_options options = options_default();
    options.method = method;
    options.threads = threads;
    options.time_limit = 300;
    options.probes.all_threads = true;
    return options;
}

/* The checker rejects a proof unless it bears out every cost and bound of the result. */
static railplan_result *solve_with_proof(const railplan_city *city, railplan_options options) {
    char *text[3];
    size_t size[3];
    FILE *city_file = open_memstream(&text[0], &size[0]), *out = open_memstream(&text[2], &size[2]);
    options.proof = open_memstream(&text[1], &size[1]);
    railplan_result *result;
    CHECK(city_file && options.proof && out && !railplan_city_write(city, city_file, NULL));
    CHECK(!railplan_solve(city, &options, &result, NULL));
    CHECK(!fclose(city_file) && !fclose(options.proof));
    city_file = fmemopen(text[0], size[0], "r");
    FILE *proof = fmemopen(text[1], size[1], "r");
    const char *verdict = run_checker(city_file, proof, out);
    if (verdict)
        test_fail(__FILE__, __LINE__, verdict);
    CHECK(!fclose(city_file) && !fclose(proof) && !fclose(out) && size[2]);
    for (size_t i = 0; i < COUNT_OF(text); i++)
        free(text[i]);
    return result;
}

railplan_result *solve_checked(const railplan_city *city, const railplan_options *options) {
    railplan_result *result;
    bool worth_a_proof = soak() > 1 || test_seed % 3 == 0; /* all of them would slow make check */
    if (worth_a_proof && options && options->method == RAILPLAN_METHOD_BOUND &&
        !options->checkpoint)
        result = solve_with_proof(city, *options);
    else
        CHECK(!railplan_solve(city, options, &result, NULL));
    size_t first = railplan_result_first_k(result), last = railplan_result_last_k(result);
    int64_t previous = INT64_MAX;
    railplan_line *lines = calloc(last + 1, sizeof *lines);
    for (size_t k = first; k <= last; k++) {
        if (!railplan_result_asked(result, k))
            continue;
        int64_t cost = railplan_result_cost(result, k), scored;
        CHECK(cost <= previous);
        previous = cost;
        CHECK(railplan_result_lower_bound(result, k) <= cost);
        CHECK(railplan_result_has_plan(result, k));
        size_t count = railplan_result_lines(result, k, lines, k);
        CHECK(count <= k);
        CHECK(!railplan_score(city, lines, count, &scored, NULL) && scored == cost);
    }
    free(lines);
    return result;
}

railplan_result *prove(const railplan_city *city, const railplan_options *options) {
    railplan_result *result = solve_checked(city, options);
    CHECK(railplan_result_outcome(result) == RAILPLAN_PROVED);
    return result;
}

void check_agrees(const railplan_result *expected, const railplan_city *city,
                  const railplan_options *options, bool same_lines) {
    railplan_result *result = prove(city, options);
    for (size_t k = railplan_result_first_k(result); k <= railplan_result_last_k(result); k++) {
        if (!railplan_result_asked(result, k))
            continue;
        CHECK(railplan_result_cost(result, k) == railplan_result_cost(expected, k));
        if (!same_lines)
            continue;
        railplan_line ours[MAX_SKETCH_AREAS], theirs[MAX_SKETCH_AREAS];
        size_t count = railplan_result_lines(result, k, ours, MAX_SKETCH_AREAS);
        CHECK(count == railplan_result_lines(expected, k, theirs, MAX_SKETCH_AREAS));
        for (size_t i = 0; i < count; i++)
            CHECK(ours[i].axis == theirs[i].axis && ours[i].at == theirs[i].at);
    }
    railplan_result_free(result);
}

bool within_allowance(const railplan_progress *progress, void *chances_left) {
    (void)progress;
    return --*(int *)chances_left > 0;
}

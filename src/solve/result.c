/* Implements the public functions that read a result. Plans stay packed in their chains until
 * railplan_result_lines is asked for them. */
#include "solve/result.h"

#include "core/random.h"

#include <math.h>
#include <stdlib.h>

void railplan_result_free(railplan_result *result) {
    if (!result)
        return;
    minima_destroy(&result->minima);
    free(result->stats.worker_tasks);
    free(result);
}

uint64_t result_fingerprint(const railplan_city *city) {
    uint64_t sum = 0;
    for (const struct area *area = city->areas; area < city->areas + city->count; area++) {
        uint64_t state = (uint64_t)(uint32_t)area->at[0] << 32 | (uint32_t)area->at[1];
        state = random_next(&state) + (uint64_t)area->population;
        sum += random_next(&state);
    }
    return sum;
}

bool railplan_result_is_for(const railplan_result *result, const railplan_city *city) {
    return result->city_fingerprint == result_fingerprint(city);
}

railplan_outcome railplan_result_outcome(const railplan_result *result) {
    return result->outcome;
}

size_t railplan_result_first_k(const railplan_result *result) {
    return (size_t)result->minima.first_k;
}

size_t railplan_result_last_k(const railplan_result *result) {
    return (size_t)result->minima.last_k;
}

bool railplan_result_asked(const railplan_result *result, size_t k) {
    return k >= railplan_result_first_k(result) && k <= railplan_result_last_k(result) &&
           minima_at(&result->minima, (int)k)->asked;
}

int64_t railplan_result_cost(const railplan_result *result, size_t k) {
    return railplan_result_asked(result, k) ? minima_at(&result->minima, (int)k)->cost : -1;
}

int64_t railplan_result_lower_bound(const railplan_result *result, size_t k) {
    return railplan_result_asked(result, k) ? minima_at(&result->minima, (int)k)->lower_bound : -1;
}

bool railplan_result_optimal(const railplan_result *result, size_t k) {
    return railplan_result_asked(result, k) && minima_proved(&result->minima, (int)k);
}

double railplan_result_gap(const railplan_result *result, size_t k) {
    return railplan_result_asked(result, k) ? minima_gap(&result->minima, (int)k) : NAN;
}

double railplan_result_median_gap(const railplan_result *result) {
    return result->median_gap;
}

double railplan_result_gap_95(const railplan_result *result) {
    return result->gap_95;
}

bool railplan_result_has_plan(const railplan_result *result, size_t k) {
    return railplan_result_asked(result, k) && !minima_at(&result->minima, (int)k)->lacks_plan;
}

size_t railplan_result_lines(const railplan_result *result, size_t k, railplan_line *lines,
                             size_t capacity) {
    if (!railplan_result_has_plan(result, k))
        return 0;
    struct chained_plan plan = minima_plan(&result->minima, (int)k);
    struct plan_reader reader = plan_reader_of(&plan);
    size_t count = 0;
    while (count < capacity && plan_reader_next(&reader))
        lines[count++] = line_of_key(reader.line);
    return count < capacity ? count : (size_t)plan.count;
}

railplan_method railplan_result_method(const railplan_result *result) {
    return result->method;
}

railplan_kernel railplan_result_kernel(const railplan_result *result) {
    return result->kernel;
}

double railplan_result_seconds(const railplan_result *result) {
    return result->seconds;
}

uint64_t railplan_result_count(const railplan_result *result, railplan_count which) {
    return (size_t)which < RAILPLAN_COUNTS ? result->stats.count[which] : 0;
}

uint64_t railplan_result_worker_tasks(const railplan_result *result, size_t worker) {
    bool ran = worker < result->stats.count[RAILPLAN_COUNT_THREADS];
    return ran ? result->stats.worker_tasks[worker] : 0;
}

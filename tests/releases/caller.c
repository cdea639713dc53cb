/* Uses the library as railplan.h documents it. scripts/check-compatibility links this program with
 * the shared library, and compares what it prints with caller.out, the output on release 1.3.0. */
#include "railplan.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Programs compiled against release 1.3.0 hold these numbers, so they must not change. The last
 * enumerator of each list would move if the list were renumbered. */
_Static_assert(RAILPLAN_INTERNAL_ERROR == 8 && RAILPLAN_FAMILY_LADDER == 6 &&
                   RAILPLAN_HORIZONTAL == 1 && RAILPLAN_METHOD_BOUND == 2 &&
                   RAILPLAN_KERNEL_AVX512 == 3 && RAILPLAN_STALLED == 5 &&
                   RAILPLAN_COUNT_WORK == 14 && RAILPLAN_FORMAT_SVG == 4,
               "an enumerator has changed");
_Static_assert(RAILPLAN_READ_STRICT == 1 && RAILPLAN_IMPORT_DEGREES == 1 &&
                   RAILPLAN_WRITE_NO_LINES == 1 && RAILPLAN_WRITE_PER_PERSON == 2 &&
                   RAILPLAN_WRITE_POPULATION == 4 && RAILPLAN_WRITE_WRAP == 8,
               "a flag has changed");
_Static_assert(sizeof(railplan_error) == 1028 && sizeof(railplan_area) == 24 &&
                   sizeof(railplan_line) == 16 && offsetof(railplan_progress, asked) == 24 &&
                   offsetof(railplan_progress, worst_k) == 88,
               "the layout of a struct has changed");

static railplan_error error;

static void require(railplan_status status) {
    if (status) {
        printf("status %d: %s\n", error.status, error.message);
        exit(1);
    }
}

static FILE *stream_of(const char *text) {
    FILE *stream = tmpfile();
    if (!stream || fputs(text, stream) < 0 || fseek(stream, 0, SEEK_SET))
        exit(1);
    return stream;
}

static void solve_and_write(railplan_options *options) {
    railplan_city *city;
    railplan_result *result;
    require(railplan_city_generate(RAILPLAN_FAMILY_CLUSTER, 60, 3, &city, &error));
    railplan_options_set_k_range(options, 0, 5000);
    railplan_status status = railplan_solve(city, options, &result, &error);
    printf("status %d: %s\n", status, error.message);
    railplan_options_set_k_range(options, 1, 2);
    require(railplan_solve(city, options, &result, &error));
    printf("outcome %d, K %zu to %zu, method %s, cost of K = 0 %" PRId64 "\n",
           railplan_result_outcome(result), railplan_result_first_k(result),
           railplan_result_last_k(result), railplan_method_name(railplan_result_method(result)),
           railplan_result_cost(result, 0));
    for (railplan_format format = RAILPLAN_FORMAT_TEXT; format <= RAILPLAN_FORMAT_JSON; format++)
        require(railplan_result_write(result, city, format, stdout, &error));
    railplan_line lines[2];
    int64_t cost;
    require(railplan_score(city, lines, railplan_result_lines(result, 2, lines, 2), &cost, &error));
    printf("score %" PRId64 "\n", cost);
    railplan_result_free(result);
    railplan_city_free(city);
}

static void import_and_prove(railplan_options *options) {
    railplan_city *city, *other;
    railplan_result *result;
    FILE *towns = stream_of("title\nn;a;b;folk\nA;13.5;27;0.5\nB;14;22.5;0.8\nC;19.5;26;0.2\n");
    FILE *single = stream_of("1 2 3\n"), *proof = stream_of("");
    require(railplan_city_import_with(towns, "towns", "a,b,folk", (double[]){10, 20}, 10, 10, 1, 0,
                                      &city, &error));
    require(railplan_city_read_with(single, "single", 0, 2, &other, &error));
    printf("remarks name the column: %d\n", strstr(railplan_city_remarks(city), "folk") != NULL);
    require(railplan_city_write(city, stdout, &error));
    railplan_options_add_k_range(options, 0, 0);
    railplan_options_add_k_range(options, 2, 3);
    railplan_options_set_proof(options, proof);
    railplan_options_set_keep_results(options, true);
    require(railplan_solve(city, options, &result, &error));
    printf("asked 1: %d, proof: %d\n", railplan_result_asked(result, 1), ftell(proof) > 0);
    printf("lines %" PRIu64 ", median gap %g, for the city %d, for another %d\n",
           railplan_options_plan_lines(options, city), railplan_result_median_gap(result),
           railplan_result_is_for(result, city), railplan_result_is_for(result, other));
    require(railplan_result_write_with(result, city, RAILPLAN_FORMAT_CSV, RAILPLAN_WRITE_NO_LINES,
                                       0, stdout, &error));
    railplan_result_free(result);
    railplan_city_free(city);
    railplan_city_free(other);
    fclose(towns);
    fclose(single);
    fclose(proof);
}

static bool cancel(const railplan_progress *progress, void *asked) {
    *(size_t *)asked = progress->asked;
    return false;
}

static void solve_and_cancel(railplan_options *options) {
    railplan_city *city;
    railplan_result *result;
    size_t asked = 0;
    require(railplan_city_generate(RAILPLAN_FAMILY_CLUSTER, 5000, 3, &city, &error));
    railplan_options_set_progress(options, cancel, &asked);
    require(railplan_solve(city, options, &result, &error));
    printf("outcome %d, asked %zu, cost of K = 0 %" PRId64 "\n", railplan_result_outcome(result),
           asked, railplan_result_cost(result, 0));
    railplan_result_free(result);
    railplan_city_free(city);
}

static void with_new_options(void (*use)(railplan_options *options)) {
    railplan_options *options = railplan_options_new();
    if (!options)
        exit(1);
    use(options);
    railplan_options_free(options);
}

int main(void) {
    with_new_options(solve_and_write);
    with_new_options(import_and_prove);
    with_new_options(solve_and_cancel);
    return 0;
}

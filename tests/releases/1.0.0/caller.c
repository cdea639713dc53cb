/* A user of release 1.0.0. caller.out is what it printed there. */
#include "railplan.h"

#include <inttypes.h>

static bool cancel(const railplan_progress *progress, void *asked) {
    *(size_t *)asked = progress->asked;
    return false;
}

static void solve(size_t areas, railplan_options *options, railplan_format last_format) {
    railplan_city *city;
    railplan_result *result;
    railplan_error error;
    if (railplan_city_generate(RAILPLAN_FAMILY_CLUSTER, areas, 3, &city, &error) ||
        railplan_solve(city, options, &result, &error)) {
        printf("status %d: %s\n", error.status, error.message);
    } else {
        printf("outcome %d, K %zu to %zu, method %s, cost %" PRId64 "\n",
               railplan_result_outcome(result), railplan_result_first_k(result),
               railplan_result_last_k(result), railplan_method_name(railplan_result_method(result)),
               railplan_result_cost(result, 0));
        bool proved = railplan_result_outcome(result) == RAILPLAN_PROVED;
        for (railplan_format format = 0; proved && format <= last_format; format++)
            railplan_result_write(result, city, format, stdout, NULL);
        railplan_result_free(result);
    }
    railplan_city_free(city);
}

int main(void) {
    railplan_options *options = railplan_options_new();
    solve(9, NULL, RAILPLAN_FORMAT_TEXT);
    railplan_options_set_k_range(options, 1, 2);
    solve(60, options, RAILPLAN_FORMAT_JSON);
    railplan_options_set_k_range(options, 0, 5000);
    solve(60, options, RAILPLAN_FORMAT_TEXT);
    size_t asked = 0;
    railplan_options_set_plans_required(options, false);
    railplan_options_set_progress(options, cancel, &asked);
    solve(5000, options, RAILPLAN_FORMAT_TEXT);
    printf("asked %zu\n", asked);
    railplan_options_free(options);
    return 0;
}

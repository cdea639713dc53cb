/* A user of what release 1.2.0 added. caller.out is what it printed there. */
#include "railplan.h"

#include <inttypes.h>

int main(void) {
    railplan_city *city, *other;
    railplan_result *result;
    railplan_options *options = railplan_options_new();
    FILE *table = tmpfile(), *second;
    if (!options || !table || fputs("3 90\n30 70 0.5\n40 20 0.8\n90 60 0.2\n", table) < 0 ||
        fseek(table, 0, SEEK_SET) ||
        railplan_city_import_with(table, "towns", NULL, NULL, 1, 1000, 1, 0, &city, NULL) ||
        !(second = tmpfile()) || fputs("1 2 3\n", second) < 0 || fseek(second, 0, SEEK_SET) ||
        railplan_city_read_with(second, "one", 0, 2, &other, NULL))
        return 1;
    railplan_options_set_keep_results(options, true);
    if (railplan_solve(city, options, &result, NULL))
        return 1;
    printf("lines %" PRIu64 ", median gap %g, for it %d, for another %d\n",
           railplan_options_plan_lines(options, city), railplan_result_median_gap(result),
           railplan_result_is_for(result, city), railplan_result_is_for(result, other));
    railplan_status status =
        railplan_result_write(result, city, RAILPLAN_FORMAT_TEXT, stdout, NULL);
    railplan_result_free(result);
    railplan_city_free(city);
    railplan_city_free(other);
    railplan_options_free(options);
    return status || fclose(table) || fclose(second);
}

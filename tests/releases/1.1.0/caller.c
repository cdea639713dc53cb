/* A user of what release 1.1.0 added. caller.out is what it printed there. */
#include "railplan.h"

#include <string.h>

int main(void) {
    railplan_city *city;
    railplan_result *result;
    railplan_options *options = railplan_options_new();
    FILE *table = tmpfile(), *proof = tmpfile();
    if (!options || !table || !proof ||
        fputs("n;a;b;folk\nA;13.5;27;5\nB;14;22.5;8\nC;19.5;26;2\n", table) < 0 ||
        fseek(table, 0, SEEK_SET) ||
        railplan_city_import(table, "towns", "a,b,folk", (double[]){10, 20}, 10, 0, &city, NULL))
        return 1;
    printf("remarks name the column: %d\n", strstr(railplan_city_remarks(city), "folk") != NULL);
    railplan_options_add_k_range(options, 0, 0);
    railplan_options_add_k_range(options, 2, 3);
    railplan_options_set_proof(options, proof);
    if (railplan_city_write(city, stdout, NULL) || railplan_solve(city, options, &result, NULL))
        return 1;
    printf("asked 1: %d, proof: %d\n", railplan_result_asked(result, 1), ftell(proof) > 0);
    railplan_status status = railplan_result_write_with(result, city, RAILPLAN_FORMAT_CSV,
                                                        RAILPLAN_WRITE_NO_LINES, 0, stdout, NULL);
    railplan_result_free(result);
    railplan_city_free(city);
    railplan_options_free(options);
    return status || fclose(table) || fclose(proof);
}

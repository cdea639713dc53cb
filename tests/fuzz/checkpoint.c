/* For libFuzzer: any bytes with a right checksum are refused as a checkpoint, or let the run end.
 */
#include "core/bytes.h"
#include "solve/options.h"

#include <stdlib.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition) {
    if (!condition)
        abort();
}

static bool for_a_while(const railplan_progress *progress, void *chances_left) {
    (void)progress;
    return --*(int *)chances_left > 0;
}

static void resume(const char *city_path, railplan_method method, const uint8_t *data,
                   size_t size) {
    char path[64];
    snprintf(path, sizeof path, "/tmp/railplan-fuzz-%ld", (long)getpid());
    uint8_t checksum[CHECKSUM_BYTES];
    checksum_spell(checksum_add(CHECKSUM_START, data, size), checksum);
    FILE *file = fopen(path, "wb"), *input = fopen(city_path, "r");
    require(file && input);
    fwrite(data, 1, size, file);
    fwrite(checksum, 1, sizeof checksum, file);
    fclose(file);
    railplan_city *city;
    require(!railplan_city_read(input, city_path, 0, &city, NULL));
    fclose(input);
    int chances_left = 4;
    railplan_options options = options_default();
    options.method = method;
    options.threads = 1;
    options.checkpoint = path;
    options.save_interval = 60;
    options.probes.report_always = true;
    railplan_options_set_progress(&options, for_a_while, &chances_left);
    railplan_result *result;
    railplan_status status = railplan_solve(city, &options, &result, NULL);
    require(!status || status == RAILPLAN_BAD_INPUT);
    railplan_result_free(result);
    railplan_city_free(city);
    unlink(path);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < CHECKSUM_BYTES)
        return 0;
    resume("tests/formats/small.in", RAILPLAN_METHOD_ENUMERATE, data, size - CHECKSUM_BYTES);
    resume("tests/formats/groups.in", RAILPLAN_METHOD_BOUND, data, size - CHECKSUM_BYTES);
    resume("tests/formats/tilted.in", RAILPLAN_METHOD_BOUND, data, size - CHECKSUM_BYTES);
    return 0;
}

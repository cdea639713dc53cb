/* For libFuzzer: any bytes give a city within the limits, or one clean line of refusal. */
#include "core/city.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition) {
    if (!condition)
        abort();
}

static railplan_city *read_bytes(const uint8_t *data, size_t size, unsigned flags) {
    FILE *stream = fmemopen((void *)data, size, "r");
    require(stream);
    railplan_city *city;
    railplan_error error;
    railplan_status status = railplan_city_read(stream, "fuzz", flags, &city, &error);
    fclose(stream);
    require(status ? status == RAILPLAN_BAD_INPUT && !city : city != NULL);
    for (const char *at = error.message; status && *at; at++)
        require((unsigned char)*at >= ' ' && *at != 0x7f);
    for (int i = 0; city && i < city->count; i++) {
        const struct area *area = &city->areas[i];
        require(area->population >= 0 && area->population <= RAILPLAN_MAX_POPULATION);
        require(max64(distance(area->at[0], 0), distance(area->at[1], 0)) <=
                RAILPLAN_MAX_COORDINATE);
    }
    return city;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!size)
        return 0;
    railplan_city *lenient = read_bytes(data, size, 0);
    railplan_city *strict = read_bytes(data, size, RAILPLAN_READ_STRICT);
    if (lenient && strict) /* two readings of one file must agree */
        require(
            lenient->count == strict->count &&
            !memcmp(lenient->areas, strict->areas, (size_t)strict->count * sizeof(struct area)));
    railplan_city_free(lenient);
    railplan_city_free(strict);
    return 0;
}

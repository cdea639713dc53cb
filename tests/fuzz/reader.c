/* For libFuzzer: any bytes give a city within the limits, or one clean line of refusal. */
#include "core/city.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition) {
    if (!condition)
        abort();
}

static railplan_city *read_bytes(const uint8_t *data, size_t size, unsigned flags,
                                 const char *columns) {
    FILE *stream = fmemopen((void *)data, size, "r");
    require(stream);
    railplan_city *city;
    railplan_error error;
    railplan_status status =
        !columns ? railplan_city_read(stream, "fuzz", flags, &city, &error)
                 : railplan_city_import_with(stream, "fuzz", *columns ? columns : NULL,
                                             (double[]){5, 52}, 10, size % 3 ? 1 : 0.5,
                                             size % 7 == 0, flags, &city, &error);
    fclose(stream);
    require(status
                ? (status == RAILPLAN_BAD_INPUT || (columns && status == RAILPLAN_BAD_ARGUMENT)) &&
                      !city
                : city != NULL);
    for (const char *at = error.message; status && *at; at++)
        require((unsigned char)*at >= ' ' && *at != 0x7f);
    for (const char *at = city ? railplan_city_remarks(city) : ""; *at; at++)
        require(*at == '\n' || ((unsigned char)*at >= ' ' && *at != 0x7f && at[1]));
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
    railplan_city *lenient = read_bytes(data, size, 0, NULL);
    railplan_city *strict = read_bytes(data, size, RAILPLAN_READ_STRICT, NULL);
    if (lenient && strict) /* two readings of one file must agree */
        require(
            lenient->count == strict->count &&
            !memcmp(lenient->areas, strict->areas, (size_t)strict->count * sizeof(struct area)));
    static const char *const columns[] = {"", "2,3", "3,1,2", "y,x", "x,2,pop"};
    railplan_city_free(read_bytes(data, size, size % 2, columns[size % COUNT_OF(columns)]));
    railplan_city_free(lenient);
    railplan_city_free(strict);
    return 0;
}

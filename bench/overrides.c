#include "overrides.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static bool apply(struct tuning *tuning, const char *key, double setting) {
#define RULE(name, reason)                                                                         \
    if (!strcmp(key, #name))                                                                       \
        return tuning->off[RULE_##name] = !setting, setting == 0 || setting == 1;
#define NUMBER(type, name, value, least, most, reason)                                             \
    if (!strcmp(key, #name) && (least) <= setting && setting <= (most))                            \
        return tuning->name = (type)setting, true;
#include "bound/model/tuning_table.h"
#undef RULE
#undef NUMBER
    return false;
}

const struct tuning *overridden_tuning(const char *settings) {
    static struct tuning tuning;
    static _Atomic uint64_t uses[RULES];
    tuning = DEFAULT_TUNING;
    tuning.uses = uses;
    for (int rule = 0; rule < RULES; rule++)
        uses[rule] = 0;
    while (*(settings += strspn(settings, " ,"))) {
        char key[32], *rest = NULL;
        size_t length = strcspn(settings, "=");
        snprintf(key, sizeof key, "%.*s", (int)length, settings);
        double setting = settings[length] ? strtod(settings + length + 1, &rest) : 0;
        if (!rest || rest == settings + length + 1 || !apply(&tuning, key, setting)) {
            fprintf(stderr, "found \"%s\", expected a name and a value from tuning_table.h\n", key);
            return NULL;
        }
        settings = rest;
    }
    return &tuning;
}

void print_rule_uses(const struct tuning *tuning, FILE *stream) {
#define RULE(name, reason)                                                                         \
    fprintf(stream, "%s\t%" PRIu64 "\t%s\n", #name, (uint64_t)tuning->uses[RULE_##name], reason);
#define NUMBER(type, name, value, least, most, reason)
#include "bound/model/tuning_table.h"
}

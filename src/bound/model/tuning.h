/* The search's tuning, from tuning_table.h. Tests and benchmarks can override it. It is no part of
 * the released interface. */
#ifndef BOUND_MODEL_TUNING_H
#define BOUND_MODEL_TUNING_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#define RULE(name, reason) RULE_##name,
#define NUMBER(type, name, value, least, most, reason)
enum rule {
#include "bound/model/tuning_table.h"
    RULES
};
#undef RULE
#undef NUMBER

#define RULE(name, reason)
#define NUMBER(type, name, value, least, most, reason) type name;
struct tuning {
#include "bound/model/tuning_table.h"
    bool off[RULES];
    _Atomic uint64_t *uses; /* of each rule, or NULL if nobody counts */
};
#undef RULE
#undef NUMBER

extern const struct tuning DEFAULT_TUNING;

/* Asks whether a rule may be used now, and counts the use. So it goes last in a condition. */
static inline bool use_rule(const struct tuning *tuning, enum rule rule) {
    if (tuning->uses && !tuning->off[rule])
        atomic_fetch_add_explicit(&tuning->uses[rule], 1, memory_order_relaxed);
    return !tuning->off[rule];
}

#endif

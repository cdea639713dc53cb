/* The tuning holds the numbers that guide the method `bound`, and a switch for each optional rule.
 * Both are generated from tuning_table.h. Tests and benchmarks can override the tuning, but it is
 * not part of the released interface. */
#ifndef BOUND_MODEL_TUNING_H
#define BOUND_MODEL_TUNING_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/* Each RULE entry of the table becomes a constant RULE_name. */
#define RULE(name, reason) RULE_##name,
#define NUMBER(type, name, value, least, most, reason)
enum rule {
#include "bound/model/tuning_table.h"
    RULES
};
#undef RULE
#undef NUMBER

/* Each NUMBER entry of the table becomes a field. */
#define RULE(name, reason)
#define NUMBER(type, name, value, least, most, reason) type name;
struct tuning {
#include "bound/model/tuning_table.h"
    bool off[RULES];        /* whether each rule is switched off */
    _Atomic uint64_t *uses; /* a count of uses for each rule, or NULL to count nothing */
};
#undef RULE
#undef NUMBER

extern const struct tuning DEFAULT_TUNING;

/* Returns whether the rule is on, and if so counts a use. Put the call last in a condition, so that
 * only real uses are counted. */
static inline bool use_rule(const struct tuning *tuning, enum rule rule) {
    if (tuning->uses && !tuning->off[rule])
        atomic_fetch_add_explicit(&tuning->uses[rule], 1, memory_order_relaxed);
    return !tuning->off[rule];
}

#endif

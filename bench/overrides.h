/* Changes the search's tuning without a rebuild, for benchmarks and tests. */
#ifndef BENCH_OVERRIDES_H
#define BENCH_OVERRIDES_H

#include "bound/model/tuning.h"

#include <stdio.h>

/* The default, changed by settings such as "bands=0 heat=0.2", and with `uses` counted from 0. It
 * lasts until the next call. NULL, after a message, if a name is unknown or a value out of range.
 */
const struct tuning *overridden_tuning(const char *settings);

/* One line for each rule: its name, its uses and its reason, between tabs. */
void print_rule_uses(const struct tuning *tuning, FILE *stream);

#endif

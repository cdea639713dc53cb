/* The command, with the search tuned by RAILPLAN_TUNING. It ends by listing the uses of each rule
 * on stderr. */
#include "cli/cli.h"
#include "overrides.h"
#include "solve/options.h"

#include <stdlib.h>

static const struct tuning *tuning;

static railplan_status solve_tuned(const railplan_city *city, const railplan_options *options,
                                   railplan_result **result, railplan_error *error) {
    railplan_options tuned = *options;
    tuned.probes.tuning = tuning;
    return railplan_solve(city, &tuned, result, error);
}

int main(int argc, char **argv) {
    const char *settings = getenv("RAILPLAN_TUNING");
    if (!(tuning = overridden_tuning(settings ? settings : "")))
        return EXIT_USAGE;
    int status = cli_main(argc, argv, solve_tuned, false);
    print_rule_uses(tuning, stderr);
    return status;
}

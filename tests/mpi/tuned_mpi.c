/* railplan-mpi, with the search tuned by RAILPLAN_TUNING. */
#include "../../bench/overrides.h"
#include "cli/status.h"
#include "mpi/ranks.h"

#include <stdlib.h>

int main(int argc, char **argv) {
    const char *settings = getenv("RAILPLAN_TUNING");
    struct run_probes probes = {.tuning = overridden_tuning(settings ? settings : "")};
    return probes.tuning ? ranks_main(argc, argv, probes) : EXIT_USAGE;
}

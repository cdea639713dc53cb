/* The entry point of railplan-mpi. The work is in ranks.c, so that a test build can call it with
 * other probes. */
#include "mpi/ranks.h"

int main(int argc, char **argv) {
    return ranks_main(argc, argv, (struct run_probes){0});
}

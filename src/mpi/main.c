#include "mpi/ranks.h"

int main(int argc, char **argv) {
    return ranks_main(argc, argv, (struct run_probes){0});
}

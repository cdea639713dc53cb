/* This is the command railplan-check. It reads a city and a proof, and confirms the costs and
 * bounds that the proof claims. The checker shares no code with the solver and uses only integers,
 * so that one fault cannot mislead both programs. */
#include "check/proof.h"

#include <errno.h>
#include <string.h>

static const char USAGE[] =
    "Usage: railplan-check CITY PROOF\n\n"
    "Checks a proof from railplan --proof against CITY, in the contest's format, and\n"
    "prints K COST BOUND for each K. K is proved optimal where the two are equal.\n"
    "Either file may be - for standard input.\n"
    "Exit status: 0 confirmed; 1 damaged or untrue; 2 bad usage.\n";

static FILE *open_or_reject(const char *path, const char *role) {
    FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
    char cause[256];
    snprintf(cause, sizeof cause, "cannot open the %s: %s", role, strerror(errno));
    require(file, cause);
    return file;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        bool asked = argc == 2 && (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h"));
        fputs(USAGE, asked ? stdout : stderr);
        return asked ? 0 : 2;
    }
    struct city city;
    read_city(open_or_reject(argv[1], "city"), &city);
    check_proof(&city, open_or_reject(argv[2], "proof"), stdout);
    require(!fflush(stdout) && !ferror(stdout), "cannot write the output");
    _Exit(0); /* Nothing is freed, since the process ends here. */
}

#ifndef CHECKING_H
#define CHECKING_H

#include <stdio.h>

/* Runs railplan-check in this process. Returns NULL, or else why the proof was rejected. */
const char *run_checker(FILE *city_file, FILE *proof, FILE *out);

#endif

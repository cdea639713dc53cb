/* This module checks a whole proof. A proof first gives evidence, from which the checker derives a
 * lower bound for each K. Then it gives claims, each of which is a K with a plan, a cost and a
 * bound. docs/proofs.md gives the format and the argument for each rule. */
#ifndef RAILPLAN_CHECK_PROOF_H
#define RAILPLAN_CHECK_PROOF_H

#include "check/input.h"

/* Checks the proof in `file` against `city`, and prints "K COST BOUND" to `out` for each claim. A
 * bad proof is rejected before anything is printed. */
void check_proof(const struct city *city, FILE *file, FILE *out);

#endif

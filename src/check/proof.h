/* Replays a proof. docs/proofs.md gives the format, and the argument for each rule. */
#ifndef RAILPLAN_CHECK_PROOF_H
#define RAILPLAN_CHECK_PROOF_H

#include "check/input.h"

/* Prints "K COST BOUND" for each plan, or rejects the proof before printing anything. */
void check_proof(const struct city *city, FILE *file, FILE *out);

#endif

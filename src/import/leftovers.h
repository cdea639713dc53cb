/* What a table holds beside its areas. Both use `record` as scratch space. */
#ifndef RAILPLAN_IMPORT_LEFTOVERS_H
#define RAILPLAN_IMPORT_LEFTOVERS_H

#include "read/intake.h"

/* Warns of columns that could be the population, in an import that took none. */
void leftovers_judge_columns(const struct intake *intake, const struct request *request,
                             const struct layout *layout, struct record *record);

/* Replaces a table's refusal if its rows start below lines of other widths, such as sizes. */
void leftovers_explain_top(const struct intake *intake, const struct request *request,
                           const struct layout *layout, struct record *record);

#endif

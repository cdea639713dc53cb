/* Writes the --svg file so that a failure leaves any existing file whole. */
#ifndef CLI_PICTURE_H
#define CLI_PICTURE_H

#include "railplan.h"

/* Both return false after saying what is wrong. The check comes before a solve that may be long. */
bool picture_check(const char *path, const char *input_path);
bool picture_save(const char *path, const railplan_result *result, const railplan_city *city);

#endif

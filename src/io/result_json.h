#ifndef PB_RESULT_JSON_H
#define PB_RESULT_JSON_H

#include "io/json.h"
#include "results/results.h"

/* One load case, or NULL if memory ran out. */
json_t *pb_result_json(const pb_result *result);

#endif

#ifndef PB_RESULT_TEXT_H
#define PB_RESULT_TEXT_H

#include <stdio.h>

#include "model/model.h"
#include "results/results.h"

/* One load case as tables: totals, probes, extremes, supports and corners. */
pb_status pb_result_write_text(const pb_model *model, const pb_result *result, FILE *stream,
                               pb_error *error);

#endif

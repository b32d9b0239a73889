#ifndef PB_RESULT_TEXT_H
#define PB_RESULT_TEXT_H

#include <stdio.h>

#include "model/model.h"
#include "results/results.h"

/* One case or combination in full: totals, probes, extremes, supports, corners and sections. */
pb_status pb_result_write_text(const pb_model *model, const pb_results *results, int index,
                               FILE *stream, pb_error *error);
/* A line for each case and combination: its totals and its greatest deflection. */
pb_status pb_totals_write_text(const pb_model *model, const pb_results *results, FILE *stream,
                               pb_error *error);

#endif

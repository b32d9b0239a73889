/* From a solution to the results that are reported. */
#ifndef PB_RECOVER_H
#define PB_RECOVER_H

#include "results/field.h"

/* Fills results->cases, and warns of singular values. */
pb_status pb_recover(pb_field *field, bool with_extremes, pb_results *results, pb_error *error);

#endif

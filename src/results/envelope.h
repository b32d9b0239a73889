/* The least and greatest of every value over the combinations. */
#ifndef PB_ENVELOPE_H
#define PB_ENVELOPE_H

#include "results/results.h"

/* Fills results->envelope from the combinations, with their error estimates. */
pb_status pb_find_envelope(pb_results *results, pb_error *error);

/* Takes in the range of the combination with this name. */
void pb_span_widen(pb_span *span, pb_range range, const char *name);

#endif

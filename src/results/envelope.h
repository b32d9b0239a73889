/* The least and greatest of every value over the combinations. */
#ifndef PB_ENVELOPE_H
#define PB_ENVELOPE_H

#include "results/results.h"

/* Fills results->envelope from the combinations, with their error estimates. */
pb_status pb_find_envelope(pb_results *results, pb_error *error);

#endif

/* The envelopes of corner forces and section totals, over the combinations. */
#ifndef PB_SPANS_H
#define PB_SPANS_H

#include "results/results.h"

pb_span pb_corner_span(const pb_results *results, int corner);
pb_span pb_section_moment_span(const pb_results *results, int section);
pb_span pb_section_shear_span(const pb_results *results, int section);

#endif

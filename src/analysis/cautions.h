/* Warnings that the element or the theory does not suit the plate. */
#ifndef PB_CAUTIONS_H
#define PB_CAUTIONS_H

#include "assembly/space.h"
#include "results/results.h"

void pb_caution_before(const pb_space *space, pb_place element_place, pb_warnings *warnings);
/* Needs results->solved. */
void pb_caution_after(pb_results *results);

#endif

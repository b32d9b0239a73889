/* The moment and the shear force across a straight cut. */
#ifndef PB_SECTIONS_H
#define PB_SECTIONS_H

#include "results/field.h"

/* Adds the totals to results[state].sections[index] for every state. */
pb_status pb_integrate_section(pb_field *field, int index, pb_result *results, pb_error *error);

#endif

/* The moment and the shear force across a straight cut. */
#ifndef PB_SECTIONS_H
#define PB_SECTIONS_H

#include "results/field.h"

/* Adds the totals to results[state].sections[index] for every state. */
pb_status pb_integrate_section(pb_field *field, int index, pb_result *results, pb_error *error);

/* Where to read a point of a section. The shear force jumps at a wall, so along one it is read just
 * to the left, on the piece that the section holds. */
pb_point pb_section_reading(const pb_mesh *mesh, const pb_model *model, const pb_section *section,
                            pb_point at);

#endif

/* What a set of shape functions can and cannot do, found in exact arithmetic. Neighbours are cells
 * of any grid of rectangles, so they may differ in size. */
#ifndef PB_EXACT_REQUIREMENTS_H
#define PB_EXACT_REQUIREMENTS_H

#include "elements/exact/functions.h"

/* Each field that names a function names the first to break the requirement, or is PB_MET. */
enum {
    PB_MET = -1
};

typedef struct {
    int interpolation;   /* 1 for its own unknown and 0 for every other */
    bool sums_to_one;    /* the functions of w do, everywhere */
    int complete_degree; /* all monomials up to it come back from their nodal values; may be -1 */
    pb_powers missed;    /* the first that does not */
    int value_jump;      /* between neighbours that share their unknowns */
    int slope_jump;      /* likewise, of the slope across the edge */
    bool patch_test;     /* a patch of cells holds every state of constant curvature */
} pb_requirements;

typedef enum {
    PB_THIN_CONFORMING,
    PB_THIN_NONCONFORMING, /* the slope jumps, but the patch test is passed */
    PB_THIN_INCOMPLETE,    /* misses a rigid motion or a constant curvature */
    PB_THIN_INCOMPATIBLE,  /* complete, but neighbours do not fit together well enough */
} pb_thin_verdict;

pb_requirements pb_exact_requirements(const pb_exact_set *set);
pb_thin_verdict pb_exact_verdict(const pb_requirements *found);

/* The sum of the functions of w. */
void pb_exact_sum_at_centre(const pb_exact_set *set, mpq_t sum);

#endif

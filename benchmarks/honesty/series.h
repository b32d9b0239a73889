/* What the series solutions share. */
#ifndef HONESTY_SERIES_H
#define HONESTY_SERIES_H

#include "problem.h"

/* One term of a solution at an edge, with slope and force taken along the outward normal. */
typedef struct {
    double w, slope, moment, force;
    double tilt, twist; /* of a thick plate: the rotation along the edge, and the moment on that */
} edge_state;

/* The quantities that the support keeps at zero. The third is for thick plates. */
void edge_conditions(edge support, edge_state state, double conditions[3]);

/* Each row is `count` coefficients and a constant, which add up to zero. */
void solve_conditions(int count, double rows[][UNKNOWNS_MAX + 1], double *unknowns);

/* The weight of term m among `terms`. It fades smoothly, which sums an oscillating tail, and
 * extrapolates from three lengths, which sums a tail in 1/m^2 and 1/m^3. */
double term_weight(int m, int terms);

#endif

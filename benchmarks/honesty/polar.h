/* What the solutions in polar coordinates share. Each term is f(r) sin(mu theta), and the outer
 * radius is 1. */
#ifndef HONESTY_POLAR_H
#define HONESTY_POLAR_H

#include "series.h"

typedef struct {
    double d[4]; /* f and its derivatives */
} radial;

void add_power(double factor, double power, double r, radial *sum);
/* The constants multiply 1, r^2, log r and r^2 log r. */
radial ring_at(const double *constants, double pressure, double r);

/* `sign` is 1 on the outer edge. A thick plate must have mu = 0. */
edge_state polar_state(const problem *plate, radial f, double mu, double r, double sign);
/* From second derivatives along the radius (xx) and across it. */
deflection to_cartesian(deflection polar, double angle);
/* Of a plate that is the same all round. */
deflection round_deflection(const problem *plate, radial f, pb_point at);

/* Never zero. */
double radius_of(pb_point at);
pb_point nearest_in_ring(const problem *plate, pb_point at);

#endif

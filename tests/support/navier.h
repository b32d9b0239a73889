/* Navier's double series for a simply supported rectangle of rigidity 1. */
#ifndef TESTS_NAVIER_H
#define TESTS_NAVIER_H

#include "base/point.h"

/* The deflection under a total force spread evenly over a box, which may be flat or a point. */
double navier_deflection(pb_point size, pb_box loaded, double force, pb_point at);

#endif

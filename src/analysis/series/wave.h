/* One term Y(y) sin(alpha x) of a single series. */
#ifndef PB_SERIES_WAVE_H
#define PB_SERIES_WAVE_H

#include "analysis/series/series.h"

/* Y and its first three derivatives by alpha y. */
typedef struct {
    double of[4];
} pb_profile;

/* (constant + linear s) exp(-s), where s = alpha * distance grows with y if `direction` is 1 and
 * falls if it is -1. These span the unloaded solutions, and unlike cosh they cannot overflow. */
pb_profile pb_profile_decaying(double constant, double linear, double s, double direction);
pb_profile pb_profile_sum(pb_profile a, pb_profile b);

/* Adds `weight` times the term's deflection, moments and forces at x. */
void pb_wave_add(double alpha, pb_profile profile, double x, double poisson, double weight,
                 pb_series_values *sum);

#endif

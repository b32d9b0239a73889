/* The error of each reported value, from a trial's two solutions.
 *
 * It is their difference there, times the gain. That alone can vanish by chance, so two terms are
 * added: a part of the largest difference in the cells around, for the reference's own local error,
 * and the error in energy times the quantity's scale, for what reaches the point from afar. */
#ifndef PB_ESTIMATE_H
#define PB_ESTIMATE_H

#include "analysis/accuracy/trial.h"

/* Of the probes, the supports and the corners: all that the tolerance is about. */
pb_status pb_estimate_tested(pb_trial *trial, pb_error *error);
/* Of the sections, and of the extremes if both solutions have them. */
pb_status pb_estimate_rest(pb_trial *trial, bool extremes, pb_error *error);

/* Of a force whose two values differ by so much. */
double pb_force_estimate(const pb_trial *trial, int state, double difference);
/* What reaches a point from afar, as a share of a quantity's scale. */
double pb_far_share(const pb_trial *trial, int state);

#endif

/* What tolerance the estimates meet. */
#ifndef PB_VERDICT_H
#define PB_VERDICT_H

#include "analysis/accuracy/trial.h"

enum {
    PB_TESTED = 4,
};

/* Two supports' shares of a point settle as r^(exponent - 2): below this, too slowly or never. */
#define PB_SEPARABLE_EXPONENT 2.4

/* The quantities that the tolerance bounds at a probe. */
extern const pb_quantity pb_tested[PB_TESTED];

static inline double pb_tested_scale(const pb_scales *scales, pb_quantity quantity)
{
    return quantity == PB_W ? scales->w : scales->moment;
}

/* The least tolerance that a kind of value meets in every state. */
typedef struct {
    double probes, forces;
} pb_verdict;

/* Judges the estimates of `results` by the trial's scales. Supports that meet at a singular point
 * cannot be told apart: they lose their own estimates, and only their sum is judged. */
pb_status pb_judge(const pb_trial *trial, pb_results *results, pb_verdict *verdict,
                   pb_error *error);

#endif

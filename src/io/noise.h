/* Which values of a result are too small to print. */
#ifndef PB_NOISE_H
#define PB_NOISE_H

#include "model/model.h"
#include "results/results.h"

#define PB_NOISE_SHARE 1e-6

/* That share of the largest value of each kind. */
typedef struct {
    double of[PB_QUANTITIES];
    double force;
} pb_noise;

pb_noise pb_noise_of(const pb_model *model, const pb_result *result);
/* The largest over the combinations, for their envelope. */
pb_noise pb_noise_of_combinations(const pb_model *model, const pb_results *results);

static inline double pb_without_noise(double value, double noise)
{
    return fabs(value) <= noise ? 0 : value;
}

#endif

/* A shape function as a number, times the grid lines on which it vanishes, times what is left. */
#ifndef PB_EXACT_FACTORS_H
#define PB_EXACT_FACTORS_H

#include "elements/exact/functions.h"

/* Its coefficients are whole numbers with no common divisor, and the first is positive. */
typedef struct {
    pb_polynomial polynomial;
    int power;
} pb_factor_power;

typedef struct {
    mpq_t number;
    int count;
    pb_factor_power items[2 * PB_EXACT_SIDE_MAX + 1];
} pb_exact_factors;

/* Clear the factors afterwards. */
void pb_exact_factorise(const pb_exact_set *set, const pb_polynomial *p, pb_exact_factors *factors);
void pb_exact_factors_clear(pb_exact_factors *factors);

#endif

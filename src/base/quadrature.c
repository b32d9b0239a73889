#include "base/quadrature.h"

enum {
    NEWTON_STEPS = 7, /* quadratic convergence from Chebyshev's points: more than enough */
};

typedef struct {
    double value, slope;
} legendre_value;

static legendre_value legendre(int degree, double x)
{
    double before = 1;
    double value = x;
    for (int k = 2; k <= degree; k++) {
        double next = ((2 * k - 1) * x * value - (k - 1) * before) / k;
        before = value;
        value = next;
    }
    return (legendre_value){value, degree * (x * value - before) / (x * x - 1)};
}

pb_gauss pb_gauss_rule(int count)
{
    pb_gauss rule = {.count = count < PB_GAUSS_MAX ? count : PB_GAUSS_MAX};
    for (int i = 0; i < rule.count; i++) {
        double x = -cos(M_PI * (i + 0.75) / (rule.count + 0.5));
        for (int step = 0; step < NEWTON_STEPS; step++) {
            legendre_value p = legendre(rule.count, x);
            x -= p.value / p.slope;
        }
        double slope = legendre(rule.count, x).slope;
        rule.at[i] = (1 + x) / 2;
        rule.weight[i] = 1 / ((1 - x * x) * slope * slope);
    }
    return rule;
}

void pb_lobatto_points(int count, double *at)
{
    int degree = count - 1;
    at[0] = 0;
    at[degree] = 1;
    for (int i = 1; i < degree; i++) {
        double x = -cos(M_PI * i / degree);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            /* The roots of P', with P'' from Legendre's equation. */
            legendre_value p = legendre(degree, x);
            x -= p.slope * (1 - x * x) / (2 * x * p.slope - degree * (degree + 1) * p.value);
        }
        at[i] = (1 + x) / 2;
    }
}

int pb_square_rule(int degree, pb_sample *samples)
{
    pb_gauss rule = pb_gauss_rule(degree / 2 + 1);
    int count = 0;
    for (int j = 0; j < rule.count; j++)
        for (int i = 0; i < rule.count; i++)
            samples[count++] =
                (pb_sample){{rule.at[i], rule.at[j]}, rule.weight[i] * rule.weight[j]};
    return count;
}

int pb_triangle_rule(int degree, pb_sample *samples)
{
    if (degree <= 1) {
        samples[0] = (pb_sample){{1.0 / 3, 1.0 / 3}, 0.5};
        return 1;
    }
    /* The square collapsed onto the triangle; its Jacobian 1 - y costs one degree. */
    int count = pb_square_rule(degree + 1, samples);
    for (int k = 0; k < count; k++) {
        samples[k].weight *= 1 - samples[k].at.y;
        samples[k].at.x *= 1 - samples[k].at.y;
    }
    return count;
}

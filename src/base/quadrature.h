/* Integration rules on [0, 1], the unit square and the triangle (0,0), (1,0), (0,1). */
#ifndef PB_QUADRATURE_H
#define PB_QUADRATURE_H

#include "base/point.h"

enum {
    PB_GAUSS_MAX = 24,
    PB_RULE_MAX = PB_GAUSS_MAX * PB_GAUSS_MAX,
};

typedef struct {
    int count;
    double at[PB_GAUSS_MAX]; /* ascending */
    double weight[PB_GAUSS_MAX];
} pb_gauss;

typedef struct {
    pb_point at;
    double weight;
} pb_sample;

/* Gauss-Legendre, exact to degree 2 count - 1; `count` is cut to PB_GAUSS_MAX. Rules are computed
 * on each call: keep them outside loops. */
pb_gauss pb_gauss_rule(int count);

/* The Gauss-Lobatto points, 0 and 1 among them; count >= 2. */
void pb_lobatto_points(int count, double *at);

/* These fill `samples` (room for PB_RULE_MAX) and return how many. The square's rule is exact to
 * `degree` in each variable, the triangle's to that total degree. */
int pb_square_rule(int degree, pb_sample *samples);
int pb_triangle_rule(int degree, pb_sample *samples);

#endif

/* Polynomials along one side of a rectangle, and their products. */
#ifndef PB_LINE_POLYNOMIALS_H
#define PB_LINE_POLYNOMIALS_H

#include "elements/basis.h"

/* A function and its first three derivatives at a point. */
typedef struct {
    double of[4];
} pb_derivatives;

/* These belong to node i of `nodes` evenly spaced ones on a side of `length`, and are evaluated a
 * share `t` of the way along it. */

/* Augarde's equation 6. */
pb_derivatives pb_lagrange_at(int nodes, int i, double length, double t);
/* Equations 4 and 5: pair[0] has value 1 at the node, and pair[1] slope 1. */
void pb_hermite_at(int nodes, int i, double length, double t, pb_derivatives pair[2]);

/* Adds f(x) g(y) to one column of the rows. */
void pb_add_product(pb_rows *rows, pb_depth depth, int column, const pb_derivatives *f,
                    const pb_derivatives *g);

/* How often each of pb_row differentiates by x, and by y. */
static const int pb_row_by_x[PB_ROWS] = {0, 1, 0, 2, 0, 1, 3, 1, 2, 2, 0, 1};
static const int pb_row_by_y[PB_ROWS] = {0, 0, 1, 0, 2, 1, 0, 2, 1, 1, 3, 2};

#endif

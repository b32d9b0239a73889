/* Two bases of the polynomials on the unit triangle. */
#ifndef PB_TRIANGLE_POLYNOMIALS_H
#define PB_TRIANGLE_POLYNOMIALS_H

#include "base/lanes.h"
#include "elements/jet.h"

#define PB_TRIANGLE_TERMS(degree) (((degree) + 1) * ((degree) + 2) / 2)

enum {
    PB_TRIANGLE_DEGREE_MAX = 7,
    PB_TRIANGLE_TERMS_MAX = PB_TRIANGLE_TERMS(PB_TRIANGLE_DEGREE_MAX),
};

/* Functions that are continuous between cells: one for each corner, then degree - 1 for each edge,
 * which interpolate at its Gauss-Lobatto points, then those that vanish on all edges. */
typedef struct {
    int degree;
    double node[PB_TRIANGLE_DEGREE_MAX + 1];
    double scale[PB_TRIANGLE_DEGREE_MAX + 1];
} pb_nodal_triangle;

pb_nodal_triangle pb_nodal_triangle_of(int degree);
void pb_nodal_triangle_at(const pb_nodal_triangle *nodal, pb_point local, pb_jet *functions);

/* For reading a sum of those functions many times. The first changes its coefficients to those of
 * plainer functions, whose corners' are linear; the second gives the value and the two slopes of
 * each of these in turn. */
void pb_nodal_to_plain(const pb_nodal_triangle *nodal, pb_lanes *coefficients);
void pb_plain_triangle_at(const pb_nodal_triangle *nodal, pb_point local, double *functions);

/* Dubiner's polynomials, orthonormal on the unit triangle. */
void pb_orthonormal_triangle_at(int degree, pb_point local, pb_jet *functions);
/* The value and the two slopes of each in turn. */
void pb_orthonormal_slopes_at(int degree, pb_point local, double *functions);

#endif

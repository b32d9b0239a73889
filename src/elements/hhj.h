/* Hellan-Herrmann-Johnson triangles of degree p, hybridised; p = 1 is Morley's.
 *
 * The unknowns are a continuous deflection w of degree p and, on each edge, a slope s across it of
 * degree p - 1. The curvature is the tensor H of degree p - 1 for which
 *
 *     integral of H : T  =  integral of grad grad w : T  +  edge integral of (s - dw/dn) T_nn
 *
 * for every symmetric T of that degree. On a curved cell w is isoparametric, while H and T stay
 * polynomials in x and y.
 *
 * The thick triangle, Pechstein and Schoeberl's TDNNS element, also has a shear strain g of degree
 * p - 1 from nedelec.h. The rotation grad w - g then stands for grad w above, and s is its part
 * across the edge. With g = 0 it is the thin triangle, so it cannot lock. */
#ifndef PB_HHJ_H
#define PB_HHJ_H

#include "base/quadrature.h"
#include "elements/basis.h"
#include "elements/nedelec.h"

enum {
    PB_HHJ_TERMS_MAX = PB_TRIANGLE_TERMS(PB_TRIANGLE_DEGREE_MAX - 1), /* of each component of H */
    PB_HHJ_FUNCTIONS_MAX = PB_TRIANGLE_TERMS_MAX + 2 * PB_HHJ_TERMS_MAX,
    PB_HHJ_DOFS_MAX = PB_HHJ_FUNCTIONS_MAX + 3 * PB_TRIANGLE_DEGREE_MAX,
    PB_HHJ_ENTRIES_MAX = PB_HHJ_TERMS_MAX * 3 * PB_HHJ_DOFS_MAX,
};

typedef struct {
    int count;
    pb_sample inside[PB_RULE_MAX];
    pb_gauss along;
} pb_hhj_rules;

/* A basis's `state`. */
typedef struct {
    int terms;
    int deflections, functions;       /* those of w, and with them those of the shear strain */
    int column[PB_HHJ_FUNCTIONS_MAX]; /* of each among the cell's unknowns */
    pb_nedelec strain;
    pb_gauss slope_nodes;
    /* For the cell: `terms` rows, each with wxx, wyy and wxy for every unknown. */
    double curvature[PB_HHJ_ENTRIES_MAX];
    double mass[PB_HHJ_TERMS_MAX * PB_HHJ_TERMS_MAX];

    /* These are made when the first cell needs them; see hhj_curvature.c. */
    pb_hhj_rules curved;
    bool tabulated;
    double fixed[PB_HHJ_ENTRIES_MAX], varying[PB_HHJ_ENTRIES_MAX];
    /* For each term, the strain's two local components for every unknown. */
    double strain_tables[PB_HHJ_TERMS_MAX * 2 * PB_HHJ_DOFS_MAX];
} pb_hhj_workspace;

/* In hhj.c. What each function adds to w, to the rotation and to its symmetric gradient, on the
 * unit cell. */
void pb_hhj_functions_at(const pb_basis *basis, pb_point local, pb_jet *functions);
/* The polynomials of H, differentiated in the coordinates of the straight triangle. */
void pb_hhj_terms_at(const pb_basis *basis, const pb_mapped *mapped, pb_jet *terms);
/* The derivative of the position by an edge's parameter. */
pb_point pb_hhj_edge_tangent(const pb_basis *basis, int edge, double t);

/* The rest are the element's functions of these names; see element.h. */
void pb_hhj_edge_slope(const pb_basis *basis, int edge, double t, double *row);
void pb_hhj_prepare(pb_basis *basis);
void pb_hhj_expand(const pb_basis *basis, pb_depth depth, const pb_lanes *unknowns,
                   pb_lanes *expansion);
void pb_hhj_tabulate(const pb_basis *basis, pb_point local, pb_depth depth, double *entries);
void pb_hhj_read(const pb_basis *basis, const double *entries, pb_depth depth,
                 const pb_lanes *expansion, pb_lanes *derivatives);

#endif

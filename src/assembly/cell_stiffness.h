/* One cell's stiffness, kept as its square root.
 *
 * The stiffness is B^T D B summed over the quadrature points. Stacking sqrt(D) B for all of them
 * and triangulating gives R with K = R^T R. R u is the cell's curvature in an orthonormal basis, so
 * forces formed as R^T (R u) are formed from curvatures: their round-off grows as h^-2, where that
 * of K u grows as h^-4. The inner unknowns come first in R, so the rows below theirs are the root
 * of the condensed stiffness. */
#ifndef PB_CELL_STIFFNESS_H
#define PB_CELL_STIFFNESS_H

#include "assembly/rigidity.h"
#include "assembly/terms/parts.h"
#include "base/quadrature.h"
#include "elements/basis.h"

/* The sizes of a root. Its rows are packed: row i holds columns i and up. */
typedef struct {
    int inner, shared;
    int rows;
} pb_root_shape;

/* Workspace for computing roots; one for each thread. */
typedef struct {
    pb_basis *basis; /* owned */
    pb_root_shape shape;
    int sample_count[2]; /* on a straight cell, and on a curved one */
    pb_sample samples[2][PB_RULE_MAX];
    int stride, room, filled;      /* of the stack's rows */
    double *stack, *part, *column; /* owned */
    /* Owned: the root of a part of stiffness 1 that covers the unit cell, for the term that it
     * names. */
    double *whole;
    int whole_rank;
    const pb_term *whole_term;
} pb_root_builder;

/* `has_parts` if any cell will have parts of terms. NULL when memory has run out. */
pb_root_builder *pb_root_builder_new(const pb_element *element, bool has_parts);
void pb_root_builder_free(pb_root_builder *builder);

/* The root of the cell on which builder->basis is placed: start with the terms that cover the
 * plate, add its parts, and finish. `lifted` is as for pb_part_touches. */
void pb_root_start(pb_root_builder *builder, const pb_rigidity *rigidity);
void pb_root_add_part(pb_root_builder *builder, const pb_term_parts *parts,
                      const pb_term_part *part, const bool *lifted);
void pb_root_finish(pb_root_builder *builder, double *root);

size_t pb_root_size(pb_root_shape shape);

typedef struct {
    double of[PB_DOFS_MAX][PB_DOFS_MAX];    /* only the upper triangle holds */
    double root[PB_DOFS_MAX * PB_DOFS_MAX]; /* room to work in */
} pb_cell_matrix;

/* In these, a cell's vector has the shared unknowns and then the inner ones; each lane is one
 * vector. */

/* The condensed stiffness, shared by shared. */
void pb_root_square(pb_root_shape shape, const double *root, pb_cell_matrix *stiffness);
/* The forces with which the cell resists `deflection` at its shared unknowns, with no load inside.
 */
void pb_root_resistance(pb_root_shape shape, const double *root, const pb_lanes *deflection,
                        pb_lanes *forces);
/* Moves the load on the inner unknowns to the shared ones, and leaves in its place what
 * pb_root_recover needs. */
void pb_root_condense(pb_root_shape shape, const double *root, pb_lanes *load);
/* Finds the inner unknowns, from the shared ones and what pb_root_condense left in their place. */
void pb_root_recover(pb_root_shape shape, const double *root, pb_lanes *deflection);

#endif

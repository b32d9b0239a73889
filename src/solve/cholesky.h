/* The sparse Cholesky factor of a stiffness matrix, by CHOLMOD's supernodal method. */
#ifndef PB_CHOLESKY_H
#define PB_CHOLESKY_H

#include "assembly/matrix.h"

typedef struct pb_factor pb_factor;

/* Orders the unknowns and plans the factor from the matrix's pattern. The caller frees `*factor`
 * whatever the status. */
pb_status pb_factor_plan(const pb_matrix *matrix, pb_factor **factor, pb_error *error);
/* PB_UNSOLVABLE if round-off makes the matrix indefinite. May be repeated with new values. */
pb_status pb_factor_compute(pb_factor *factor, const pb_matrix *matrix, pb_error *error);
/* Solves for the leading entries of each vector. The result is owned by the factor and valid until
 * the next call; its vectors are as long as the matrix is wide. */
pb_status pb_factor_solve(pb_factor *factor, const pb_vectors *right, pb_vectors *result,
                          pb_error *error);
void pb_factor_free(pb_factor *factor);

/* The advice that goes with every failure through round-off. */
#define PB_ROUND_OFF_ADVICE                                                                        \
    "use fewer cells of a higher order, and give supports that nearly line up the same "           \
    "coordinate, since they make slivers"

#endif

/* The sparse Cholesky factor of a stiffness matrix, by CHOLMOD's supernodal method. */
#ifndef PB_CHOLESKY_H
#define PB_CHOLESKY_H

#include "assembly/matrix.h"
#include "solve/supernodes.h"

typedef struct pb_factor pb_factor;

/* For CHOLMOD's workspace too. It sets SuiteSparse's allocator for the whole process, so it is for
 * a program to call, not the library. */
void pb_factor_prefer_huge_pages(void);

/* Plans the factor from the matrix's pattern. It has 32-bit indices unless it needs wide ones or is
 * asked for them. The caller frees `*factor` whatever the status. */
pb_status pb_factor_plan(const pb_matrix *matrix, bool wide_indices, pb_factor **factor,
                         pb_error *error);
/* PB_UNSOLVABLE if round-off makes the matrix indefinite. May be repeated with new values. */
pb_status pb_factor_compute(pb_factor *factor, const pb_matrix *matrix, pb_error *error);
/* Of a factor that has been computed. */
pb_supernodes pb_factor_supernodes(const pb_factor *factor);
/* Those that computing it takes, without any on the zeros that pad its supernodes. */
double pb_factor_operations(const pb_factor *factor);
void pb_factor_free(pb_factor *factor);

/* The advice that goes with every failure through round-off. */
#define PB_ROUND_OFF_ADVICE                                                                        \
    "use fewer cells of a higher order, and give supports that nearly line up the same "           \
    "coordinate, since they make slivers"

#endif

/* The stiffness matrix of the free unknowns. */
#ifndef PB_MATRIX_H
#define PB_MATRIX_H

#include "assembly/system.h"

/* The lower triangle in compressed columns, with rows ascending. Owns its arrays. */
typedef struct {
    int size;
    int half_end[2]; /* as the space's */
    int *start;
    int *row;
    double *value;
} pb_matrix;

/* The pattern comes from the mesh; the values are zero. Release the matrix whatever the status. */
pb_status pb_matrix_pattern(const pb_space *space, pb_matrix *matrix, pb_error *error);
/* Sets the values. */
pb_status pb_matrix_fill(const pb_system *system, pb_matrix *matrix, pb_error *error);
void pb_matrix_release(pb_matrix *matrix);

#endif

/* Forward and back substitution with a supernodal Cholesky factor. CHOLMOD's own keeps each vector
 * apart and runs on one core; this keeps an unknown's values in all the vectors side by side, and
 * gives each thread some of the vectors. */
#ifndef PB_SUPERNODES_H
#define PB_SUPERNODES_H

#include "assembly/system.h"

/* A borrowed view of L, where L L^T is the matrix with its unknowns in `order`. A supernode is a
 * run of columns with the same rows below them, stored by columns with its own rows first. */
typedef struct {
    int size, count;
    bool wide; /* the indices are int64_t, not int */
    const void *order;
    const void *first_column, *first_row, *first_value; /* of each supernode, and one more */
    const void *rows;
    const double *values;
} pb_supernodes;

/* Solves for the leading entries of each vector of `right`, and adds the answer to that of `sum`.
 * `energies` receives each answer's product with its right side. False when memory has run out. */
bool pb_substitute(const pb_supernodes *factor, const pb_vectors *right, pb_vectors *sum,
                   double *energies);

#endif

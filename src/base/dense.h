/* The algebra of one cell's small matrices. */
#ifndef PB_DENSE_H
#define PB_DENSE_H

#include <stdbool.h>

#include "base/lanes.h"
#include "platform/attributes.h"

/* These two are inline because their vectors are too short to repay a call into BLAS. */

/* y += factor x */
static inline void pb_axpy(int count, double factor, const double *restrict x, double *restrict y)
{
    for (int i = 0; i < count; i++)
        y[i] += factor * x[i];
}

static inline double pb_inner(int count, const double *x, const double *y)
{
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int i = 0; i < count; i++)
        sum += x[i] * y[i];
    return sum;
}

/* sum = the sum of `count` rows of `width`, which lie `stride` apart, each times its factor. */
void pb_dense_combine(int count, const double *factors, int width, int stride, const double *rows,
                      double *sum);

/* y = A x in each lane, for an A that is stored by rows. */
void pb_dense_apply(int rows, int columns, const double *a, const pb_lanes *x, pb_lanes *y);

/* Replaces the lower triangle of A, stored by columns, by the L of A = L L^T. False if A is not
 * positive definite. */
bool pb_dense_cholesky(int size, double *matrix);

/* Solves A X = B for a positive definite A, which is overwritten. B has `size` rows of `columns`,
 * stored by rows, and becomes X. If A is not positive definite, X is NaN. */
void pb_dense_solve(int size, double *matrix, int columns, double *right);

enum {
    PB_SERIAL_PRODUCT = 262144, /* the most multiplications that OpenBLAS keeps on one thread */
    PB_QR_COLUMNS_MAX = 160,
    PB_EIGENVALUE_WORK = 4, /* too few for LAPACK's blocked steps, which would wake its threads */
};

/* Of any square matrix, which is overwritten. `work` has PB_EIGENVALUE_WORK entries for each row.
 * False if the matrix is not finite, or the iteration fails. */
bool pb_dense_eigenvalues(int size, double *matrix, double *real, double *imaginary, double *work);

/* Finds rows whose products add up to a positive semidefinite matrix, of which the upper triangle
 * is given by rows. They overwrite the matrix; returns how many there are. */
int pb_dense_root(int size, double *matrix);

/* Replaces A by the R of A = Q R. It is stored by rows `stride` apart, which is a multiple of
 * PB_LANES, with zeros after its columns. `work` has an entry for each row. */
void pb_dense_triangulate(int rows, int columns, int stride, double *matrix, double *work);

#endif

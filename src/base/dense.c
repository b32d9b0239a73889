#include "base/dense.h"

#include <cblas.h>
#include <math.h>
#include <stddef.h>

/* LAPACK, from OpenBLAS, which has no header for it. */
void dpotf2_(const char *half, const int *size, double *matrix, const int *stride, int *info,
             size_t half_length);
void dgeqr2_(const int *rows, const int *columns, double *matrix, const int *stride,
             double *reflectors, double *work, int *info);

void pb_dense_solve(int size, double *matrix, int columns, double *right)
{
    int info = 0;
    dpotf2_("L", &size, matrix, &size, &info, 1);
    if (info != 0)
        matrix[0] = NAN;
    /* By columns, `right` is the transpose of B: divide it by L^T L from the right. */
    cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, columns, size, 1,
                matrix, size, right, columns);
    cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasNoTrans, CblasNonUnit, columns, size, 1,
                matrix, size, right, columns);
}

void pb_dense_triangulate(int rows, int columns, int stride, double *matrix)
{
    double reflectors[PB_QR_COLUMNS_MAX];
    double work[PB_QR_COLUMNS_MAX];
    int info = 0;
    dgeqr2_(&rows, &columns, matrix, &stride, reflectors, work, &info);
}

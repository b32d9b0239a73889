#include "base/dense.h"

#include <cblas.h>
#include <math.h>
#include <string.h>

/* LAPACK, from OpenBLAS, which has no header for it. */
void dpotf2_(const char *half, const int *size, double *matrix, const int *stride, int *info,
             size_t half_length);
void dpstf2_(const char *half, const int *size, double *matrix, const int *stride, int *pivots,
             int *rank, const double *least, double *work, int *info, size_t half_length);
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

int pb_dense_root(int size, double *matrix)
{
    /* With a unit diagonal, the rank does not depend on the unknowns' units. */
    double scale[PB_QR_COLUMNS_MAX];
    for (int i = 0; i < size; i++)
        scale[i] = matrix[i * size + i] > 0 ? sqrt(matrix[i * size + i]) : 0;
    for (int i = 0; i < size; i++)
        for (int j = i; j < size; j++)
            matrix[i * size + j] =
                scale[i] > 0 && scale[j] > 0 ? matrix[i * size + j] / scale[i] / scale[j] : 0;

    int pivots[PB_QR_COLUMNS_MAX];
    double work[2 * PB_QR_COLUMNS_MAX];
    int rank = 0;
    int info = 0;
    dpstf2_("L", &size, matrix, &size, pivots, &rank, &(double){-1}, work, &info, 1);
    for (int i = 0; i < rank; i++) {
        for (int j = 0; j < size; j++)
            work[pivots[j] - 1] = j < i ? 0 : matrix[i * size + j] * scale[pivots[j] - 1];
        memcpy(&matrix[i * size], work, (size_t)size * sizeof *work);
    }
    return rank;
}

#include "base/dense.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "base/blas.h"

/* Not every LAPACK has a C header. */
void dpotf2_(const char *half, const int *size, double *matrix, const int *stride, int *info,
             size_t half_length);
void dpotrf_(const char *half, const int *size, double *matrix, const int *stride, int *info,
             size_t half_length);
void dgeev_(const char *left, const char *right, const int *size, double *matrix, const int *stride,
            double *real, double *imaginary, double *left_vectors, const int *left_stride,
            double *right_vectors, const int *right_stride, double *work, const int *work_size,
            int *info, size_t left_length, size_t right_length);
void dpstf2_(const char *half, const int *size, double *matrix, const int *stride, int *pivots,
             int *rank, const double *least, double *work, int *info, size_t half_length);

enum {
    STRIP = 8,         /* sums that stay in registers */
    ROWS_TOGETHER = 6, /* likewise, of lanes */
    GROUPS_TOGETHER = 4,
};

static inline void combine_strip(int count, const double *factors, int width, int stride,
                                 const double *rows, double *sum)
{
    double strip[STRIP] = {0};
    for (int i = 0; i < count; i++)
#pragma omp simd
        for (int j = 0; j < width; j++)
            strip[j] += factors[i] * rows[i * stride + j];
    for (int j = 0; j < width; j++)
        sum[j] = strip[j];
}

PB_WIDE void pb_dense_combine(int count, const double *factors, int width, int stride,
                              const double *rows, double *sum)
{
    if (width < STRIP) {
        for (int j = 0; j < width; j++)
            combine_strip(count, factors, 1, stride, &rows[j], &sum[j]);
        return;
    }
    for (int j = 0; j < width; j += STRIP) {
        int first = j + STRIP <= width ? j : width - STRIP; /* the last overlaps the one before */
        combine_strip(count, factors, STRIP, stride, &rows[first], &sum[first]);
    }
}

PB_LANEWISE void apply_rows(int rows, int columns, const double *a, const pb_lanes *x, pb_lanes *y)
{
    pb_lanes sums[ROWS_TOGETHER] = {{0}};
    for (int j = 0; j < columns; j++) {
#pragma GCC unroll 6
        for (int i = 0; i < rows; i++)
            sums[i] += a[i * columns + j] * x[j];
    }
#pragma GCC unroll 6
    for (int i = 0; i < rows; i++)
        y[i] = sums[i];
}

PB_WIDE void pb_dense_apply(int rows, int columns, const double *a, const pb_lanes *x, pb_lanes *y)
{
    int row = 0;
    for (; row + ROWS_TOGETHER <= rows; row += ROWS_TOGETHER)
        apply_rows(ROWS_TOGETHER, columns, &a[row * columns], x, &y[row]);
    for (; row + ROWS_TOGETHER / 2 <= rows; row += ROWS_TOGETHER / 2)
        apply_rows(ROWS_TOGETHER / 2, columns, &a[row * columns], x, &y[row]);
    for (; row < rows; row++)
        apply_rows(1, columns, &a[row * columns], x, &y[row]);
}

bool pb_dense_cholesky(int size, double *matrix)
{
    int info = 0;
    if (size > 0)
        PB_BLAS(dpotrf_("L", &size, matrix, &size, &info, 1));
    return info == 0;
}

void pb_dense_solve(int size, double *matrix, int columns, double *right)
{
    int info = 0;
    PB_BLAS(dpotf2_("L", &size, matrix, &size, &info, 1));
    if (info != 0)
        matrix[0] = NAN;
    /* By columns, `right` is the transpose of B: divide it by L^T L from the right. */
    PB_BLAS(cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, columns,
                        size, 1, matrix, size, right, columns));
    PB_BLAS(cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasNoTrans, CblasNonUnit, columns,
                        size, 1, matrix, size, right, columns));
}

bool pb_dense_eigenvalues(int size, double *matrix, double *real, double *imaginary, double *work)
{
    for (int i = 0; i < size * size; i++)
        if (!isfinite(matrix[i])) /* LAPACK would print a complaint */
            return false;
    int info = 0, one = 1, work_size = PB_EIGENVALUE_WORK * size;
    PB_BLAS(dgeev_("N", "N", &size, matrix, &size, real, imaginary, NULL, &one, NULL, &one, work,
                   &work_size, &info, 1, 1));
    return info == 0;
}

/* Turns a column into its Householder vector v, with v[0] = 1 left out and the diagonal of R in its
 * place. Returns the t of the reflection I - t v v^T. */
static inline double make_reflector(int length, double *column)
{
    double below = pb_inner(length - 1, &column[1], &column[1]);
    double norm = sqrt(column[0] * column[0] + below);
    if (!(below > 1e-280 && norm < 1e140)) { /* the squares may have left a double's range */
        PB_BLAS(below = cblas_dnrm2(length - 1, &column[1], 1));
        if (below < DBL_MIN)
            return 0;
        norm = hypot(column[0], below);
    }
    double diagonal = -copysign(norm, column[0]);
    double pivot = column[0] - diagonal;
    double inverse = 1 / pivot;
    for (int i = 1; i < length; i++)
        column[i] *= inverse;
    column[0] = diagonal;
    return -pivot / diagonal;
}

/* Applies I - t v v^T to `width` groups of columns. Rows lie `groups` apart. */
PB_LANEWISE void reflect(int rows, const double *v, double t, int width, int groups,
                         pb_lanes *block)
{
    pb_lanes shares[GROUPS_TOGETHER] = {{0}};
    for (int i = 0; i < rows; i++) {
#pragma GCC unroll 4
        for (int j = 0; j < width; j++)
            shares[j] += v[i] * block[i * groups + j];
    }
#pragma GCC unroll 4
    for (int j = 0; j < width; j++)
        shares[j] *= t;
    for (int i = 0; i < rows; i++) {
        double own = v[i];
#pragma GCC unroll 4
        for (int j = 0; j < width; j++)
            block[i * groups + j] -= own * shares[j];
    }
}

/* At these sizes LAPACK spends longer in its calls than in their arithmetic. */
PB_WIDE void pb_dense_triangulate(int rows, int columns, int stride, double *matrix, double *work)
{
    int groups = stride / PB_LANES;
    for (int k = 0; k < columns && k < rows - 1; k++) {
        double *corner = &matrix[k * stride + k];
        int length = rows - k;
        for (int i = 0; i < length; i++)
            work[i] = corner[i * stride];
        double factor = make_reflector(length, work), diagonal = work[0];
        work[0] = 1;
        pb_lanes *row = (pb_lanes *)&matrix[k * stride];
        int group = (k + 1) / PB_LANES;
        for (; group + GROUPS_TOGETHER <= groups; group += GROUPS_TOGETHER)
            reflect(length, work, factor, GROUPS_TOGETHER, groups, &row[group]);
        if (groups - group == 3)
            reflect(length, work, factor, 3, groups, &row[group]);
        else if (groups - group == 2)
            reflect(length, work, factor, 2, groups, &row[group]);
        else if (groups - group == 1)
            reflect(length, work, factor, 1, groups, &row[group]);
        for (int i = 0; i < length; i++)
            corner[i * stride] = i == 0 ? diagonal : 0;
    }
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
    PB_BLAS(dpstf2_("L", &size, matrix, &size, pivots, &rank, &(double){-1}, work, &info, 1));
    for (int i = 0; i < rank; i++) {
        for (int j = 0; j < size; j++)
            work[pivots[j] - 1] = j < i ? 0 : matrix[i * size + j] * scale[pivots[j] - 1];
        memcpy(&matrix[i * size], work, (size_t)size * sizeof *work);
    }
    return rank;
}

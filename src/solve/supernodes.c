#include "solve/supernodes.h"

#include <cblas.h>
#include <stdint.h>
#include <string.h>

#include "base/dense.h"
#include "base/memory.h"
#include "base/parallel.h"

enum {
    PANEL = 32,       /* columns of a supernode that are taken together */
    VECTORS_MAX = 32, /* that go through the factor together */
};

typedef struct {
    int first, columns, rows;
    int64_t first_row;
    const double *values;
} supernode;

/* `count` vectors, side by side. */
typedef struct {
    const pb_supernodes *factor;
    int count;
    double *values;
    double *front; /* the same, for the rows of one supernode */
} bundle;

static int64_t index_at(const pb_supernodes *factor, const void *indices, int64_t at)
{
    return factor->wide ? ((const int64_t *)indices)[at] : ((const int *)indices)[at];
}

static supernode supernode_at(const pb_supernodes *factor, int index)
{
    supernode node = {.first = (int)index_at(factor, factor->first_column, index),
                      .first_row = index_at(factor, factor->first_row, index),
                      .values = &factor->values[index_at(factor, factor->first_value, index)]};
    node.columns = (int)index_at(factor, factor->first_column, index + 1) - node.first;
    node.rows = (int)(index_at(factor, factor->first_row, index + 1) - node.first_row);
    return node;
}

static const double *column_of(const supernode *node, int column)
{
    return &node->values[(size_t)column * (size_t)node->rows];
}

static inline double *values_of_row(const bundle *vectors, const supernode *node, int row)
{
    const pb_supernodes *factor = vectors->factor;
    return &vectors->values[index_at(factor, factor->rows, node->first_row + row) * vectors->count];
}

/* With one vector the time goes in reading the factor, once, in the order in which it lies. */
PB_WIDE static void forward_one(const bundle *vector, const supernode *node)
{
    double *front = vector->front;
    for (int row = 0; row < node->rows; row++)
        front[row] = *values_of_row(vector, node, row);
    for (int j = 0; j < node->columns; j++) {
        const double *column = column_of(node, j);
        front[j] /= column[j];
        pb_axpy(node->rows - j - 1, -front[j], &column[j + 1], &front[j + 1]);
    }
    for (int row = 0; row < node->rows; row++)
        *values_of_row(vector, node, row) = front[row];
}

PB_WIDE static void back_one(const bundle *vector, const supernode *node)
{
    double *front = vector->front;
    for (int row = 0; row < node->rows; row++)
        front[row] = *values_of_row(vector, node, row);
    for (int j = node->columns - 1; j >= 0; j--) {
        const double *column = column_of(node, j);
        front[j] -= pb_inner(node->rows - j - 1, &column[j + 1], &front[j + 1]);
        front[j] /= column[j];
    }
    memcpy(&vector->values[node->first], front, (size_t)node->columns * sizeof *front);
}

/* Between a panel's unknowns and those of the rows below it: subtracts the effect of the first on
 * the second going forward, and of the second on the first going back. */
static void couple(const bundle *vectors, const supernode *node, int first, int end, bool forward)
{
    int count = vectors->count;
    int most = PB_SERIAL_PRODUCT / (count * (end - first));
    double *panel = &vectors->front[first * count];
    for (int row = end; row < node->rows; row += most) {
        int rows = node->rows - row < most ? node->rows - row : most;
        const double *block = &column_of(node, first)[row];
        double *below = &vectors->front[row * count];
        if (forward)
            cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, count, rows, end - first, -1,
                        panel, count, block, node->rows, 1, below, count);
        else
            cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, count, end - first, rows, -1,
                        below, count, block, node->rows, 1, panel, count);
    }
}

static inline void divide(int count, double divisor, double *values)
{
    double inverse = 1 / divisor;
    for (int i = 0; i < count; i++)
        values[i] *= inverse;
}

PB_WIDE static void forward_many(const bundle *vectors, const supernode *node)
{
    int count = vectors->count;
    double *front = vectors->front;
    double *own = values_of_row(vectors, node, 0);
    memcpy(front, own, (size_t)(node->columns * count) * sizeof *front);
    memset(&front[node->columns * count], 0,
           (size_t)((node->rows - node->columns) * count) * sizeof *front);
    for (int first = 0; first < node->columns; first += PANEL) {
        int end = first + PANEL < node->columns ? first + PANEL : node->columns;
        for (int j = first; j < end; j++) {
            const double *column = column_of(node, j);
            divide(count, column[j], &front[j * count]);
            for (int row = j + 1; row < end; row++)
                pb_axpy(count, -column[row], &front[j * count], &front[row * count]);
        }
        couple(vectors, node, first, end, true);
    }
    memcpy(own, front, (size_t)(node->columns * count) * sizeof *front);
    for (int row = node->columns; row < node->rows; row++)
        pb_axpy(count, 1, &front[row * count], values_of_row(vectors, node, row));
}

PB_WIDE static void back_many(const bundle *vectors, const supernode *node)
{
    int count = vectors->count;
    double *front = vectors->front;
    for (int row = 0; row < node->rows; row++)
        memcpy(&front[row * count], values_of_row(vectors, node, row),
               (size_t)count * sizeof *front);
    for (int first = (node->columns - 1) / PANEL * PANEL; first >= 0; first -= PANEL) {
        int end = first + PANEL < node->columns ? first + PANEL : node->columns;
        couple(vectors, node, first, end, false);
        for (int row = end - 1; row >= first; row--) {
            divide(count, column_of(node, row)[row], &front[row * count]);
            for (int j = first; j < row; j++)
                pb_axpy(count, -column_of(node, j)[row], &front[row * count], &front[j * count]);
        }
    }
    memcpy(values_of_row(vectors, node, 0), front, (size_t)(node->columns * count) * sizeof *front);
}

static void sweep(const bundle *vectors)
{
    const pb_supernodes *factor = vectors->factor;
    for (int i = 0; i < factor->count; i++) {
        supernode node = supernode_at(factor, i);
        (vectors->count == 1 ? forward_one : forward_many)(vectors, &node);
    }
    for (int i = factor->count - 1; i >= 0; i--) {
        supernode node = supernode_at(factor, i);
        (vectors->count == 1 ? back_one : back_many)(vectors, &node);
    }
}

typedef struct {
    const pb_supernodes *factor;
    const pb_vectors *right;
    pb_vectors *sum;
    double *energies;
    int bundle_size, most_rows;
} substitution;

static void solve_bundle(const substitution *job, int first, const bundle *vectors)
{
    const pb_supernodes *factor = job->factor;
    double *value = vectors->values;
    for (int i = 0; i < factor->size; i++)
        for (int k = 0; k < vectors->count; k++)
            *value++ = pb_vector(job->right, first + k)[index_at(factor, factor->order, i)];
    sweep(vectors);
    double energies[VECTORS_MAX] = {0};
    value = vectors->values;
    for (int i = 0; i < factor->size; i++) {
        int64_t unknown = index_at(factor, factor->order, i);
        for (int k = 0; k < vectors->count; k++, value++) {
            energies[k] += *value * pb_vector(job->right, first + k)[unknown];
            pb_vector(job->sum, first + k)[unknown] += *value;
        }
    }
    memcpy(&job->energies[first], energies, (size_t)vectors->count * sizeof *energies);
}

static bool solve_bundles(void *context, pb_part bundles)
{
    const substitution *job = context;
    bundle vectors = {
        .factor = job->factor,
        .values = PB_NEW(double, (size_t)job->factor->size *(size_t)job->bundle_size),
        .front = PB_NEW(double, job->most_rows * job->bundle_size),
    };
    bool allocated = vectors.values && vectors.front;
    for (int i = bundles.first; allocated && i < bundles.end; i++) {
        int left = job->right->count - i * job->bundle_size;
        vectors.count = left < job->bundle_size ? left : job->bundle_size;
        solve_bundle(job, i * job->bundle_size, &vectors);
    }
    free(vectors.values);
    free(vectors.front);
    return allocated;
}

bool pb_substitute(const pb_supernodes *factor, const pb_vectors *right, pb_vectors *sum,
                   double *energies)
{
    /* An even number of bundles, of a size that suits vector registers. */
    int pairs = (right->count + 2 * VECTORS_MAX - 1) / (2 * VECTORS_MAX);
    int size = right->count <= 4 ? 1 : (right->count + 8 * pairs - 1) / (8 * pairs) * 4;
    substitution job = {factor, right, sum, NULL, size, 0};
    job.energies = energies;
    for (int i = 0; i < factor->count; i++) {
        int rows = supernode_at(factor, i).rows;
        job.most_rows = rows > job.most_rows ? rows : job.most_rows;
    }
    double entries = (double)index_at(factor, factor->first_value, factor->count);
    return pb_share((right->count + size - 1) / size, 4 * entries * size, solve_bundles, &job);
}

#include "solve/supernodes.h"

#include <string.h>

#include "base/blas.h"
#include "base/dense.h"
#include "base/memory.h"

enum {
    PANEL = 4, /* columns of a supernode that are taken together */
    SQUARED_PANEL = 128,
};

typedef struct {
    int first, columns, rows;
    int64_t first_row;
    const double *values;
} supernode;

static supernode supernode_at(const pb_supernodes *factor, int index)
{
    supernode node = {.first = (int)pb_index_at(factor, factor->first_column, index),
                      .first_row = pb_index_at(factor, factor->first_row, index),
                      .values = &factor->values[pb_index_at(factor, factor->first_value, index)]};
    node.columns = (int)pb_index_at(factor, factor->first_column, index + 1) - node.first;
    node.rows = (int)(pb_index_at(factor, factor->first_row, index + 1) - node.first_row);
    return node;
}

static const double *column_of(const supernode *node, int column)
{
    return &node->values[(size_t)column * (size_t)node->rows];
}

static inline double *values_of_row(const pb_bundle *vectors, const supernode *node, int row)
{
    const pb_supernodes *factor = vectors->factor;
    return &vectors
                ->values[pb_index_at(factor, factor->rows, node->first_row + row) * vectors->count];
}

/* With one vector the time goes in reading the factor, once, in the order in which it lies. */
PB_WIDE static void forward_one(const pb_bundle *vector, const supernode *node)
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

PB_WIDE static void back_one(const pb_bundle *vector, const supernode *node)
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

/* With several, each entry that is read serves a group of lanes. Of one group, these take the
 * `width` columns from `first` together. Rows lie `groups` apart in the front. */
PB_LANEWISE void forward_panel(const supernode *node, int first, int width, int groups,
                               pb_lanes *front)
{
    const double *values = column_of(node, first);
    size_t rows = (size_t)node->rows;
    pb_lanes found[PANEL];
#pragma GCC unroll 4
    for (int j = 0; j < width; j++) {
        const double *row = &values[first + j];
        found[j] = front[(first + j) * groups];
        for (int k = 0; k < j; k++)
            found[j] -= row[(size_t)k * rows] * found[k];
        found[j] *= 1 / row[(size_t)j * rows];
        front[(first + j) * groups] = found[j];
    }
    for (int row = first + width; row < node->rows; row++) {
        pb_lanes left = front[row * groups];
#pragma GCC unroll 4
        for (int j = 0; j < width; j++)
            left -= values[(size_t)j * rows + (size_t)row] * found[j];
        front[row * groups] = left;
    }
}

PB_LANEWISE void back_panel(const supernode *node, int first, int width, int groups,
                            pb_lanes *front)
{
    const double *values = column_of(node, first);
    size_t rows = (size_t)node->rows;
    pb_lanes sums[PANEL] = {{0}};
    for (int row = first + width; row < node->rows; row++) {
#pragma GCC unroll 4
        for (int j = 0; j < width; j++)
            sums[j] += values[(size_t)j * rows + (size_t)row] * front[row * groups];
    }
#pragma GCC unroll 4
    for (int j = width - 1; j >= 0; j--) {
        const double *row = &values[first + j];
        pb_lanes found = (front[(first + j) * groups] - sums[j]) * (1 / row[(size_t)j * rows]);
        front[(first + j) * groups] = found;
        for (int k = 0; k < j; k++)
            sums[k] += row[(size_t)k * rows] * found;
    }
}

PB_LANEWISE void copy_rows(const pb_bundle *vectors, const supernode *node, int rows, bool to_front)
{
    int groups = vectors->count / PB_LANES;
    pb_lanes *front = (pb_lanes *)vectors->front;
    for (int group = 0; group < groups; group++)
        for (int row = 0; row < rows; row++) {
            pb_lanes *own = &((pb_lanes *)values_of_row(vectors, node, row))[group];
            if (to_front)
                front[row * groups + group] = *own;
            else
                *own = front[row * groups + group];
        }
}

PB_WIDE static void forward_many(const pb_bundle *vectors, const supernode *node)
{
    int groups = vectors->count / PB_LANES, whole = node->columns / PANEL * PANEL;
    pb_lanes *front = (pb_lanes *)vectors->front;
    copy_rows(vectors, node, node->rows, true);
    for (int first = 0; first < whole; first += PANEL)
        for (int group = 0; group < groups; group++)
            forward_panel(node, first, PANEL, groups, &front[group]);
    for (int first = whole; first < node->columns; first++)
        for (int group = 0; group < groups; group++)
            forward_panel(node, first, 1, groups, &front[group]);
    copy_rows(vectors, node, node->rows, false);
}

PB_WIDE static void back_many(const pb_bundle *vectors, const supernode *node)
{
    int groups = vectors->count / PB_LANES, whole = node->columns / PANEL * PANEL;
    pb_lanes *front = (pb_lanes *)vectors->front;
    copy_rows(vectors, node, node->rows, true);
    for (int first = node->columns - 1; first >= whole; first--)
        for (int group = 0; group < groups; group++)
            back_panel(node, first, 1, groups, &front[group]);
    for (int first = whole - PANEL; first >= 0; first -= PANEL)
        for (int group = 0; group < groups; group++)
            back_panel(node, first, PANEL, groups, &front[group]);
    copy_rows(vectors, node, node->columns, false);
}

/* Without its columns that are not the factor's own. */
static supernode own_part(const pb_supernodes *factor, int index)
{
    supernode node = supernode_at(factor, index);
    if (node.columns > factor->own - node.first)
        node.columns = factor->own - node.first;
    return node;
}

void pb_sweep_forward(const pb_bundle *vectors)
{
    for (int i = 0; i < vectors->factor->count; i++) {
        supernode node = own_part(vectors->factor, i);
        if (node.columns > 0)
            (vectors->count == 1 ? forward_one : forward_many)(vectors, &node);
    }
}

void pb_sweep_back(const pb_bundle *vectors)
{
    for (int i = vectors->factor->count - 1; i >= 0; i--) {
        supernode node = own_part(vectors->factor, i);
        if (node.columns > 0)
            (vectors->count == 1 ? back_one : back_many)(vectors, &node);
    }
}

int pb_most_rows(const pb_supernodes *factor)
{
    int most = 0;
    for (int i = 0; i < factor->count; i++) {
        int rows = supernode_at(factor, i).rows;
        most = rows > most ? rows : most;
    }
    return most;
}

/* Spreads out a column that is not the factor's own, over the rows that are not. */
static void spread_column(const pb_supernodes *factor, const supernode *node, int column,
                          double *spread)
{
    memset(spread, 0, (size_t)(factor->size - factor->own) * sizeof *spread);
    for (int row = column; row < node->rows; row++)
        spread[pb_index_at(factor, factor->rows, node->first_row + row) - factor->own] =
            column_of(node, column)[row];
}

bool pb_add_trailing_square(const pb_supernodes *factor, double *sum)
{
    int size = factor->size - factor->own;
    double *panel = PB_NEW(double, size *SQUARED_PANEL);
    if (!panel)
        return false;
    int index = 0;
    for (int first = 0; first < size; first += SQUARED_PANEL) {
        int width = size - first < SQUARED_PANEL ? size - first : SQUARED_PANEL;
        for (int j = 0; j < width; j++) {
            int column = factor->own + first + j;
            while (pb_index_at(factor, factor->first_column, index + 1) <= column)
                index++;
            supernode node = supernode_at(factor, index);
            spread_column(factor, &node, column - node.first, &panel[j * size]);
        }
        PB_BLAS(cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, size - first, width, 1,
                            &panel[first], size, 1, &sum[first * size + first], size));
    }
    free(panel);
    return true;
}

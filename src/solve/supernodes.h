/* Forward and back substitution with a supernodal Cholesky factor. CHOLMOD's own keeps each vector
 * apart; this keeps an unknown's values in all the vectors side by side, and can stop part-way. */
#ifndef PB_SUPERNODES_H
#define PB_SUPERNODES_H

#include <stdbool.h>
#include <stdint.h>

/* A borrowed view of L, where L L^T is the matrix with its unknowns in `order`. A supernode is a
 * run of columns with the same rows below them, stored by columns with its own rows first. */
typedef struct {
    int size, count;
    int own;   /* the leading columns, which are all that a sweep uses */
    bool wide; /* the indices are int64_t, not int */
    const void *order;
    const void *first_column, *first_row, *first_value; /* of each supernode, and one more */
    const void *rows;
    const double *values;
} pb_supernodes;

static inline int64_t pb_index_at(const pb_supernodes *factor, const void *indices, int64_t at)
{
    return factor->wide ? ((const int64_t *)indices)[at] : ((const int *)indices)[at];
}

/* `count` vectors, side by side: one, or a multiple of PB_LANES. It borrows its arrays. */
typedef struct {
    const pb_supernodes *factor;
    int count;
    double *values;
    double *front; /* room for the same, for pb_most_rows */
} pb_bundle;

void pb_sweep_forward(const pb_bundle *vectors);
void pb_sweep_back(const pb_bundle *vectors);
/* Of any supernode. */
int pb_most_rows(const pb_supernodes *factor);

/* Adds T T^T to the lower triangle of `sum`, where T is the block of L after its own columns. `sum`
 * is square, by columns. False when memory has run out. */
bool pb_add_trailing_square(const pb_supernodes *factor, double *sum);

#endif

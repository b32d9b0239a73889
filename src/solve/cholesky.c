#include "solve/cholesky.h"

#include <omp.h>
#include <suitesparse/cholmod.h>

#include "base/memory.h"

_Static_assert(sizeof(SuiteSparse_long) == sizeof(int64_t), "CHOLMOD's indices are the matrix's");

struct pb_factor {
    cholmod_common common;
    cholmod_factor *factor;
    cholmod_dense *result, *work[2];
};

static cholmod_sparse view_of(const pb_matrix *matrix)
{
    return (cholmod_sparse){
        .nrow = (size_t)matrix->size,
        .ncol = (size_t)matrix->size,
        .nzmax = (size_t)matrix->start[matrix->size],
        .p = matrix->start,
        .i = matrix->row,
        .x = matrix->value,
        .stype = 1,
        .itype = CHOLMOD_LONG,
        .xtype = CHOLMOD_REAL,
        .dtype = CHOLMOD_DOUBLE,
        .sorted = true,
        .packed = true,
    };
}

static pb_status outcome(const pb_factor *factor, pb_error *error)
{
    int status = factor->common.status;
    if (status == CHOLMOD_OUT_OF_MEMORY || status == CHOLMOD_TOO_LARGE)
        return pb_fail(error, PB_FAILED, "out of memory in the factorisation; use a coarser mesh");
    if (status < CHOLMOD_OK)
        return pb_fail(error, PB_FAILED, "CHOLMOD failed with status %d", status);
    return PB_OK;
}

pb_status pb_factor_plan(const pb_matrix *matrix, pb_factor **factor, pb_error *error)
{
    pb_factor *made = *factor = PB_NEW(pb_factor, 1);
    if (!made)
        return pb_out_of_memory(error);
    cholmod_l_start(&made->common);
    made->common.print = 0;
    /* The simplicial method would accept an indefinite matrix. */
    made->common.supernodal = CHOLMOD_SUPERNODAL;
    made->common.quick_return_if_not_posdef = true;

    cholmod_sparse view = view_of(matrix);
    made->factor = cholmod_l_analyze(&view, &made->common);
    return outcome(made, error);
}

pb_status pb_factor_compute(pb_factor *factor, const pb_matrix *matrix, pb_error *error)
{
    /* CHOLMOD asks OpenMP for four threads whatever the machine has, and they fight OpenBLAS's. */
    int levels = omp_get_max_active_levels();
    omp_set_max_active_levels(0);
    cholmod_sparse view = view_of(matrix);
    cholmod_l_factorize(&view, factor->factor, &factor->common);
    omp_set_max_active_levels(levels);

    pb_status status = outcome(factor, error);
    if (status == PB_OK && factor->factor->minor < factor->factor->n)
        return pb_fail(error, PB_UNSOLVABLE,
                       "round-off leaves no digits: the stiffness matrix cannot be "
                       "factorised; " PB_ROUND_OFF_ADVICE);
    return status;
}

pb_status pb_factor_solve(pb_factor *factor, const pb_vectors *right, pb_vectors *result,
                          pb_error *error)
{
    cholmod_dense view = {
        .nrow = factor->factor->n,
        .ncol = (size_t)right->count,
        .nzmax = (size_t)right->count * (size_t)right->size,
        .d = (size_t)right->size,
        .x = right->values,
        .xtype = CHOLMOD_REAL,
        .dtype = CHOLMOD_DOUBLE,
    };
    cholmod_l_solve2(CHOLMOD_A, factor->factor, &view, NULL, &factor->result, NULL,
                     &factor->work[0], &factor->work[1], &factor->common);
    pb_status status = outcome(factor, error);
    if (status == PB_OK)
        *result = (pb_vectors){right->count, (int)factor->factor->n, factor->result->x};
    return status;
}

void pb_factor_free(pb_factor *factor)
{
    if (!factor)
        return;
    cholmod_l_free_factor(&factor->factor, &factor->common);
    cholmod_l_free_dense(&factor->result, &factor->common);
    cholmod_l_free_dense(&factor->work[0], &factor->common);
    cholmod_l_free_dense(&factor->work[1], &factor->common);
    cholmod_l_finish(&factor->common);
    free(factor);
}

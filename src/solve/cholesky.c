#include "solve/cholesky.h"

#include <omp.h>
#include <suitesparse/cholmod.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "base/threads.h"

/* With fewer operations for each supernode, OpenBLAS's threads wait more than they work. */
static const double threaded_operations = 5e5;

enum {
    PAGE_VALUES = 512,
};

/* CHOLMOD has one set of functions for each width of index. */
typedef struct {
    int index_type;
    int (*start)(cholmod_common *);
    cholmod_factor *(*analyse)(cholmod_sparse *, cholmod_common *);
    int (*change)(int, int, int, int, int, cholmod_factor *, cholmod_common *);
    int (*factorise)(cholmod_sparse *, cholmod_factor *, cholmod_common *);
    int (*free_factor)(cholmod_factor **, cholmod_common *);
    int (*finish)(cholmod_common *);
} interface;

static const interface narrow = {CHOLMOD_INT,           cholmod_start,     cholmod_analyze,
                                 cholmod_change_factor, cholmod_factorize, cholmod_free_factor,
                                 cholmod_finish};
static const interface wide = {
    CHOLMOD_LONG,        cholmod_l_start,       cholmod_l_analyze, cholmod_l_change_factor,
    cholmod_l_factorize, cholmod_l_free_factor, cholmod_l_finish};

struct pb_factor {
    const interface *calls;
    cholmod_common common;
    cholmod_factor *factor;
    double operations;
    SuiteSparse_long *wide_pattern; /* the matrix's starts and rows, if it needs wide indices */
};

static cholmod_sparse view_of(const pb_factor *factor, const pb_matrix *matrix)
{
    SuiteSparse_long *pattern = factor->wide_pattern;
    return (cholmod_sparse){
        .nrow = (size_t)matrix->size,
        .ncol = (size_t)matrix->size,
        .nzmax = (size_t)matrix->start[matrix->size],
        .p = pattern ? (void *)pattern : matrix->start,
        .i = pattern ? (void *)&pattern[matrix->size + 1] : matrix->row,
        .x = matrix->value,
        .stype = -1,
        .itype = factor->calls->index_type,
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

static void start(pb_factor *factor, const interface *calls)
{
    factor->calls = calls;
    calls->start(&factor->common);
    factor->common.print = 0;
    /* The simplicial method would accept an indefinite matrix. */
    factor->common.supernodal = CHOLMOD_SUPERNODAL;
    factor->common.quick_return_if_not_posdef = true;
    factor->common.nmethods = 1;
    /* A supernode of a few columns costs more in calls than its zeros would in arithmetic. */
    factor->common.nrelax[0] = 14;
    factor->common.nrelax[1] = 24;
}

/* The unknowns are numbered by dissection already. In that order CHOLMOD needs no copy of the
 * matrix. */
static cholmod_factor *analyse(pb_factor *factor, const pb_matrix *matrix, int ordering)
{
    factor->common.method[0].ordering = ordering;
    factor->common.postorder = ordering != CHOLMOD_NATURAL;
    cholmod_sparse view = view_of(factor, matrix);
    return factor->calls->analyse(&view, &factor->common);
}

static pb_status widen(pb_factor *factor, const pb_matrix *matrix, pb_error *error)
{
    factor->calls->free_factor(&factor->factor, &factor->common);
    factor->calls->finish(&factor->common);
    start(factor, &wide);
    int entries = matrix->start[matrix->size];
    SuiteSparse_long *pattern = factor->wide_pattern =
        PB_NEW(SuiteSparse_long, (size_t)matrix->size + 1 + (size_t)entries);
    if (!pattern)
        return pb_out_of_memory(error);
    for (int i = 0; i <= matrix->size; i++)
        *pattern++ = matrix->start[i];
    for (int i = 0; i < entries; i++)
        *pattern++ = matrix->row[i];
    factor->factor = analyse(factor, matrix, CHOLMOD_NATURAL);
    return outcome(factor, error);
}

/* Straight cuts can miss the narrow places of a plate. Minimum degree is tried when the work is
 * beyond that of a square grid, and enough to repay a second analysis. */
static void try_minimum_degree(pb_factor *factor, const pb_matrix *matrix)
{
    double entries = matrix->start[matrix->size];
    double operations = factor->operations = factor->common.fl;
    if (operations < 2000 * entries || operations < 3 * entries * sqrt(entries))
        return;
    cholmod_factor *other = analyse(factor, matrix, CHOLMOD_AMD);
    if (other && factor->common.fl < operations) {
        factor->calls->free_factor(&factor->factor, &factor->common);
        factor->factor = other;
        factor->operations = factor->common.fl;
    } else {
        factor->calls->free_factor(&other, &factor->common);
    }
}

static void *allocate_huge(size_t bytes)
{
    void *block = malloc(bytes);
    pb_prefer_huge_pages(block, bytes);
    return block;
}

void pb_factor_prefer_huge_pages(void)
{
    SuiteSparse_config.malloc_func = allocate_huge;
}

pb_status pb_factor_plan(const pb_matrix *matrix, bool wide_indices, pb_factor **factor,
                         pb_error *error)
{
    pb_factor *made = *factor = PB_NEW(pb_factor, 1);
    if (!made)
        return pb_out_of_memory(error);
    start(made, &narrow);
    if (!wide_indices)
        made->factor = analyse(made, matrix, CHOLMOD_NATURAL);
    pb_status status = wide_indices || made->common.status == CHOLMOD_TOO_LARGE
                           ? widen(made, matrix, error)
                           : outcome(made, error);
    if (status == PB_OK)
        try_minimum_degree(made, matrix);
    return status;
}

static bool touch_pages(void *values, pb_part pages)
{
    for (int page = pages.first; page < pages.end; page++)
        ((double *)values)[(size_t)page * PAGE_VALUES] = 0;
    return true;
}

/* Allocating the values first lets them have huge pages, and leaves SuiteSparse's allocator, which
 * the whole process shares, as it is. */
static bool allocate_values(pb_factor *factor)
{
    cholmod_factor *values = factor->factor;
    if (values->xtype == CHOLMOD_REAL)
        return true;
    if (!factor->calls->change(CHOLMOD_REAL, true, true, true, true, values, &factor->common))
        return false;
    pb_prefer_huge_pages(values->x, values->xsize * sizeof(double));
    /* The system clears each page as it is first touched, which all threads can share. */
    return pb_share((int)(values->xsize / PAGE_VALUES), 2000, touch_pages, values->x);
}

pb_status pb_factor_compute(pb_factor *factor, const pb_matrix *matrix, pb_error *error)
{
    if (!allocate_values(factor))
        return outcome(factor, error);
    /* CHOLMOD asks OpenMP for four threads whatever the machine has, and they fight OpenBLAS's. */
    int levels = omp_get_max_active_levels();
    omp_set_max_active_levels(0);
    cholmod_sparse view = view_of(factor, matrix);
    bool serial = factor->operations < threaded_operations * (double)factor->factor->nsuper;
    if (serial)
        pb_serial_blas_begin();
    factor->calls->factorise(&view, factor->factor, &factor->common);
    if (serial)
        pb_serial_blas_end();
    omp_set_max_active_levels(levels);

    pb_status status = outcome(factor, error);
    if (status == PB_OK && factor->factor->minor < factor->factor->n)
        return pb_fail(error, PB_UNSOLVABLE,
                       "round-off leaves no digits: the stiffness matrix cannot be "
                       "factorised; " PB_ROUND_OFF_ADVICE);
    return status;
}

pb_supernodes pb_factor_supernodes(const pb_factor *factor)
{
    const cholmod_factor *made = factor->factor;
    return (pb_supernodes){
        .size = (int)made->n,
        .count = (int)made->nsuper,
        .wide = factor->calls == &wide,
        .order = made->Perm,
        .first_column = made->super,
        .first_row = made->pi,
        .first_value = made->px,
        .rows = made->s,
        .values = made->x,
    };
}

double pb_factor_operations(const pb_factor *factor)
{
    return factor->operations;
}

void pb_factor_free(pb_factor *factor)
{
    if (!factor)
        return;
    factor->calls->free_factor(&factor->factor, &factor->common);
    factor->calls->finish(&factor->common);
    free(factor->wide_pattern);
    free(factor);
}

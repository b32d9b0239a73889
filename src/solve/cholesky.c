#include "solve/cholesky.h"

#include <omp.h>

#include "base/blas.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "platform/pages.h"
#include "solve/suitesparse.h"

enum {
    PAGE_VALUES = 512,
    FEW_ENTRIES = 500000,
    MODERATE_ENTRIES = 3000000,
    THIN_COLUMN = 10, /* entries, as elements of the lowest order have */
    /* What CHOLMOD's own loops ask of OpenMP. Older releases cannot be told to ask for fewer. */
    OWN_THREADS = SUITESPARSE_MAIN_VERSION >= 7 ? 1 : 4,
};

/* CHOLMOD has one set of functions for each width of index. */
typedef struct {
    int index_type;
    int (*start)(cholmod_common *);
    cholmod_factor *(*analyse)(cholmod_sparse *, cholmod_common *);
    int (*change)(int, int, int, int, int, cholmod_factor *, cholmod_common *);
    int (*factorise)(cholmod_sparse *, cholmod_factor *, cholmod_common *);
    int (*free_factor)(cholmod_factor **, cholmod_common *);
    int (*free_work)(cholmod_common *);
    int (*finish)(cholmod_common *);
} interface;

static const interface narrow = {CHOLMOD_INT,           cholmod_start,     cholmod_analyze,
                                 cholmod_change_factor, cholmod_factorize, cholmod_free_factor,
                                 cholmod_free_work,     cholmod_finish};
static const interface wide = {
    CHOLMOD_LONG,        cholmod_l_start,       cholmod_l_analyze,   cholmod_l_change_factor,
    cholmod_l_factorize, cholmod_l_free_factor, cholmod_l_free_work, cholmod_l_finish};

struct pb_cholesky {
    const interface *calls;
    cholmod_common common;
    cholmod_factor *factor;
    double operations;
    SuiteSparse_long
        *wide_pattern; /* the matrix's starts, lengths and rows, if it needs wide indices */
};

static cholmod_sparse view_of(const pb_cholesky *factor, const pb_columns *matrix)
{
    SuiteSparse_long *pattern = factor->wide_pattern;
    return (cholmod_sparse){
        .nrow = (size_t)matrix->size,
        .ncol = (size_t)matrix->size,
        .nzmax = (size_t)matrix->start[matrix->size],
        .p = pattern ? (void *)pattern : matrix->start,
        .nz = pattern && matrix->length ? (void *)&pattern[matrix->size + 1] : matrix->length,
        .i = pattern ? (void *)&pattern[2 * (size_t)matrix->size + 1] : matrix->row,
        .x = matrix->value,
        .stype = -1,
        .itype = factor->calls->index_type,
        .xtype = CHOLMOD_REAL,
        .dtype = CHOLMOD_DOUBLE,
        .sorted = true,
        .packed = !matrix->length,
    };
}

static void start(pb_cholesky *factor, const interface *calls)
{
    factor->calls = calls;
    calls->start(&factor->common);
    factor->common.print = 0;
    /* The simplicial method would accept an indefinite matrix. */
    factor->common.supernodal = CHOLMOD_SUPERNODAL;
    factor->common.quick_return_if_not_posdef = true;
    factor->common.nmethods = 1;
#if SUITESPARSE_MAIN_VERSION >= 7
    factor->common.nthreads_max = OWN_THREADS;
#endif
}

static int entries_of(const pb_columns *matrix)
{
    int sum = 0;
    for (int i = 0; matrix->length && i < matrix->size; i++)
        sum += matrix->length[i];
    return matrix->length ? sum : matrix->start[matrix->size];
}

/* The unknowns are numbered by dissection already. In that order CHOLMOD needs no copy of the
 * matrix. */
static bool analyse(pb_cholesky *factor, const pb_columns *matrix, int ordering)
{
    factor->common.method[0].ordering = ordering;
    factor->common.postorder = ordering != CHOLMOD_NATURAL;
    /* A supernode of a few columns costs more in calls than its zeros would in arithmetic. They are
     * merged where there are many, or where the memory does not matter. */
    int entries = entries_of(matrix);
    if (entries < FEW_ENTRIES || entries / THIN_COLUMN < matrix->size) {
        factor->common.nrelax[0] = 14;
        factor->common.nrelax[1] = 24;
    }
    /* Longer columns make a supernode for each cell, and a factor of moderate size has too few
     * large ones to outweigh those. */
    if (entries < MODERATE_ENTRIES && entries / THIN_COLUMN >= matrix->size) {
        factor->common.nrelax[0] = 24;
        factor->common.nrelax[1] = 48;
        factor->common.nrelax[2] = 64;
        factor->common.zrelax[1] = 0.3;
    }
    cholmod_sparse view = view_of(factor, matrix);
    factor->factor = factor->calls->analyse(&view, &factor->common);
    factor->operations = factor->common.fl;
    return factor->factor != NULL;
}

static bool widen(pb_cholesky *factor, const pb_columns *matrix)
{
    factor->calls->finish(&factor->common);
    start(factor, &wide);
    int entries = matrix->start[matrix->size];
    SuiteSparse_long *pattern = factor->wide_pattern =
        PB_NEW(SuiteSparse_long, 2 * (size_t)matrix->size + 1 + (size_t)entries);
    if (!pattern)
        return false;
    for (int i = 0; i <= matrix->size; i++)
        *pattern++ = matrix->start[i];
    for (int i = 0; i < matrix->size; i++)
        *pattern++ = matrix->length ? matrix->length[i] : 0;
    for (int i = 0; i < entries; i++)
        *pattern++ = matrix->row[i];
    return analyse(factor, matrix, CHOLMOD_NATURAL);
}

static void *allocate_huge(size_t bytes)
{
    void *block = malloc(bytes);
    pb_prefer_huge_pages(block, bytes);
    return block;
}

void pb_cholesky_prefer_huge_pages(void)
{
    PB_SUITESPARSE_SET(malloc_func, allocate_huge);
}

bool pb_cholesky_plan(const pb_columns *matrix, bool wide_indices, pb_cholesky **factor)
{
    pb_cholesky *made = *factor = PB_NEW(pb_cholesky, 1);
    if (!made)
        return false;
    start(made, &narrow);
    if (!wide_indices && analyse(made, matrix, CHOLMOD_NATURAL))
        return true;
    return (wide_indices || made->common.status == CHOLMOD_TOO_LARGE) && widen(made, matrix);
}

pb_cholesky *pb_cholesky_plan_minimum_degree(const pb_columns *matrix)
{
    pb_cholesky *made = PB_NEW(pb_cholesky, 1);
    if (!made)
        return NULL;
    start(made, &narrow);
    if (analyse(made, matrix, CHOLMOD_AMD))
        return made;
    pb_cholesky_free(made);
    return NULL;
}

static bool touch_pages(void *values, pb_part pages)
{
    for (int page = pages.first; page < pages.end; page++)
        ((double *)values)[(size_t)page * PAGE_VALUES] = 0;
    return true;
}

/* Allocating the values first lets them have huge pages, and leaves SuiteSparse's allocator, which
 * the whole process shares, as it is. */
static bool allocate_values(pb_cholesky *factor)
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

/* CHOLMOD's own threads would fight those of BLAS, or outnumber the processors, so OpenMP is
 * switched off unless BLAS needs it. A BLAS that is built on OpenMP must then be told to use one
 * thread, or it would wait for the others for ever. */
static void factorise(pb_cholesky *factor, const pb_columns *matrix)
{
    int levels = omp_get_max_active_levels(), threads = omp_get_max_threads();
    if (!pb_blas_follows_openmp() || threads < OWN_THREADS) {
        omp_set_max_active_levels(0);
        omp_set_num_threads(1);
    }
    cholmod_sparse view = view_of(factor, matrix);
    factor->calls->factorise(&view, factor->factor, &factor->common);
    omp_set_num_threads(threads);
    omp_set_max_active_levels(levels);
}

pb_status pb_cholesky_compute(pb_cholesky *factor, const pb_columns *matrix, bool threaded)
{
    if (!allocate_values(factor))
        return PB_FAILED;
    pb_blas_turn turn = threaded ? pb_blas_enter_threaded() : pb_blas_enter();
    factorise(factor, matrix);
    pb_blas_leave(turn);
    bool failed = factor->common.status < CHOLMOD_OK;
    factor->calls->free_work(&factor->common);
    if (failed)
        return PB_FAILED;
    return factor->factor->minor < factor->factor->n ? PB_UNSOLVABLE : PB_OK;
}

pb_supernodes pb_cholesky_supernodes(const pb_cholesky *factor)
{
    const cholmod_factor *made = factor->factor;
    return (pb_supernodes){
        .size = (int)made->n,
        .count = (int)made->nsuper,
        .own = (int)made->n,
        .wide = factor->calls == &wide,
        .order = made->Perm,
        .first_column = made->super,
        .first_row = made->pi,
        .first_value = made->px,
        .rows = made->s,
        .values = made->x,
    };
}

double pb_cholesky_operations(const pb_cholesky *factor)
{
    return factor->operations;
}

void pb_cholesky_free(pb_cholesky *factor)
{
    if (!factor)
        return;
    factor->calls->free_factor(&factor->factor, &factor->common);
    factor->calls->finish(&factor->common);
    free(factor->wide_pattern);
    free(factor);
}

/* A classical plate, solved twice: as a model with finite elements, and by its series. */
#ifndef PB_BENCHMARK_H
#define PB_BENCHMARK_H

#include "analysis/series/series.h"
#include "base/warnings.h"
#include "elements/element.h"

enum {
    PB_COLUMNS_MAX = 8,
};

#define PB_BENCHMARK_POISSON 0.3

/* The part of the plate that is meshed. */
typedef enum {
    PB_WHOLE_RECTANGLE,
    PB_QUARTER_RECTANGLE, /* the lower left one */
    PB_QUARTER_DISC,      /* the upper right one, with the centre at the origin */
} pb_benchmark_part;

typedef struct {
    pb_benchmark_part part;
    double span;  /* the side a, along x, or the radius */
    double ratio; /* b/a */
    double thickness, young;
    bool thick; /* its theory; only for a simply supported rectangle under a uniform load */
    pb_support_type sides; /* the edges x = 0 and a, or the rim; if clamped, all edges are */
    pb_support_type bottom, top;
    pb_series_load load;
    double intensity; /* q, its largest value, or P */
    int divisions[2]; /* of a rectangle's meshed part */
    pb_diagonal diagonal;
    double size; /* of a disc's elements */
} pb_benchmark;

typedef enum {
    PB_READ_W,
    PB_READ_MX,
    PB_READ_MY,
    PB_READ_QX,
    PB_READ_QY,
    PB_READ_VX,
    PB_READ_VY,
    PB_READ_CORNER, /* the force that holds a corner on y = 0 down */
    PB_READ_TWIST,  /* that force at (0, 0), as twice the twisting moment there */
    PB_READINGS,
} pb_reading;

typedef struct {
    const char *name, *meaning;
    pb_reading reading;
    pb_point at; /* as shares of the whole plate's sides, or of the radius */
    /* Elements of constant curvature are read this far from `at`, in cells: inside one triangle,
     * instead of as a mean of those that meet there. */
    pb_point inset;
    bool thin; /* of a thick plate: what thin theory gives instead */
} pb_column;

/* Each gives one value for each column; the columns end with NULL. */
pb_status pb_benchmark_series(const pb_benchmark *plate, const pb_column *const *columns,
                              double *values, pb_error *error);

typedef struct {
    double values[PB_COLUMNS_MAX];
    int unknowns;
    pb_warnings warnings;
} pb_benchmark_solution;

pb_status pb_benchmark_solve(const pb_benchmark *plate, const pb_element *element,
                             const pb_column *const *columns, pb_benchmark_solution *solution,
                             pb_error *error);

/* An even number of cells across a span, so that elements of every degree have about `resolution`
 * polynomial degrees across it. */
static inline int pb_benchmark_divisions(const pb_element *element, int resolution)
{
    int degree = element->degree < 2 ? 2 : element->degree;
    return 2 * ((resolution + 2 * degree - 1) / (2 * degree));
}

#endif

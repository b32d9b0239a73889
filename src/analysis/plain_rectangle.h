/* The plates on which Hermite rectangles reach a tolerance sooner than triangles do. */
#ifndef PB_PLAIN_RECTANGLE_H
#define PB_PLAIN_RECTANGLE_H

#include "model/model.h"

typedef struct {
    const char *element; /* NULL if triangles are quicker */
    double size;
} pb_hermite_grid;

/* The grid for a thin rectangle of one thickness that is held only along its edges, with smooth
 * loads and no corner that is known to be singular. */
pb_hermite_grid pb_hermite_grid_for(const pb_model *model, double tolerance);

#endif

/* How a model is to be run. */
#ifndef PB_RUN_H
#define PB_RUN_H

#include "model/model.h"

typedef struct {
    const char *phase;
    int step; /* of the refinement toward a tolerance, from 1; 0 without one */
    int unknowns;
    double error; /* the tolerance reached so far; NaN while it is not known */
} pb_progress;

typedef struct {
    pb_mesh_settings mesh; /* the model's, with whatever overrides them */
    int halvings;          /* how often to halve that mesh */
    bool skip_extremes;    /* leaves them zero, and does not warn of large deflections */
    int max_unknowns;      /* at which refining toward a tolerance stops; 0: as memory allows */
    double floor_share;    /* lowers the floors of pb_bounds to this share; 0: leaves them */
    bool no_hermite;       /* a plain rectangle gets triangles too, if no element is named */
    bool keep;             /* leaves results->solved, from which to take more values */
    void (*progress)(void *context, const pb_progress *progress); /* at each phase; may be NULL */
    void *progress_context;
} pb_run;

#endif

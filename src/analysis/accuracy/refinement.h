/* The ways in which the adaptive loop gets from one mesh to the next. */
#ifndef PB_REFINEMENT_H
#define PB_REFINEMENT_H

#include "analysis/accuracy/trial.h"

/* The state of the loop. */
typedef struct {
    const pb_model *model;
    pb_plan plan; /* a refinement may change its element and its cells' size */
    pb_tracker *tracker;
    pb_warnings *warnings;
    pb_singular_points singular; /* which every mesh shares */
    pb_trial known;              /* a closer solution to measure against, if the way needs one */
    pb_mesh next;
    int setbacks; /* meshes that lost their digits to round-off */
    bool done;
    const char *limit; /* why it is done without having met the tolerance, or NULL */
    bool by_round_off; /* that limit is one of round-off, and not of size */
} pb_adaptation;

static inline void pb_stop(pb_adaptation *work, const char *limit, bool by_round_off)
{
    work->done = true;
    work->limit = limit;
    work->by_round_off = by_round_off;
}

typedef struct {
    /* Makes the first mesh, and then does as `solve`. */
    pb_status (*start)(pb_adaptation *work, pb_trial *trial, pb_error *error);
    /* Solves on work->next, estimates and judges. `last` is an earlier trial, or NULL. */
    pb_status (*solve)(pb_adaptation *work, const pb_trial *last, pb_trial *trial, pb_error *error);
    /* From a trial, makes work->next, or sets work->done. */
    pb_status (*refine)(pb_adaptation *work, pb_trial *trial, pb_error *error);
    /* Optional: adds to the best trial what no step needed. */
    pb_status (*finish)(pb_adaptation *work, pb_trial *best, pb_error *error);
    /* A step stalls unless it brings the error below this share of the best so far. The loop gives
     * up, for this reason, after so many such steps in a row. */
    double progress;
    const char *stalled;
    int stalls_max;
    int setbacks_max; /* how often a smaller step is tried after one that could not be solved */
} pb_refinement;

/* Triangles are bisected where the goals need it. */
extern const pb_refinement pb_local_refinement;
/* One grid of Hermite cells, with its own reference. If it is not enough, triangles take over. */
extern const pb_refinement pb_hermite_refinement;
/* A grid is halved as a whole, until it agrees with triangles. */
extern const pb_refinement pb_grid_refinement;

#endif

/* One step toward a tolerance: the plate solved twice. The reference has a higher degree, and finer
 * cells at every focus and probe. Near a singular point a higher degree alone changes the answer
 * far less than its error, so the two must differ in both. */
#ifndef PB_TRIAL_H
#define PB_TRIAL_H

#include "analysis/accuracy/rivals.h"
#include "analysis/accuracy/scheme.h"

/* What a state's errors are measured against, and how far its two solutions differ. */
typedef struct {
    double w, moment;                 /* root mean squares over the plate */
    double largest_w, largest_moment; /* among the averaged extremes of w, and of mx, my and mxy */
    double force;                     /* the sum of the supports' forces, without their signs */
    double energy;                    /* of the difference, as a share of the solution's */
    bool bends;                       /* its moments are more than round-off */
} pb_scales;

/* Owns everything. */
struct pb_trial {
    const pb_problem *problem;
    const pb_scheme *scheme;
    pb_bounds bounds;
    pb_results results, reference; /* each keeps its pb_solved */
    pb_mesh triangles; /* from which the scheme has cut the cells; empty if it cuts none */
    pb_foci foci;
    int *parent;          /* of each of the reference's cells, in the other mesh */
    pb_scales *scales;    /* of each state */
    double *cell_error;   /* in energy, as a share of the solution's: the worst over the states */
    double *front_errors; /* of the reference, in each state; see pb_problem */
    /* See rivals.h. Both are NULL in a run without extremes. */
    pb_doubts *doubts;          /* of each state */
    pb_cell_doubt *cell_doubts; /* for each cell, for each state */
    double gain; /* from a difference between the solutions to the error that it stands for */
};

/* Given its scheme and bounds, and the mesh and singular points of trial->results.solved, solves,
 * recovers and compares, without the plain extremes. `last` is an earlier trial, or NULL. Release
 * the trial whatever the status. */
pb_status pb_trial_run(const pb_model *model, const pb_plan *plan, const pb_trial *last,
                       pb_trial *trial, pb_tracker *tracker, pb_error *error);
void pb_trial_release(pb_trial *trial);

/* The triangles that are bisected for the next step. */
static inline const pb_mesh *pb_trial_triangles(const pb_trial *trial)
{
    return trial->triangles.cell_count ? &trial->triangles : &trial->results.solved->mesh;
}

/* Of one of the coarser solution's singular points. */
static inline pb_focus *pb_focus_of(const pb_trial *trial, const pb_singular_point *point)
{
    return &trial->foci.items[trial->foci.of_point[point - trial->results.solved->singular.points]];
}

/* The sum of cell_error over the cells that touch a focus, and over all cells. */
double pb_focus_error(const pb_trial *trial, const pb_focus *focus);
double pb_total_error(const pb_trial *trial);

/* Whether both solutions found equilibrium in a state. */
static inline bool pb_trial_has(const pb_trial *trial, int state)
{
    return trial->results.states[state].solved && trial->reference.states[state].solved;
}

static inline int pb_trial_states(const pb_trial *trial)
{
    return trial->results.state_count;
}

#endif

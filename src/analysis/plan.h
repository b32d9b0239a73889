/* The element and the mesh for a run: what was asked for, checked, with the gaps filled. */
#ifndef PB_PLAN_H
#define PB_PLAN_H

#include "analysis/problems/problem.h"
#include "mesh/build.h"

typedef struct {
    const pb_problem *problem;
    const pb_element *element;
    pb_mesh_request mesh; /* with a tolerance, the first */
    double tolerance;     /* 0: solve on that mesh, and estimate nothing */
    bool local;           /* the mesh can be refined in one place alone */
    bool free_element;    /* the program chose the element, and may choose another */
    bool hermite_first;   /* it chose Hermite rectangles, to be given up if they are not enough */
} pb_plan;

/* PB_BAD_INPUT if the element is unknown or does not fit the plate, or if the mesh would not fit
 * the machine. */
pb_status pb_plan_run(const pb_model *model, const pb_run *run, pb_plan *plan, pb_error *error);

/* Whether the machine has the memory for the plan's element on so many cells. */
bool pb_plan_fits_memory(const pb_model *model, const pb_plan *plan, double cells);

/* PB_BAD_INPUT, for a name that pb_element_find does not know. */
pb_status pb_refuse_element(const char *name, pb_place place, pb_error *error);

#endif

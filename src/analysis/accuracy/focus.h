/* The points toward which a mesh must be graded: the singular ones, and the corners and meetings of
 * supports, whose forces are read from the field. */
#ifndef PB_FOCUS_H
#define PB_FOCUS_H

#include "mesh/locate.h"
#include "results/solved.h"

typedef struct {
    pb_point at;
    int node; /* -1 if the mesh has none there */
    double exponent;
    double size;          /* of its cells */
    int reference_layers; /* how often the reference solution halves the cells here */
    int room;             /* how often they may be halved besides, before round-off takes over */
    int layers;           /* how often pb_grade_foci halves them */
} pb_focus;

/* Owns its array. */
typedef struct {
    int count;
    pb_focus *items;
} pb_foci;

/* Needs the space and the singular points. Free foci->items whatever the status. */
pb_status pb_foci_find(const pb_solved *solved, pb_foci *foci, pb_error *error);

/* The mesh must have kept its nodes' numbers since the foci were found. */
pb_status pb_grade_foci(const pb_foci *foci, pb_mesh *mesh, pb_error *error);

/* The cells that touch a focus. Returns how many. */
int pb_focus_cells(const pb_mesh *mesh, const pb_focus *focus, int *cells);

/* The supports whose edges end at a focus, one for each edge. Returns how many. */
int pb_focus_supports(const pb_space *space, const pb_focus *focus, int supports[PB_MEETING_MAX]);

/* What is left of an error that falls as the cells' size to this power, after so many layers. */
static inline double pb_left_after(int layers, double power)
{
    return exp2(-layers * power);
}

/* The power for a focus's error in energy, which is what spoils the rest of the plate. */
static inline double pb_energy_power(const pb_focus *focus)
{
    return 2 * (focus->exponent - 1);
}

/* The focus within `reach` of a point, or NULL. */
pb_focus *pb_focus_near(const pb_foci *foci, pb_point at, double reach);

#endif

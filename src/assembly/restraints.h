/* Where on the mesh the rigid supports act. */
#ifndef PB_RESTRAINTS_H
#define PB_RESTRAINTS_H

#include "base/buckets.h"
#include "mesh/mesh.h"

/* What holds a mesh edge. */
typedef struct {
    int support; /* the one that holds its deflection, or -1 */
    bool slope;  /* the slope across it is held */
    bool along;  /* and that along it: wherever the deflection is, unless the support is soft */
} pb_hold;

/* Owns its arrays. */
typedef struct {
    pb_hold *edge;
    /* For each node, a support that holds its deflection, or -1. An edge's comes before a point
     * support, which then has nothing left to carry. */
    int *node;
    pb_buckets side_edges; /* the mesh edges on each side of the plate */
} pb_restraints;

pb_status pb_restraints_find(const pb_model *model, const pb_mesh *mesh, pb_restraints *restraints,
                             pb_error *error);
void pb_restraints_release(pb_restraints *restraints);

/* The unit tangent of an edge's true course, from nodes[0] at t = 0 to nodes[1] at 1. */
pb_point pb_edge_tangent(const pb_mesh *mesh, int edge, double t);

#endif

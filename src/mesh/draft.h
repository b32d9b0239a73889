/* A mesh of triangles while it is being put together. */
#ifndef PB_DRAFT_H
#define PB_DRAFT_H

#include "mesh/mesh.h"

/* An edge that the mesh must have, with its true course from nodes[0] to nodes[1]. */
typedef struct {
    int nodes[2];
    int side; /* or -1 */
    pb_curve course;
} pb_draft_edge;

typedef struct {
    int nodes[3]; /* anticlockwise */
    int source;   /* the imported cell, or -1 */
} pb_draft_cell;

/* Owns its arrays. Start it as {0}. */
typedef struct {
    int node_count, node_capacity;
    pb_point *nodes;
    int cell_count, cell_capacity;
    pb_draft_cell *cells;
    int edge_count, edge_capacity;
    pb_draft_edge *edges;
    bool out_of_memory; /* an addition failed; pb_draft_finish reports it */
} pb_draft;

/* Returns the node's number. */
int pb_draft_add_node(pb_draft *draft, pb_point at);
void pb_draft_add_cell(pb_draft *draft, int a, int b, int c, int source);
void pb_draft_add_edge(pb_draft *draft, int from, int to, int side, pb_curve course);
void pb_draft_release(pb_draft *draft);

/* Makes the connected mesh, to be released whatever the status. PB_BAD_INPUT if the cells overlap,
 * lack one of the draft's edges, or have a boundary other than the edges on sides. */
pb_status pb_draft_finish(const pb_draft *draft, const pb_model *model, pb_mesh *mesh,
                          pb_error *error);

#endif

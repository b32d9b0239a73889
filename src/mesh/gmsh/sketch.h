/* What a generated mesh has to follow, and how fine it has to be. */
#ifndef PB_GMSH_SKETCH_H
#define PB_GMSH_SKETCH_H

#include "mesh/request.h"

/* A guide is an item that the mesh follows if it can: a load or a footprint. Those are integrated
 * exactly even where they cut through cells. */
typedef enum {
    PB_REQUIRED,
    PB_GUIDE,
    PB_LEFT_OUT, /* a guide that made trouble */
} pb_need;

/* A curve, or a point as a line of no length. */
typedef struct {
    pb_curve curve;
    int side; /* or -1 */
    pb_need need;
} pb_sketch_item;

/* A place where cells are smaller than elsewhere. It need not be a node. */
typedef struct {
    pb_point at;
    double size;
} pb_fine_spot;

/* Owns its arrays. The items are the curves, which start with the sides, and then the points. Of
 * each kind the required ones come first. */
typedef struct {
    const pb_model *model;
    double size;
    bool coarse;  /* see pb_mesh_request */
    double slope; /* away from a fine spot, the size grows by this for each unit of distance */
    double length_to_gap; /* an edge is at most this many times as long as the gap beside it */
    int curve_count, item_count, item_capacity;
    pb_sketch_item *items;
    int spot_count, spot_capacity;
    pb_fine_spot *spots;
    bool delaunay;      /* use Gmsh's plain Delaunay algorithm, and not its frontal one */
    bool out_of_memory; /* an addition failed */
} pb_sketch;

/* Release the sketch whatever the status. */
pb_status pb_sketch_model(const pb_model *model, const pb_mesh_request *request, pb_sketch *sketch,
                          pb_error *error);
void pb_sketch_release(pb_sketch *sketch);

void pb_sketch_add_spot(pb_sketch *sketch, pb_point at, double size);
/* Returns whether there was anything to leave out. */
bool pb_sketch_leave_out_guides(pb_sketch *sketch);

#endif

/* Points where theory gives the moments or the shear forces no limit. Any mesh gives numbers there,
 * but they are the mesh's, not the plate's. */
#ifndef PB_SINGULAR_H
#define PB_SINGULAR_H

#include "assembly/space.h"
#include "base/box_tree.h"
#include "results/results.h"

/* The first derivatives of w that have no limit. */
typedef enum {
    PB_SMOOTH,
    PB_ROUGH_SHEAR,
    PB_ROUGH_MOMENTS, /* and the shear forces */
} pb_roughness;

typedef struct {
    pb_point at;
    pb_roughness roughness;
    int load_case;     /* in which it is singular; -1: in all */
    const char *cause; /* "a point load" */
    pb_place place;
} pb_singular_point;

/* Owns its arrays. */
typedef struct {
    int count, capacity;
    pb_singular_point *points;
    pb_box_tree tree;
} pb_singular_points;

/* Release the points whatever the status. */
pb_status pb_singular_points_find(const pb_space *space, pb_singular_points *found,
                                  pb_error *error);
void pb_singular_points_release(pb_singular_points *found);

/* The roughest point within `reach` of `at` in a load case (-1: in any), or NULL. */
const pb_singular_point *pb_singular_near(const pb_singular_points *found, pb_point at,
                                          double reach, int load_case);

/* Whether a quantity has no limit at a point, which may be NULL. */
bool pb_is_singular(const pb_singular_point *point, pb_quantity quantity);

/* Whether the jump in twisting moment settles at the corner where a side starts, and a support
 * along one of its two sides takes it. */
bool pb_has_corner_force(const pb_model *model, const pb_singular_points *found, int side);

#endif

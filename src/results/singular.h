/* Points where theory gives the moments or the shear forces no limit. Any mesh gives numbers there,
 * but they are the mesh's, not the plate's. */
#ifndef PB_SINGULAR_H
#define PB_SINGULAR_H

#include "base/box_tree.h"
#include "results/results.h"
#include "results/wedge.h"

typedef struct {
    pb_point at;
    double exponent;   /* see wedge.h; 2 stands for r^2 log r too */
    int load_case;     /* in which it is singular; -1: in all */
    const char *cause; /* "a point load" */
    pb_place place;
} pb_singular_point;

/* Borrows the model, and owns its arrays. */
typedef struct {
    const pb_model *model;
    int count, capacity;
    pb_singular_point *points;
    pb_box_tree tree;
} pb_singular_points;

/* Release the points whatever the status. */
pb_status pb_singular_points_find(const pb_space *space, pb_singular_points *found,
                                  pb_error *error);
void pb_singular_points_release(pb_singular_points *found);

/* The roughest point within `reach` of `at` in a state (-1: in any), or NULL. */
const pb_singular_point *pb_singular_near(const pb_singular_points *found, pb_point at,
                                          double reach, int state);

/* Whether a quantity has no limit at a point, which may be NULL. */
bool pb_is_singular(const pb_singular_point *point, pb_quantity quantity);

/* The kind of the corner where a side starts, with the loads, walls and regions there considered.
 */
pb_corner_kind pb_listed_corner(const pb_singular_points *found, int side);

#endif

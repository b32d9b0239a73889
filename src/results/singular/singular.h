/* Points where theory gives the moments or the shear forces no limit. Any mesh gives numbers there,
 * but they are the mesh's, not the plate's. */
#ifndef PB_SINGULAR_H
#define PB_SINGULAR_H

#include <stdint.h>

#include "base/box_tree.h"
#include "results/quantities.h"
#include "results/singular/corners.h"
#include "results/singular/wedge.h"

typedef struct {
    pb_point at;
    pb_roughness roughness;
    bool held;          /* a rigid edge or wall runs through it */
    bool nearly_square; /* it counts as square, though its moments drift as log r */
    bool free_corner;   /* statics gives its moments in every case; see free_corner.h */
    int load_case;      /* in which it is singular; -1: in all */
    const char *cause;  /* "a point load" */
    pb_place place;
} pb_singular_point;

/* Borrows the model, and owns its arrays. They are the same on any mesh of the model. */
typedef struct {
    const pb_model *model;
    int count, capacity;
    pb_singular_point *points;
    pb_box_tree tree;
    struct pb_singular_summary *summaries; /* of each node of the tree; see singular_index.c */
    double (*clearances)[PB_QUANTITIES];   /* pb_clearance, of each point */
    bool by_case;                          /* some point is singular only in a load case */
    uint64_t *state_cases;   /* the load cases of each state, as the summaries have them */
    pb_corner_kind *corners; /* where each side starts; see pb_listed_corner */
} pb_singular_points;

/* Builds the tree, once the points are complete. */
pb_status pb_singular_points_index(pb_singular_points *found, pb_error *error);
/* Release the copy whatever the status. */
pb_status pb_singular_points_copy(const pb_singular_points *found, pb_singular_points *copy,
                                  pb_error *error);
void pb_singular_points_release(pb_singular_points *found);

/* These two may stand for a state. */
enum {
    PB_ANY_STATE = -1,
    PB_EVERY_STATE = -2,
};

/* Whether a point is singular in a state. */
bool pb_singular_applies(const pb_singular_points *found, const pb_singular_point *point,
                         int state);

/* The roughest point within `reach` of `at` in a state, or NULL. */
const pb_singular_point *pb_singular_near(const pb_singular_points *found, pb_point at,
                                          double reach, int state);

/* These four take NULL, for a smooth point. */

/* Whether a quantity has no limit at a point. */
bool pb_is_singular(const pb_singular_point *point, pb_quantity quantity);
/* Whether the moments grow without bound toward it. */
bool pb_is_unbounded(const pb_singular_point *point);
/* Whether its mean moments stand for it among the averaged extremes. */
bool pb_has_means(const pb_singular_point *point);
/* Whether the force that crosses each ray from it has a limit that a mesh can reach. If not, only
 * their sum has. */
bool pb_forces_settle(const pb_singular_point *point);

/* The exponent as the moments have it: at most 2 wherever they count as having no limit. */
double pb_moment_exponent(const pb_singular_point *point);

/* How far the moments are read from a corner that is nearly square. */
double pb_corner_clearance(const pb_model *model);

/* How far the averaged extremes of a quantity stay from a point; 0 if they may lie on it. */
double pb_clearance(const pb_model *model, const pb_singular_point *point, pb_quantity quantity);

/* A bit for each quantity whose clearance from some point `at` is within, in a state, once every
 * clearance has grown by `margin`. That may be negative. */
unsigned pb_excluded_quantities(const pb_singular_points *found, pb_point at, double margin,
                                int state);

/* Makes NaN each quantity whose clearance from some point `at` is within, in a state. Returns
 * whether there was one. */
bool pb_exclude_values(const pb_singular_points *found, pb_point at, int state, pb_values *values);

/* Half of the distance from `at` to the nearest other point, or only to one that is `held`; but no
 * more than `most`. */
double pb_singular_room(const pb_singular_points *found, pb_point at, double most, bool held);

/* The kind of the corner where a side starts, with the loads there considered. */
pb_corner_kind pb_listed_corner(const pb_singular_points *found, int side);

#endif

/* How rough the deflection is where edges, walls and regions meet. Near such a point it has a term
 * in r^exponent: the moments have no limit below 2, and the shear forces none below 3. The
 * exponents are exact between simply supported edges, and estimates on the rough side elsewhere. */
#ifndef PB_WEDGE_H
#define PB_WEDGE_H

#include "assembly/space.h"

#define PB_SMOOTH_EXPONENT 4.0
/* A clamped edge that meets a free one squarely has r^2.07. Its moments are bounded, but reach
 * their limit too slowly for any mesh, so they count as having none. */
#define PB_SLOW_EXPONENT 1.999
/* The end of a line load has r^3 log r. */
#define PB_LINE_END_EXPONENT 2.99
/* A force at a point shears a thick plate as log r, so the deflection itself has no limit. */
#define PB_PUNCHING_EXPONENT 0.0

/* At the corner where a side starts. */
double pb_corner_exponent(const pb_model *model, int side);
/* At a node where a wall or a region's border ends, turns or meets something. */
double pb_junction_exponent(const pb_space *space, int node);

/* Whether the boundary runs on straight where a side starts, itself or in its mirror image. */
bool pb_boundary_runs_on(const pb_model *model, int side);

typedef enum {
    PB_CORNER_UNLISTED, /* no edge support holds it, or the jump in twisting moment does not settle
                         */
    PB_CORNER_IDLE,     /* the moments, and so the jump, tend to zero there */
    PB_CORNER_TWISTED,
} pb_corner_kind;

pb_corner_kind pb_corner_kind_of(const pb_model *model, int side);

#endif

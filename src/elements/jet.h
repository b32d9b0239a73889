/* A function of two variables at one point, with its first and second derivatives. Products of
 * these differentiate the triangles' polynomials. */
#ifndef PB_JET_H
#define PB_JET_H

#include "base/point.h"

typedef struct {
    double value, x, y, xx, yy, xy;
} pb_jet;

/* a + factor b */
static inline pb_jet pb_jet_add(pb_jet a, double factor, pb_jet b)
{
    return (pb_jet){a.value + factor * b.value, a.x + factor * b.x,   a.y + factor * b.y,
                    a.xx + factor * b.xx,       a.yy + factor * b.yy, a.xy + factor * b.xy};
}

/* factor a + shift */
static inline pb_jet pb_jet_affine(double factor, pb_jet a, double shift)
{
    return pb_jet_add((pb_jet){.value = shift}, factor, a);
}

static inline pb_jet pb_jet_times(pb_jet a, pb_jet b)
{
    return (pb_jet){a.value * b.value,
                    a.x * b.value + a.value * b.x,
                    a.y * b.value + a.value * b.y,
                    a.xx * b.value + 2 * a.x * b.x + a.value * b.xx,
                    a.yy * b.value + 2 * a.y * b.y + a.value * b.yy,
                    a.xy * b.value + a.x * b.y + a.y * b.x + a.value * b.xy};
}

/* The unit triangle's area coordinates, one for each corner. */
static inline void pb_area_coordinates(pb_point local, pb_jet area[3])
{
    area[0] = (pb_jet){.value = 1 - local.x - local.y, .x = -1, .y = -1};
    area[1] = (pb_jet){.value = local.x, .x = 1};
    area[2] = (pb_jet){.value = local.y, .y = 1};
}

#endif

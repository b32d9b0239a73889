/* Classical solutions of thin plates, summed at run time. They share nothing with the finite
 * elements. Rigidity, load and the side a (or the radius) are 1, so values are coefficients. */
#ifndef PB_SERIES_H
#define PB_SERIES_H

#include "model/model.h"

typedef enum {
    PB_SERIES_UNIFORM,
    PB_SERIES_HYDROSTATIC, /* a pressure of x; rectangles only */
    PB_SERIES_POINT,       /* at the centre, where only w then has a meaning */
} pb_series_load;

/* The rectangle 0 <= x <= 1, 0 <= y <= ratio. */
typedef struct {
    double ratio, poisson;
    pb_series_load load;
    pb_support_type bottom, top; /* simple, clamped or free */
} pb_series_plate;

/* With the signs of the results; vx and vy are Kirchhoff's edge forces. */
typedef struct {
    double w, mx, my, mxy, qx, qy, vx, vy;
} pb_series_values;

/* Levy's series: the edges x = 0 and 1 are simply supported. Deflections and moments are good to
 * 1e-9 and forces to 1e-6, except for forces at a corner, and for moments and forces on the line
 * across the plate through a point load. */
pb_series_values pb_levy_at(const pb_series_plate *plate, pb_point at);

/* All four edges clamped, whatever `bottom` and `top` say, under a uniform or a point load. Meant
 * for points well away from the corners. */
pb_status pb_clamped_at(const pb_series_plate *plate, const pb_point *points, int count,
                        pb_series_values *values, pb_error *error);

/* A simply supported or clamped disc, at (radius, 0): mx is radial and my tangential. */
pb_series_values pb_disc_at(pb_support_type edge, pb_series_load load, double poisson,
                            double radius);

#endif

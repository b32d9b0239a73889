/* Axisymmetric bending of a disc, in closed form. */
#include "analysis/series/series.h"

static pb_series_values clamped_uniform(double poisson, double r)
{
    return (pb_series_values){
        .w = (1 - r * r) * (1 - r * r) / 64,
        .mx = (1 + poisson - (3 + poisson) * r * r) / 16,
        .my = (1 + poisson - (1 + 3 * poisson) * r * r) / 16,
        .qx = -r / 2,
    };
}

static pb_series_values clamped_point(double poisson, double r)
{
    return (pb_series_values){
        .w = (1 - r * r + (r > 0 ? 2 * r * r * log(r) : 0)) / (16 * M_PI),
        .mx = -((1 + poisson) * log(r) + 1) / (4 * M_PI),
        .my = -((1 + poisson) * log(r) + poisson) / (4 * M_PI),
        .qx = -1 / (2 * M_PI * r),
    };
}

pb_series_values pb_disc_at(pb_support_type edge, pb_series_load load, double poisson,
                            double radius)
{
    pb_series_values (*clamped)(double, double) =
        load == PB_SERIES_POINT ? clamped_point : clamped_uniform;
    pb_series_values values = clamped(poisson, radius);
    if (edge == PB_SUPPORT_SIMPLE) {
        /* Releasing the edge moment adds pure bending. */
        double release = -clamped(poisson, 1).mx;
        values.w += release * (1 - radius * radius) / (2 * (1 + poisson));
        values.mx += release;
        values.my += release;
    }
    values.vx = values.qx;
    return values;
}

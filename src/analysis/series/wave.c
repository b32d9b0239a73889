#include "analysis/series/wave.h"

pb_profile pb_profile_decaying(double constant, double linear, double s, double direction)
{
    pb_profile profile;
    double factor = exp(-s);
    for (int k = 0; k < 4; k++) {
        profile.of[k] = factor * (constant + linear * (s - k));
        factor *= -direction;
    }
    return profile;
}

pb_profile pb_profile_sum(pb_profile a, pb_profile b)
{
    for (int k = 0; k < 4; k++)
        a.of[k] += b.of[k];
    return a;
}

void pb_wave_add(double alpha, pb_profile profile, double x, double poisson, double weight,
                 pb_series_values *sum)
{
    const double *y = profile.of;
    double sine = weight * sin(alpha * x);
    double cosine = weight * cos(alpha * x);
    double square = alpha * alpha;
    double cube = square * alpha;

    sum->w += sine * y[0];
    sum->mx += square * sine * (y[0] - poisson * y[2]);
    sum->my += square * sine * (poisson * y[0] - y[2]);
    sum->mxy -= square * cosine * (1 - poisson) * y[1];
    sum->qx += cube * cosine * (y[0] - y[2]);
    sum->qy += cube * sine * (y[1] - y[3]);
    sum->vx += cube * cosine * (y[0] - (2 - poisson) * y[2]);
    sum->vy += cube * sine * ((2 - poisson) * y[1] - y[3]);
}

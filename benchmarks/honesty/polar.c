#include "polar.h"

void add_power(double factor, double power, double r, radial *sum)
{
    double term = factor * pow(r, power);
    for (int i = 0; i < 4; i++) {
        sum->d[i] += term;
        term *= (power - i) / r;
    }
}

edge_state polar_state(const problem *plate, radial f, double mu, double r, double sign)
{
    double nu = plate->d12;
    double bend = mu * mu / (r * r);
    double shear = f.d[3] + f.d[2] / r - f.d[1] / (r * r) - bend * (f.d[1] - 2 * f.d[0] / r);
    return (edge_state){.w = f.d[0] - plate->shear * (f.d[2] + f.d[1] / r),
                        .slope = sign * f.d[1],
                        .moment = -f.d[2] - nu * (f.d[1] / r - bend * f.d[0]),
                        .force = sign * ((1 - nu) * bend * (f.d[1] - f.d[0] / r) - shear)};
}

deflection to_cartesian(deflection polar, double angle)
{
    double c = cos(angle);
    double s = sin(angle);
    return (deflection){polar.w, c * c * polar.xx + s * s * polar.yy - 2 * c * s * polar.xy,
                        s * s * polar.xx + c * c * polar.yy + 2 * c * s * polar.xy,
                        c * s * (polar.xx - polar.yy) + (c * c - s * s) * polar.xy};
}

double radius_of(pb_point at)
{
    return fmax(pb_length(at), 1e-30);
}

radial ring_at(const double *constants, double pressure, double r)
{
    double c = constants[2];
    double d = constants[3];
    radial f = {{constants[0] + (c + d * r * r) * log(r), c / r + d * r * (2 * log(r) + 1),
                 -c / (r * r) + d * (2 * log(r) + 3), 2 * c / (r * r * r) + 2 * d / r}};
    add_power(constants[1], 2, r, &f);
    add_power(pressure / 64, 4, r, &f);
    return f;
}

pb_point nearest_in_ring(const problem *plate, pb_point at)
{
    double r = radius_of(at);
    return pb_scale(fmin(fmax(r, plate->hole), 1) / r, at);
}

deflection round_deflection(const problem *plate, radial f, pb_point at)
{
    double r = radius_of(at);
    return to_cartesian((deflection){polar_state(plate, f, 0, r, 1).w, f.d[2], f.d[1] / r, 0},
                        atan2(at.y, at.x));
}

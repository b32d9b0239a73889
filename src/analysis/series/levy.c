/* Levy's solution: that of an endless strip, plus four decaying functions in each term to meet the
 * conditions on the edges y = 0 and b. */
#include "analysis/series/wave.h"

enum {
    TERMS = 2048
};

/* An endless strip under a pressure bends as a beam. Its series is the slowest, so it is taken in
 * closed form. */
static pb_series_values beam(const pb_series_plate *plate, double x)
{
    pb_series_values values = {0};
    if (plate->load == PB_SERIES_UNIFORM) {
        values.w = x * (1 - 2 * x * x + x * x * x) / 24;
        values.mx = x * (1 - x) / 2;
        values.qx = 0.5 - x;
    } else if (plate->load == PB_SERIES_HYDROSTATIC) {
        values.w = x * (7 - 10 * x * x + 3 * x * x * x * x) / 360;
        values.mx = x * (1 - x * x) / 6;
        values.qx = 1.0 / 6 - x * x / 2;
    }
    values.my = plate->poisson * values.mx;
    values.vx = values.qx;
    return values;
}

/* The strip's deflection in term m, under the load. */
static double amplitude(pb_series_load load, int m)
{
    double alpha = m * M_PI;
    double cube = alpha * alpha * alpha;
    if (load == PB_SERIES_HYDROSTATIC)
        return (m % 2 ? 2 : -2) / (cube * alpha * alpha);
    if (load == PB_SERIES_UNIFORM)
        return 4 / (cube * alpha * alpha);
    return (m % 4 == 1 ? 0.5 : -0.5) / cube;
}

/* The strip's profile, for a unit amplitude. */
static pb_profile strip(const pb_series_plate *plate, double alpha, double y)
{
    if (plate->load != PB_SERIES_POINT)
        return (pb_profile){{1}};
    double offset = y - plate->ratio / 2;
    return pb_profile_decaying(1, 1, alpha * fabs(offset), offset < 0 ? -1 : 1);
}

static pb_profile decaying(const pb_series_plate *plate, double alpha, const double factors[4],
                           double y)
{
    return pb_profile_sum(
        pb_profile_decaying(factors[0], factors[1], alpha * y, 1),
        pb_profile_decaying(factors[2], factors[3], alpha * (plate->ratio - y), -1));
}

/* The first or second of the two things that vanish on an edge. */
static double condition(pb_support_type type, int which, double poisson, pb_profile profile)
{
    const double *y = profile.of;
    if (which == 0)
        return type == PB_SUPPORT_FREE ? y[3] - (2 - poisson) * y[1] : y[0];
    return type == PB_SUPPORT_CLAMPED ? y[1] : y[2] - poisson * y[0];
}

/* Gauss-Jordan, with the right-hand side in the last column. Each edge's own two functions outweigh
 * the far edge's, so there is no pivoting; a call into LAPACK would cost more than the work. */
static void eliminate(double system[4][5], double solution[4])
{
    for (int pivot = 0; pivot < 4; pivot++)
        for (int row = 0; row < 4; row++) {
            double factor = row == pivot ? 0 : system[row][pivot] / system[pivot][pivot];
            for (int column = pivot; column < 5; column++)
                system[row][column] -= factor * system[pivot][column];
        }
    for (int row = 0; row < 4; row++)
        solution[row] = system[row][4] / system[row][row];
}

static void fit_edges(const pb_series_plate *plate, double alpha, double factors[4])
{
    static const double unit[4][4] = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    double system[4][5];
    for (int edge = 0; edge < 2; edge++) {
        pb_support_type type = edge ? plate->top : plate->bottom;
        double y = edge * plate->ratio;
        for (int k = 0; k < 5; k++) {
            pb_profile profile =
                k < 4 ? decaying(plate, alpha, unit[k], y) : strip(plate, alpha, y);
            for (int which = 0; which < 2; which++)
                system[2 * edge + which][k] =
                    (k < 4 ? 1 : -1) * condition(type, which, plate->poisson, profile);
        }
    }
    eliminate(system, factors);
}

/* How far the point is from the nearest line that the terms decay from. */
static double clearance(const pb_series_plate *plate, double y)
{
    double distance = fmin(y, plate->ratio - y);
    return plate->load == PB_SERIES_POINT ? fmin(distance, fabs(y - plate->ratio / 2)) : distance;
}

pb_series_values pb_levy_at(const pb_series_plate *plate, pb_point at)
{
    const double negligible = 50; /* as exp(-50) */
    int step = plate->load == PB_SERIES_HYDROSTATIC ? 1 : 2;
    pb_series_values sum = beam(plate, at.x);

    for (int m = 1; m <= TERMS && m * M_PI * clearance(plate, at.y) < negligible; m += step) {
        double alpha = m * M_PI;
        double factors[4];
        fit_edges(plate, alpha, factors);
        pb_profile profile = decaying(plate, alpha, factors, at.y);
        if (plate->load == PB_SERIES_POINT)
            profile = pb_profile_sum(profile, strip(plate, alpha, at.y));
        /* A corner's twist and a point load's deflection have terms in 1/m^3 of one sign. Their
         * tail is a third of the last half of the sum (Richardson). */
        double weight = m > TERMS / 2 ? 4.0 / 3 : 1;
        pb_wave_add(alpha, profile, at.x, plate->poisson, weight * amplitude(plate->load, m), &sum);
    }
    return sum;
}

#include "analysis/tables/benchmark.h"

static double read_coefficient(const pb_series_values *values, const pb_column *column)
{
    double corner = column->at.x == 0 ? -2 * values->mxy : 2 * values->mxy;
    const double readings[PB_READINGS] = {
        [PB_READ_W] = values->w,   [PB_READ_MX] = values->mx, [PB_READ_MY] = values->my,
        [PB_READ_QX] = values->qx, [PB_READ_QY] = values->qy, [PB_READ_VX] = values->vx,
        [PB_READ_VY] = values->vy, [PB_READ_CORNER] = corner, [PB_READ_TWIST] = corner,
    };
    return readings[column->reading];
}

/* What the coefficient multiplies: q a^4 / D, q a^2 or q a, with P for q a^2. */
static double unit_of(const pb_benchmark *plate, pb_reading reading)
{
    const double poisson = PB_BENCHMARK_POISSON;
    double area = plate->span * plate->span;
    double force = plate->load == PB_SERIES_POINT ? plate->intensity : plate->intensity * area;
    double rigidity = plate->young * pow(plate->thickness, 3) / (12 * (1 - poisson * poisson));
    if (reading == PB_READ_W)
        return force * area / rigidity;
    return reading >= PB_READ_QX && reading <= PB_READ_VY ? force / plate->span : force;
}

/* Each term of Navier's series for a thick plate is the thin one's, with a deflection greater by
 * its (mx + my) / (1 + nu) over the shear stiffness. So the sums differ by that too. */
static double shear_deflection(const pb_benchmark *plate, const pb_series_values *thin)
{
    const double poisson = PB_BENCHMARK_POISSON;
    double depth = plate->thickness / plate->span;
    return (thin->mx + thin->my) / (1 + poisson) * depth * depth / (5 * (1 - poisson));
}

static pb_status sum_series(const pb_benchmark *plate, const pb_point *points, int count,
                            pb_series_values *sums, pb_error *error)
{
    const pb_series_plate rectangle = {plate->ratio, PB_BENCHMARK_POISSON, plate->load,
                                       plate->bottom, plate->top};
    bool disc = plate->part == PB_QUARTER_DISC;
    if (!disc && plate->sides == PB_SUPPORT_CLAMPED)
        return pb_clamped_at(&rectangle, points, count, sums, error);
    for (int i = 0; i < count; i++)
        sums[i] = disc ? pb_disc_at(plate->sides, plate->load, PB_BENCHMARK_POISSON, points[i].x)
                       : pb_levy_at(&rectangle, points[i]);
    return PB_OK;
}

pb_status pb_benchmark_series(const pb_benchmark *plate, const pb_column *const *columns,
                              double *values, pb_error *error)
{
    pb_point points[PB_COLUMNS_MAX] = {0};
    pb_series_values sums[PB_COLUMNS_MAX];
    int count = 0;
    for (; columns[count]; count++)
        points[count] = (pb_point){columns[count]->at.x, columns[count]->at.y * plate->ratio};

    pb_status status = sum_series(plate, points, count, sums, error);
    for (int i = 0; status == PB_OK && i < count; i++) {
        if (plate->thick && !columns[i]->thin)
            sums[i].w += shear_deflection(plate, &sums[i]);
        values[i] = read_coefficient(&sums[i], columns[i]) * unit_of(plate, columns[i]->reading);
    }
    return status;
}

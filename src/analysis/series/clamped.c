/* The clamped rectangle by superposition: the simply supported one, plus a sine series of moments
 * along each pair of edges, chosen so that the edges do not turn. By symmetry the terms are odd. */
#include "analysis/series/wave.h"
#include "base/dense.h"
#include "base/memory.h"

enum {
    TERMS_PER_LENGTH = 48
};

/* Two opposite edges. */
typedef struct {
    double length, gap;
    int count;
    int first; /* among the unknown moments */
} edge_pair;

static double wave_number(const edge_pair *pair, int term)
{
    return (2 * term + 1) * M_PI / pair->length;
}

/* The work of a unit moment term on the slopes that the load gives the simply supported plate. */
static double load_work(const edge_pair *pair, int term, pb_series_load load)
{
    double alpha = wave_number(pair, term);
    double u = alpha * pair->gap / 2;
    double sech = 1 / cosh(u);
    if (load == PB_SERIES_POINT)
        return (term % 2 ? -1 : 1) * u * tanh(u) * sech / (2 * alpha * alpha);
    return 2 * (tanh(u) - u * sech * sech) / pow(alpha, 4);
}

/* Its work on its own slopes. */
static double own_work(const edge_pair *pair, int term)
{
    double alpha = wave_number(pair, term);
    double u = alpha * pair->gap / 2;
    double sech = 1 / cosh(u);
    return pair->length * (tanh(u) + u * sech * sech) / (2 * alpha);
}

static void fill_system(const edge_pair pairs[2], pb_series_load load, double *matrix,
                        double *right)
{
    int size = pairs[0].count + pairs[1].count;
    for (int p = 0; p < 2; p++)
        for (int term = 0; term < pairs[p].count; term++) {
            int row = pairs[p].first + term;
            matrix[row * size + row] = own_work(&pairs[p], term);
            right[row] = -load_work(&pairs[p], term, load);
        }
    for (int m = 0; m < pairs[0].count; m++)
        for (int n = 0; n < pairs[1].count; n++) {
            double alpha = wave_number(&pairs[0], m);
            double beta = wave_number(&pairs[1], n);
            double square = alpha * alpha + beta * beta;
            int k = pairs[1].first + n;
            matrix[m * size + k] = matrix[k * size + m] = 4 * alpha * beta / (square * square);
        }
}

static pb_status solve_moments(const edge_pair pairs[2], pb_series_load load, double *moments,
                               pb_error *error)
{
    int size = pairs[0].count + pairs[1].count;
    double *matrix = PB_NEW(double, (size_t)size *(size_t)size);
    if (!matrix)
        return pb_out_of_memory(error);
    fill_system(pairs, load, matrix, moments);
    pb_dense_solve(size, matrix, 1, moments);
    free(matrix);
    return PB_OK;
}

/* The deflection under a unit moment term on both edges: zero there, with -Y'' = 1. */
static pb_profile moment_profile(double alpha, double gap, double y)
{
    double far = exp(-alpha * gap);
    double linear = 1 / (2 * alpha * alpha * (1 + far));
    double constant = -linear * alpha * gap * far / (1 + far);
    return pb_profile_sum(pb_profile_decaying(constant, linear, alpha * y, 1),
                          pb_profile_decaying(constant, linear, alpha * (gap - y), -1));
}

/* On an edge the terms alternate and shrink slowly. Fading out the last half of them, instead of
 * stopping short, leaves almost no remainder. */
static double fade(double share)
{
    return share < 0.5 ? 1 : pow(sin(M_PI * share), 2);
}

/* In the pair's own axes, with x along its edges. */
static pb_series_values sum_moments(const edge_pair *pair, const double *moments, double poisson,
                                    pb_point at)
{
    pb_series_values sum = {0};
    for (int term = 0; term < pair->count; term++) {
        double alpha = wave_number(pair, term);
        double weight = moments[pair->first + term] * fade((term + 0.5) / pair->count);
        pb_wave_add(alpha, moment_profile(alpha, pair->gap, at.y), at.x, poisson, weight, &sum);
    }
    return sum;
}

static pb_series_values superpose(const pb_series_plate *plate, const edge_pair pairs[2],
                                  const double *moments, pb_point at)
{
    pb_series_plate simple = *plate;
    simple.bottom = simple.top = PB_SUPPORT_SIMPLE;
    pb_series_values a = pb_levy_at(&simple, at);
    pb_series_values b = sum_moments(&pairs[0], moments, plate->poisson, at);
    pb_series_values c = sum_moments(&pairs[1], moments, plate->poisson, (pb_point){at.y, at.x});
    return (pb_series_values){
        .w = a.w + b.w + c.w,
        .mx = a.mx + b.mx + c.my,
        .my = a.my + b.my + c.mx,
        .mxy = a.mxy + b.mxy + c.mxy,
        .qx = a.qx + b.qx + c.qy,
        .qy = a.qy + b.qy + c.qx,
        .vx = a.vx + b.vx + c.vy,
        .vy = a.vy + b.vy + c.vx,
    };
}

pb_status pb_clamped_at(const pb_series_plate *plate, const pb_point *points, int count,
                        pb_series_values *values, pb_error *error)
{
    const edge_pair pairs[2] = {
        {1, plate->ratio, TERMS_PER_LENGTH, 0},
        {plate->ratio, 1, (int)ceil(TERMS_PER_LENGTH * plate->ratio), TERMS_PER_LENGTH},
    };
    double *moments = PB_NEW(double, pairs[0].count + pairs[1].count);
    if (!moments)
        return pb_out_of_memory(error);
    pb_status status = solve_moments(pairs, plate->load, moments, error);
    for (int i = 0; status == PB_OK && i < count; i++)
        values[i] = superpose(plate, pairs, moments, points[i]);
    free(moments);
    return status;
}

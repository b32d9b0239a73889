#include "series.h"

void edge_conditions(edge support, edge_state state, double conditions[3])
{
    bool holds_w = support.type == SIMPLE || support.type == CLAMPED ||
                   support.type == RESTRAINED || support.type == SOFT;
    bool holds_slope = support.type == CLAMPED || support.type == SYMMETRY;
    conditions[0] = holds_w ? state.w : state.force + support.k * state.w;
    conditions[1] = holds_slope ? state.slope : state.moment - support.k_rotation * state.slope;
    conditions[2] = holds_w && support.type != SOFT ? state.tilt : state.twist;
}

static void scale_row(int count, double *row)
{
    double largest = 0;
    for (int j = 0; j < count; j++)
        largest = fmax(largest, fabs(row[j]));
    for (int j = 0; j <= count; j++)
        row[j] /= largest;
}

void solve_conditions(int count, double rows[][UNKNOWNS_MAX + 1], double *unknowns)
{
    for (int i = 0; i < count; i++)
        scale_row(count, rows[i]);
    for (int k = 0; k < count; k++) {
        for (int i = k + 1; i < count; i++) {
            bool larger = fabs(rows[i][k]) > fabs(rows[k][k]);
            for (int j = 0; larger && j <= count; j++) {
                double kept = rows[k][j];
                rows[k][j] = rows[i][j];
                rows[i][j] = kept;
            }
        }
        for (int i = 0; i < count; i++)
            for (int j = count; i != k && j >= k; j--)
                rows[i][j] -= rows[i][k] / rows[k][k] * rows[k][j];
    }
    for (int i = 0; i < count; i++)
        unknowns[i] = -rows[i][count] / rows[i][i];
}

static double fade(double share)
{
    double fourth = share * share * share * share;
    return share < 1 ? exp(-36 * fourth * fourth) : 0;
}

double term_weight(int m, int terms)
{
    double share = (double)m / terms;
    return (8 * fade(share) - 6 * fade(2 * share) + fade(4 * share)) / 3;
}

#include "results/extremes/slope_bound.h"

/* The share of the cell's range within which two samples are equally high. */
static const double tie = 1e-10;

bool pb_slopes_can_bound(const pb_element *element)
{
    return !element->thick && element->degree >= 3;
}

/* What a plane with this slope gains on the way to the cell's best corner. */
static double gain_to_corner(const pb_basis *basis, pb_point local, pb_point slope)
{
    pb_mapped mapped = pb_cell_map_at(&basis->map, local);
    pb_point by_local = {slope.x * mapped.x.x + slope.y * mapped.y.x,
                         slope.x * mapped.x.y + slope.y * mapped.y.y};
    double gain = 0;
    for (int k = 0; k < basis->corners; k++)
        gain = fmax(gain,
                    pb_dot(by_local, pb_subtract(pb_local_on_edge(basis->corners, k, 0), local)));
    return gain;
}

pb_slope_bound pb_bound_by_slopes(const pb_reader *reader, int gaps, int lane, double sign)
{
    const pb_lane_values *values = reader->values;
    const pb_point *at = reader->local;
    int count = reader->count;
    double low = INFINITY;
    double high = -INFINITY;
    for (int i = 0; i < count; i++) {
        low = fmin(low, sign * values[i].of[PB_W][lane]);
        high = fmax(high, sign * values[i].of[PB_W][lane]);
    }
    /* A parabola's top is as high as its tangent half-way there, and every point is within 3 / gaps
     * of the way from some sample to the cell's edge. */
    double share = 1.5 / gaps;
    pb_slope_bound found = {.bound = high, .start = {.height = -INFINITY}};
    double start_reach = -INFINITY;
    for (int i = 0; i < count; i++) {
        double height = sign * values[i].of[PB_W][lane];
        pb_point slope = {sign * values[i].of[PB_WX][lane], sign * values[i].of[PB_WY][lane]};
        double reach = height + share * gain_to_corner(reader->field.basis, at[i], slope);
        found.bound = fmax(found.bound, reach);
        if (height >= high - tie * (high - low) && reach > start_reach) {
            found.start = (pb_maximum){height, at[i]};
            start_reach = reach;
        }
    }
    return found;
}

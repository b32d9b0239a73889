#include "results/quantities.h"

#include "platform/attributes.h"

const pb_kind_info pb_quantity_kinds[PB_KINDS] = {
    [PB_KIND_DEFLECTION] = {0, 1, 0}, [PB_KIND_SLOPE] = {0, 0, 1},  [PB_KIND_PRESSURE] = {1, -2, 0},
    [PB_KIND_MOMENT] = {1, 0, 2},     [PB_KIND_SHEAR] = {1, -1, 3}, [PB_KIND_STRESS] = {1, -2, 2},
};

const pb_quantity_info pb_quantities[PB_QUANTITIES] = {
    [PB_W] = {"w", "Deflection w", PB_KIND_DEFLECTION, PB_GROUP_MAIN, .rank = 1,
              .meaning = "deflection", .enveloped = true, .studied = true},
    [PB_WX] = {"wx", "Slope wx", PB_KIND_SLOPE, PB_GROUP_GRADIENTS, .studied = true},
    [PB_WY] = {"wy", "Slope wy", PB_KIND_SLOPE, PB_GROUP_GRADIENTS, .studied = true},
    [PB_MX] = {"mx", "Bending moment mx", PB_KIND_MOMENT, PB_GROUP_MAIN, .enveloped = true,
               .studied = true},
    [PB_MY] = {"my", "Bending moment my", PB_KIND_MOMENT, PB_GROUP_MAIN, .enveloped = true,
               .studied = true},
    [PB_MXY] = {"mxy", "Twisting moment mxy", PB_KIND_MOMENT, PB_GROUP_MAIN, .studied = true},
    [PB_M1] = {"m1", "Greater principal moment m1", PB_KIND_MOMENT, PB_GROUP_PRINCIPAL,
               .critical = 1, .nonlinear = true, .studied = true},
    [PB_M2] = {"m2", "Lesser principal moment m2", PB_KIND_MOMENT, PB_GROUP_PRINCIPAL,
               .critical = -1, .nonlinear = true, .studied = true},
    [PB_QX] = {"qx", "Shear force qx", PB_KIND_SHEAR, PB_GROUP_GRADIENTS, .enveloped = true,
               .studied = true},
    [PB_QY] = {"qy", "Shear force qy", PB_KIND_SHEAR, PB_GROUP_GRADIENTS, .enveloped = true,
               .studied = true},
    [PB_STRESS] = {"stress", "Von Mises stress", PB_KIND_STRESS, PB_GROUP_PRINCIPAL, .sign = 1,
                   .nonlinear = true, .rank = 7, .meaning = "von Mises", .enveloped = true,
                   .studied = true},
    [PB_BEARING] = {"bearing", "Bearing pressure", PB_KIND_PRESSURE, PB_GROUP_DESIGN,
                    .clipped = true, .rank = 9, .enveloped = true, .exists = pb_has_foundation},
    [PB_BOTTOM_X] = {"bottom_x", "Wood–Armer moment bottom_x", PB_KIND_MOMENT, PB_GROUP_DESIGN,
                     .sign = 1, .clipped = true, .nonlinear = true, .rank = 2, .enveloped = true},
    [PB_BOTTOM_Y] = {"bottom_y", "Wood–Armer moment bottom_y", PB_KIND_MOMENT, PB_GROUP_DESIGN,
                     .sign = 1, .clipped = true, .nonlinear = true, .rank = 3, .enveloped = true},
    [PB_TOP_X] = {"top_x", "Wood–Armer moment top_x", PB_KIND_MOMENT, PB_GROUP_DESIGN, .sign = -1,
                  .clipped = true, .nonlinear = true, .rank = 4, .enveloped = true},
    [PB_TOP_Y] = {"top_y", "Wood–Armer moment top_y", PB_KIND_MOMENT, PB_GROUP_DESIGN, .sign = -1,
                  .clipped = true, .nonlinear = true, .rank = 5, .enveloped = true},
    [PB_PRINCIPAL_STRESS] = {"principal_stress", "Greatest tensile stress", PB_KIND_STRESS,
                             PB_GROUP_PRINCIPAL, .sign = 1, .nonlinear = true, .rank = 8,
                             .enveloped = true},
    [PB_Q] = {"q", "Resultant shear force q", PB_KIND_SHEAR, PB_GROUP_GRADIENTS, .sign = 1,
              .nonlinear = true, .rank = 6, .meaning = "shear", .enveloped = true},
};

PB_LANEWISE pb_lanes positive(pb_lanes value)
{
    return pb_lanes_max(pb_lanes_of(0), value);
}

/* The sagging moments that bars along x and y must resist (Wood, 1968). */
PB_LANEWISE void wood_armer(pb_lanes mx, pb_lanes my, pb_lanes mxy, pb_lanes *x, pb_lanes *y)
{
    pb_lanes twist = pb_lanes_abs(mxy);
    pb_lanes hogging = pb_lanes_min(mx, my);
    /* A direction that needs no bars leaves the other less than the whole twisting moment. */
    pb_lanes added = PB_CHOOSE(hogging + twist < 0, mxy * mxy / -hogging, twist);
    *x = positive(mx + added);
    *y = positive(my + added);
}

/* a . m . b; see pb_tensor_between. */
PB_LANEWISE pb_lanes moment_between(const pb_lanes *of, pb_point a, pb_point b)
{
    return of[PB_MX] * (a.x * b.x) + of[PB_MY] * (a.y * b.y) + of[PB_MXY] * (a.x * b.y + a.y * b.x);
}

PB_WIDE void pb_derive_values(int count, double thickness, pb_point bars, pb_lane_values *values)
{
    pb_point across = pb_right_of(bars);
    double per_moment = 6 / (thickness * thickness);
    for (int i = 0; i < count; i++) {
        pb_lanes *of = values[i].of;
        pb_lanes mean = (of[PB_MX] + of[PB_MY]) / 2, half = (of[PB_MX] - of[PB_MY]) / 2;
        pb_lanes squared = half * half + of[PB_MXY] * of[PB_MXY];
        pb_lanes radius = pb_lanes_sqrt(squared);
        of[PB_M1] = mean + radius;
        of[PB_M2] = mean - radius;
        of[PB_STRESS] = per_moment * pb_lanes_sqrt(mean * mean + 3 * squared);
        of[PB_PRINCIPAL_STRESS] = per_moment * (pb_lanes_abs(mean) + radius);
        of[PB_Q] = pb_lanes_sqrt(of[PB_QX] * of[PB_QX] + of[PB_QY] * of[PB_QY]);

        pb_lanes bonded = values[i].bonded, loose = values[i].loose;
        of[PB_BEARING] = PB_CHOOSE(
            bonded + loose > 0, bonded * of[PB_W] + loose * positive(of[PB_W]), pb_lanes_of(NAN));

        pb_lanes mx = moment_between(of, bars, bars), my = moment_between(of, across, across),
                 mxy = moment_between(of, bars, across);
        wood_armer(mx, my, mxy, &of[PB_BOTTOM_X], &of[PB_BOTTOM_Y]);
        wood_armer(-mx, -my, mxy, &of[PB_TOP_X], &of[PB_TOP_Y]);
        of[PB_TOP_X] = 0 - of[PB_TOP_X]; /* never a negative zero */
        of[PB_TOP_Y] = 0 - of[PB_TOP_Y];
    }
}

PB_WIDE void pb_values_of(const pb_bending *bending, double thickness, pb_point bars, pb_bed bed,
                          pb_values *values)
{
    pb_point shear = pb_shear_of(bending);
    pb_lane_values lanes;
    lanes.of[PB_W] = pb_lanes_of(bending->w);
    lanes.of[PB_WX] = pb_lanes_of(bending->slope.x);
    lanes.of[PB_WY] = pb_lanes_of(bending->slope.y);
    lanes.of[PB_MX] = pb_lanes_of(bending->moment.xx);
    lanes.of[PB_MY] = pb_lanes_of(bending->moment.yy);
    lanes.of[PB_MXY] = pb_lanes_of(bending->moment.xy);
    lanes.of[PB_QX] = pb_lanes_of(shear.x);
    lanes.of[PB_QY] = pb_lanes_of(shear.y);
    lanes.bonded = pb_lanes_of(bed.bonded);
    lanes.loose = pb_lanes_of(bed.loose);
    pb_derive_values(1, thickness, bars, &lanes);
    for (int quantity = 0; quantity < PB_QUANTITIES; quantity++)
        values->of[quantity] = lanes.of[quantity][0];
    values->edge_force = (pb_point){shear.x + bending->by_y.xy, shear.y + bending->by_x.xy};
}

bool pb_quantity_exists(const pb_model *model, pb_quantity quantity)
{
    return !pb_quantities[quantity].exists || pb_quantities[quantity].exists(model);
}

int pb_answer_quantities(const pb_model *model, pb_quantity quantities[PB_QUANTITIES])
{
    int count = 0;
    for (int rank = 1; rank <= PB_QUANTITIES; rank++)
        for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++)
            if (pb_quantities[quantity].rank == rank && pb_quantity_exists(model, quantity))
                quantities[count++] = quantity;
    return count;
}

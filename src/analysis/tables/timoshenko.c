/* Rectangles from Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells, 2nd edition. The
 * printed figures come from public transcriptions, not from the book itself. */
#include "analysis/tables/table.h"

#include <stdio.h>

#include "base/memory.h"

static const double ratios[] = {1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2, 3, 4, 5};

enum {
    ROWS = PB_COUNT(ratios),
    RESOLUTION = 44,
};

/* Even counts put nodes at the centre and the middles of the edges. */
static bool plan_ratio(const pb_table_spec *spec, const pb_table_request *request, int row,
                       pb_table_plan *plan)
{
    if (row >= ROWS)
        return false;
    int across = pb_benchmark_divisions(request->element, RESOLUTION);
    int along = 2 * (int)lround(across * ratios[row] / 2);
    bool given = request->divisions[0] > 0;
    plan->plate.ratio = ratios[row];
    plan->plate.divisions[0] = given ? request->divisions[0] : across;
    plan->plate.divisions[1] = given ? request->divisions[1] : along;
    plan->printed = spec->printed ? spec->printed[row] : NULL;
    snprintf(plan->label, sizeof plan->label, "b/a = %.1f", ratios[row]);
    return true;
}

static const pb_column w = {"w", "deflection at the centre", PB_READ_W, .at = {0.5, 0.5}};
static const pb_column mx = {"mx", "moment at the centre, spanning a", PB_READ_MX,
                             .at = {0.5, 0.5}};
static const pb_column my = {"my", "moment at the centre, spanning b", PB_READ_MY,
                             .at = {0.5, 0.5}};
static const pb_column qx_edge = {"qx_edge", "shear force at the middle of x = 0", PB_READ_QX,
                                  .at = {0, 0.5}};
static const pb_column qy_edge = {"qy_edge", "shear force at the middle of y = 0", PB_READ_QY,
                                  .at = {0.5, 0}};
static const pb_column vx_edge = {"vx_edge", "reaction at the middle of x = 0", PB_READ_VX,
                                  .at = {0, 0.5}};
static const pb_column vy_edge = {"vy_edge", "reaction at the middle of y = 0", PB_READ_VY,
                                  .at = {0.5, 0}};
static const pb_column mx_edge = {"mx_edge", "moment across x = 0, at its middle", PB_READ_MX,
                                  .at = {0, 0.5}};
static const pb_column my_edge = {"my_edge", "moment across y = 0, at its middle", PB_READ_MY,
                                  .at = {0.5, 0}};
static const pb_column w_free = {"w_free", "deflection at the middle of y = b", PB_READ_W,
                                 .at = {0.5, 1}};
static const pb_column mx_free = {"mx_free", "moment along y = b, at its middle", PB_READ_MX,
                                  .at = {0.5, 1}};
static const pb_column corner = {"corner", "force that holds each corner down", PB_READ_CORNER,
                                 .at = {0, 0}};
static const pb_column corner_low = {"corner_low", "force that holds each corner on x = 0 down",
                                     PB_READ_CORNER, .at = {0, 0}};
static const pb_column corner_high = {"corner_high", "force that holds each corner on x = a down",
                                      PB_READ_CORNER, .at = {1, 0}};

/* a = q = D = 1, so that results are the book's coefficients. */
#define PLATE(on_sides, on_bottom, on_top, kind)                                                   \
    .element = "hermite20", .plan = plan_ratio,                                                    \
    .plate = {.span = 1,                                                                           \
              .thickness = 0.01,                                                                   \
              .young = 10.92e6,                                                                    \
              .intensity = 1,                                                                      \
              .sides = PB_SUPPORT_##on_sides,                                                      \
              .bottom = PB_SUPPORT_##on_bottom,                                                    \
              .top = PB_SUPPORT_##on_top,                                                          \
              .load = PB_SERIES_##kind}

#define WHOLE "The whole plate is meshed; side a lies along x; nu = 0.3.\n"
#define BOOK "Timoshenko and Woinowsky-Krieger, "
#define TRANSCRIBED " (from public transcriptions, not the book)"

static const char pressure_units[] =
    WHOLE "Deflections in qa^4/D, moments and corner forces in qa^2, forces per length in qa.";
static const char point_units[] = WHOLE "Deflections in Pa^2/D, moments and corner forces in P.";

static pb_printed_row table_8[ROWS] = {
    {"0.00406", "0.0479", "0.0479", NULL, NULL, "0.420", NULL, "0.065"}, /* 1.0 */
    {"0.00485", "0.0554", "0.0493"},                                     /* 1.1 */
    {"0.00564", "0.0627", "0.0501", NULL, NULL, "0.455"},                /* 1.2 */
    {"0.00638", "0.0694", "0.0503"},                                     /* 1.3 */
    {"0.00705", "0.0755", "0.0502", NULL, NULL, "0.478"},                /* 1.4 */
    {"0.00772", "0.0812", "0.0498"},                                     /* 1.5 */
    {"0.00830", "0.0862", "0.0492", NULL, NULL, "0.491"},                /* 1.6 */
    {"0.00883", "0.0908", "0.0486"},                                     /* 1.7 */
    {"0.00931", "0.0948", "0.0479", NULL, NULL, "0.499"},                /* 1.8 */
    {"0.00974", "0.0985", "0.0471"},                                     /* 1.9 */
    {"0.01013", "0.1017", "0.0464", NULL, NULL, "0.503"},                /* 2.0 */
    {"0.01223", "0.1189", "0.0406", NULL, NULL, "0.505"},                /* 3.0 */
    {"0.01282", "0.1235", "0.0384", NULL, NULL, "0.502"},                /* 4.0 */
    {"0.01297", "0.1246", "0.0375", NULL, NULL, "0.501"},                /* 5.0 */
};

const pb_table_spec pb_simple_uniform = {
    .name = "simple-uniform",
    .title = "Simply supported rectangle, uniform load",
    .note = pressure_units,
    .source = BOOK "Table 8" TRANSCRIBED,
    PLATE(SIMPLE, SIMPLE, SIMPLE, UNIFORM),
    .columns = {&w, &mx, &my, &qx_edge, &qy_edge, &vx_edge, &vy_edge, &corner},
    .printed = table_8,
};

const pb_table_spec pb_simple_hydrostatic = {
    .name = "simple-hydrostatic",
    .title = "Simply supported rectangle, load rising from 0 at x = 0 to q at x = a",
    .note = pressure_units,
    PLATE(SIMPLE, SIMPLE, SIMPLE, HYDROSTATIC),
    .columns = {&w, &mx, &my, &corner_low, &corner_high},
};

static pb_printed_row table_23[ROWS] = {
    {"0.01160"}, /* 1.0 */
    {"0.01265"}, /* 1.1 */
    {"0.01353"}, /* 1.2 */
    {NULL},      /* 1.3 */
    {"0.01484"}, /* 1.4 */
    {NULL},      /* 1.5 */
    {"0.01570"}, /* 1.6 */
    {NULL},      /* 1.7 */
    {"0.01620"}, /* 1.8 */
    {NULL},      /* 1.9 */
    {"0.01651"}, /* 2.0 */
    {"0.01690"}, /* 3.0 */
};

const pb_table_spec pb_simple_point = {
    .name = "simple-point",
    .title = "Simply supported rectangle, central point load",
    .note = point_units,
    .source = BOOK "Table 23" TRANSCRIBED,
    PLATE(SIMPLE, SIMPLE, SIMPLE, POINT),
    .columns = {&w, &corner},
    .printed = table_23,
};

static pb_printed_row table_35[ROWS] = {
    {"0.00126", "0.0231", "0.0231", "-0.0513", "-0.0513"}, /* 1.0 */
    {"0.00150", "0.0264", "0.0231", "-0.0581", "-0.0538"}, /* 1.1 */
    {"0.00172", "0.0299", "0.0228", "-0.0639", "-0.0554"}, /* 1.2 */
    {"0.00191", "0.0327", "0.0222", "-0.0687", "-0.0563"}, /* 1.3 */
    {"0.00207", "0.0349", "0.0212", "-0.0726", "-0.0568"}, /* 1.4 */
    {"0.00220", "0.0368", "0.0203", "-0.0757", "-0.0570"}, /* 1.5 */
    {"0.00230", "0.0381", "0.0193", "-0.0780", "-0.0571"}, /* 1.6 */
    {"0.00238", "0.0392", "0.0182", "-0.0799", "-0.0571"}, /* 1.7 */
    {"0.00245", "0.0401", "0.0174", "-0.0812", "-0.0571"}, /* 1.8 */
    {"0.00249", "0.0407", "0.0165", "-0.0822", "-0.0571"}, /* 1.9 */
    {"0.00254", "0.0412", "0.0158", "-0.0829", "-0.0571"}, /* 2.0 */
};

const pb_table_spec pb_clamped_uniform = {
    .name = "clamped-uniform",
    .title = "Clamped rectangle, uniform load",
    .note = pressure_units,
    .source = BOOK "Table 35" TRANSCRIBED,
    PLATE(CLAMPED, CLAMPED, CLAMPED, UNIFORM),
    .columns = {&w, &mx, &my, &mx_edge, &my_edge},
    .printed = table_35,
};

static pb_printed_row clamped_square[ROWS] = {{"0.0056"}};

const pb_table_spec pb_clamped_point = {
    .name = "clamped-point",
    .title = "Clamped rectangle, central point load",
    .note = point_units,
    .source = BOOK "for the square" TRANSCRIBED,
    PLATE(CLAMPED, CLAMPED, CLAMPED, POINT),
    .columns = {&w, &mx_edge},
    .printed = clamped_square,
};

const pb_table_spec pb_two_clamped_uniform = {
    .name = "two-clamped-uniform",
    .title = "Rectangle with y = 0 and b clamped, the rest simply supported, uniform load",
    .note = pressure_units,
    PLATE(SIMPLE, CLAMPED, CLAMPED, UNIFORM),
    .columns = {&w, &mx, &my, &my_edge},
};

const pb_table_spec pb_one_free_uniform = {
    .name = "one-free-uniform",
    .title = "Rectangle with y = b free, the rest simply supported, uniform load",
    .note = pressure_units,
    PLATE(SIMPLE, SIMPLE, FREE, UNIFORM),
    .columns = {&w, &mx, &my, &w_free, &mx_free},
};

const pb_table_spec pb_two_free_uniform = {
    .name = "two-free-uniform",
    .title = "Rectangle with y = 0 and b free, the rest simply supported, uniform load",
    .note = pressure_units,
    PLATE(SIMPLE, FREE, FREE, UNIFORM),
    .columns = {&w, &mx, &my, &w_free, &mx_free},
};

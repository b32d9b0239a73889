/* Simply supported rectangles in Reissner and Mindlin's theory, from deep to very thin. */
#include "analysis/tables/table.h"

#include <stdio.h>

#include "base/memory.h"

enum {
    RESOLUTION = 48,
};

static const pb_column w = {"w", "deflection at the centre", PB_READ_W, .at = {0.5, 0.5}};
static const pb_column w_thin = {"w_thin", "the same in thin theory, with hermite12", PB_READ_W,
                                 .at = {0.5, 0.5}, .thin = true};
static const pb_column mx = {"mx", "moment at the centre, along x; the same in both theories",
                             PB_READ_MX, .at = {0.5, 0.5}};
static const pb_column my = {"my", "moment at the centre, along y", PB_READ_MY, .at = {0.5, 0.5}};

static const double ratios[] = {1, 2};
static const double slendernesses[] = {4, 5, 10, 20, 100, 10000};

static bool plan_thickness(const pb_table_spec *spec, const pb_table_request *request, int row,
                           pb_table_plan *plan)
{
    (void)spec;
    if (row >= PB_COUNT(ratios) * PB_COUNT(slendernesses))
        return false;
    pb_benchmark *plate = &plan->plate;
    double slenderness = slendernesses[row % PB_COUNT(slendernesses)];
    plate->ratio = ratios[row / PB_COUNT(slendernesses)];
    plate->thickness = 1 / slenderness;
    plate->young = 12 * (1 - PB_BENCHMARK_POISSON * PB_BENCHMARK_POISSON) * pow(slenderness, 3);
    int across = pb_benchmark_divisions(request->element, RESOLUTION);
    bool given = request->divisions[0] > 0;
    plate->divisions[0] = given ? request->divisions[0] : across;
    plate->divisions[1] = given ? request->divisions[1] : (int)lround(across * plate->ratio);
    snprintf(plan->label, sizeof plan->label, "b/a = %g, a/t = %g", plate->ratio, slenderness);
    return true;
}

const pb_table_spec pb_thick_uniform = {
    .name = "thick-uniform",
    .title = "Simply supported thick rectangles, uniform load",
    .note = "A quarter is meshed; hard supports; nu = 0.3; shear factor 5/6.\n"
            "Deflections in qa^4/D, moments in qa^2.",
    .element = "mitc9",
    .plate = {.part = PB_QUARTER_RECTANGLE,
              .span = 1,
              .thick = true,
              .sides = PB_SUPPORT_SIMPLE,
              .bottom = PB_SUPPORT_SIMPLE,
              .top = PB_SUPPORT_SIMPLE,
              .intensity = 1},
    .columns = {&w, &w_thin, &mx, &my},
    .plan = plan_thickness,
};

/* Sectors under a uniform pressure, with their straight edges simply supported. */
#include "polar.h"

/* Where mu < 1, r^mu has infinite energy and r^(2 - mu) takes its place. */
static radial sector_at(const problem *plate, int m, const double *constants, double pressure,
                        double r)
{
    double mu = m * M_PI / plate->angle;
    radial f = {{0}};
    add_power(constants[0], mu < 1 ? 2 - mu : mu, r, &f);
    add_power(constants[1], mu + 2, r, &f);
    add_power(pressure * 4 / (m * M_PI * (16 - mu * mu) * (4 - mu * mu)), 4, r, &f);
    return f;
}

static edge_state arc_state(const problem *plate, int m, const double *constants, double pressure)
{
    return polar_state(plate, sector_at(plate, m, constants, pressure, 1), m * M_PI / plate->angle,
                       1, 1);
}

static void solve_sector(problem *plate)
{
    for (int m = 1; m < TERMS_MAX; m += 2) {
        double rows[2][UNKNOWNS_MAX + 1];
        for (int j = 0; j < 3; j++) {
            double conditions[3];
            edge_conditions(plate->edges[0],
                            arc_state(plate, m, (double[]){j == 0, j == 1}, j == 2), conditions);
            rows[0][j] = conditions[0];
            rows[1][j] = conditions[1];
        }
        solve_conditions(2, rows, plate->modes[m]);
    }
}

static pb_point on_arc(double angle)
{
    return (pb_point){cos(angle), sin(angle)};
}

static void invent_sector(problem *plate)
{
    /* Clear of the multiples of 45 degrees, at which the series needs logarithms. */
    double eighths = floor(uniform(plate, 1, 8));
    plate->angle = (eighths + uniform(plate, 0.1, 0.8)) * M_PI / 4;
    plate->rough = plate->angle > M_PI / 2;
    plate->edges[0].type =
        (edge_type)uniform(plate, 0, eighths == 3 || eighths == 4 ? FREE : SYMMETRY);
    for (int i = 0; i <= 64; i++)
        plate->box = pb_box_with(plate->box, on_arc(plate->angle * i / 64));
    say(plate, "plate = { ");
    say_polygon(plate, (pb_point[]){{0, 0}, {1, 0}, on_arc(plate->angle)}, 3);
    say_point(plate, "arcs = ({ edge = 2; through = ", on_arc(plate->angle / 2), "; }); ");
    say_material(plate, false);
    say_uniform_pressure(plate);
    say(plate, "supports = (\n");
    say_edge(plate, "2", plate->edges[0]);
    say_edge(plate, "[1, 3]", (edge){.type = SIMPLE});
    say(plate, ");\n");
    solve_sector(plate);
}

static double angle_of(const problem *plate, pb_point at)
{
    return plate->angle / 2 + remainder(atan2(at.y, at.x) - plate->angle / 2, 2 * M_PI);
}

static pb_point nearest_in_sector(const problem *plate, pb_point at)
{
    double angle = angle_of(plate, at);
    if (angle < 0 || angle > plate->angle)
        at = pb_scale(pb_length(at), on_arc(angle < 0 ? 0 : plate->angle));
    return nearest_in_ring(plate, at);
}

static deflection deflect_sector(const problem *plate, pb_point at, int terms)
{
    double r = fmin(radius_of(at), 1);
    double angle = angle_of(plate, at);
    deflection sum = {0};
    if (pb_length(at) == 0) /* the apex is held, and an acute one has no moments */
        return sum;
    for (int m = 1; m < terms; m += 2) {
        double mu = m * M_PI / plate->angle;
        radial f = sector_at(plate, m, plate->modes[m], 1, r);
        double weight = term_weight(m, terms);
        double sine = weight * sin(mu * angle);
        sum.w += f.d[0] * sine;
        sum.xx += f.d[2] * sine;
        sum.yy += (f.d[1] - mu * mu * f.d[0] / r) / r * sine;
        sum.xy += mu * (f.d[1] - f.d[0] / r) / r * weight * cos(mu * angle);
    }
    return to_cartesian(sum, angle);
}

static reactions react_sector(const problem *plate, int terms)
{
    double arc = 0;
    for (int m = 1; plate->edges[0].type != FREE && m < terms; m += 2)
        arc -= term_weight(m, terms) * 2 * plate->angle / (m * M_PI) *
               arc_state(plate, m, plate->modes[m], 1).force;
    double corner = 4 * plate->d66 * deflect_sector(plate, on_arc(0), terms).xy;
    return (reactions){2,
                       2,
                       {arc, plate->angle / 2 - arc - 2 * corner},
                       {{on_arc(0), corner}, {on_arc(plate->angle), corner}}};
}

const family sector_family = {"sector",       invent_sector, nearest_in_sector,
                              deflect_sector, react_sector,  false};

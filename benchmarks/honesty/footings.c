/* A free disc on a bed that cannot pull, under its weight and a unit force at its centre. Inside
 * the contact radius the solution is a power series; outside it is that of an annulus. */
#include "polar.h"

enum {
    SERIES_TERMS = 16,
    SCAN_STEPS = 200,
    BISECTIONS = 60,
    OUTER = 2, /* where the annulus's constants start */
};

/* Adds factor r^power log r. */
static void add_logarithm(double factor, double power, double r, radial *sum)
{
    double with_log = factor * pow(r, power);
    double without = 0;
    for (int i = 0; i < 4; i++) {
        sum->d[i] += with_log * log(r) + without;
        without = (without * (power - i) + with_log) / r;
        with_log *= (power - i) / r;
    }
}

/* The solution on the bed that starts as (plain + logged log r) r^power. The biharmonic operator
 * takes r^p to F r^(p - 4), with F = p^2 (p - 2)^2, and r^p log r to (F log r + F') r^(p - 4). */
static void add_bedded(double bed, double plain, double logged, double power, double r, radial *sum)
{
    for (int i = 0; i < SERIES_TERMS; i++) {
        add_power(plain, power, r, sum);
        add_logarithm(logged, power, r, sum);
        power += 4;
        double root = power * (power - 2);
        logged *= -bed / (root * root);
        plain = -(bed * plain + 4 * root * (power - 1) * logged) / (root * root);
    }
}

static radial inner_at(const problem *plate, const double *constants, double load, double r)
{
    radial f = {{load * plate->weight / plate->bed}};
    add_bedded(plate->bed, constants[0], 0, 0, r, &f);
    add_bedded(plate->bed, constants[1], load / (8 * M_PI), 2, r, &f);
    return f;
}

/* The deflection at a radius, if the bed ended there. */
static double solve_for_contact(problem *plate, double radius)
{
    double rows[UNKNOWNS_MAX][UNKNOWNS_MAX + 1];
    for (int j = 0; j <= UNKNOWNS_MAX; j++) {
        double unit[UNKNOWNS_MAX + 1] = {0};
        unit[j] = 1;
        double load = unit[UNKNOWNS_MAX];
        radial inner = inner_at(plate, unit, load, radius);
        radial outer = ring_at(&unit[OUTER], load * plate->weight, radius);
        for (int i = 0; i < 4; i++)
            rows[i][j] = inner.d[i] - outer.d[i];
        edge_state rim =
            polar_state(plate, ring_at(&unit[OUTER], load * plate->weight, 1), 0, 1, 1);
        rows[4][j] = rim.moment;
        rows[5][j] = rim.force;
    }
    solve_conditions(UNKNOWNS_MAX, rows, plate->modes[0]);
    plate->contact = radius;
    return inner_at(plate, plate->modes[0], 1, radius).d[0];
}

static radial footing_at(const problem *plate, double r)
{
    return r <= plate->contact ? inner_at(plate, plate->modes[0], 1, r)
                               : ring_at(&plate->modes[0][OUTER], plate->weight, r);
}

/* False unless the plate lifts off and stays off out to its rim. */
static bool find_contact(problem *plate)
{
    int step = 1;
    while (step < SCAN_STEPS && solve_for_contact(plate, (double)step / SCAN_STEPS) > 0)
        step++;
    double low = (step - 1.0) / SCAN_STEPS;
    double high = (double)step / SCAN_STEPS;
    for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + high) / 2;
        *(solve_for_contact(plate, middle) > 0 ? &low : &high) = middle;
    }
    bool off = step < SCAN_STEPS;
    while (off && ++step <= SCAN_STEPS)
        off = footing_at(plate, (double)step / SCAN_STEPS).d[0] < 0;
    return off;
}

static void invent_footing(problem *plate)
{
    plate->box = (pb_box){{-1, -1}, {1, 1}};
    plate->rough = true;
    say(plate, "plate = { ");
    say_circle(plate, 1);
    say_material(plate, false);
    do {
        plate->bed = log_uniform(plate, 100, 3000);
        plate->weight = log_uniform(plate, 0.003, 0.1);
    } while (!find_contact(plate));
    say(plate, "supports = ({ type = \"foundation\"; tension = false; k = %.17g; });\n",
        plate->bed * plate->rigidity / pow(plate->length, 4));
    say(plate, "loads = ({ type = \"pressure\"; value = %.17g; },\n",
        plate->weight * plate->pressure);
    say(plate, "  { type = \"point\"; value = %.17g; ", force_unit(plate));
    say_point(plate, "at = ", plate->focus, "; });\n");
}

static deflection deflect_footing(const problem *plate, pb_point at, int terms)
{
    (void)terms;
    return round_deflection(plate, footing_at(plate, radius_of(at)), at);
}

static reactions react_footing(const problem *plate, int terms)
{
    (void)terms;
    return (reactions){.support_count = 1, .supports = {1 + M_PI * plate->weight}};
}

const family footing_family = {"disc, lift-off", invent_footing, nearest_in_ring,
                               deflect_footing,  react_footing,  true};

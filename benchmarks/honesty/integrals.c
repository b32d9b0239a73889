#include "integrals.h"

#include "base/quadrature.h"

enum {
    TERMS = 2000,
    HALVINGS_MAX = 12, /* of a panel */
    RINGS = 16,        /* toward a singular point, each half of the one before */
    ON_PLATE_TESTS = 200,
};

static const double panel_error = 1e-8;
static const double thin_thickness = 0.01;

/* What is integrated: a combination of mx, my and mxy. */
typedef struct {
    const problem *plate;
    double weights[FIELDS];
    int terms;
    pb_gauss rule;
} integrand;

static double gauss_panel(const integrand *f, pb_point from, pb_point to)
{
    double sum = 0;
    for (int i = 0; i < f->rule.count; i++) {
        values there = values_at(f->plate, pb_between(from, to, f->rule.at[i]), f->terms);
        for (int which = MX; which < FIELDS; which++)
            sum += f->rule.weight[i] * f->weights[which] * there.of[which];
    }
    return sum * pb_distance(from, to);
}

/* Halves a panel until its halves agree with it, and adds what is left to the doubt. */
static known integrate(const integrand *f, pb_point from, pb_point to, double whole, double allowed,
                       int halvings)
{
    pb_point middle = pb_between(from, to, 0.5);
    double first = gauss_panel(f, from, middle), second = gauss_panel(f, middle, to);
    double change = fabs(first + second - whole);
    if (halvings == HALVINGS_MAX || (halvings >= 2 && change <= allowed))
        return (known){first + second, change + allowed};
    known one = integrate(f, from, middle, first, allowed, halvings + 1);
    known other = integrate(f, middle, to, second, allowed, halvings + 1);
    return (known){one.value + other.value, one.doubt + other.doubt};
}

static bool is_on_plate(const problem *plate, pb_point at)
{
    return pb_distance(plate->family->nearest(plate, at), at) < 1e-12;
}

/* Beside a re-entrant corner a section may leave the plate for a very short way. */
static bool stays_on_plate(const problem *plate, pb_point from, pb_point to)
{
    pb_point along = pb_subtract(to, from);
    double nearest = pb_dot(pb_subtract(plate->focus, from), along) / pb_dot(along, along);
    double gap = pb_distance(pb_between(from, to, nearest), plate->focus) / pb_length(along);
    for (int i = 1; i < ON_PLATE_TESTS; i++) {
        double even = (double)i / ON_PLATE_TESTS, beside = nearest + gap * tan(M_PI * (even - 0.5));
        if (!is_on_plate(plate, pb_between(from, to, even)) ||
            (beside > 0 && beside < 1 && !is_on_plate(plate, pb_between(from, to, beside))))
            return false;
    }
    return true;
}

known know_section_moment(const problem *plate, double scale)
{
    pb_point from = plate->section[0], to = plate->section[1];
    if (!stays_on_plate(plate, from, to))
        return (known){NAN, NAN};
    pb_point n = pb_right_of(pb_unit(pb_subtract(placed(plate, to), placed(plate, from))));
    known totals[2];
    for (int i = 0; i < 2; i++) {
        integrand f = {
            plate, {0, n.x * n.x, n.y * n.y, 2 * n.x * n.y}, TERMS >> i, pb_gauss_rule(5)};
        /* A kink beside the end of a panel escapes its rule, so the two have different panels. */
        const pb_point ends[] = {from, pb_between(from, to, i ? 0.382 : 0.554), to};
        totals[i] = (known){0, 0};
        for (int k = 0; k < 2; k++) {
            known part = integrate(&f, ends[k], ends[k + 1], gauss_panel(&f, ends[k], ends[k + 1]),
                                   panel_error * scale, 1);
            totals[i] = (known){totals[i].value + part.value, totals[i].doubt + part.doubt};
        }
    }
    return (known){plate->length * totals[0].value,
                   plate->length * (totals[0].doubt + fabs(totals[0].value - totals[1].value))};
}

/* From the focus outward. What lies inside the last ring is summed as Aitken did. */
static double integrate_rings(const integrand *f, pb_point arm, int rings)
{
    pb_point focus = f->plate->focus;
    double sum = 0, last = 0, before = 0;
    for (int i = 0; i < rings; i++) {
        before = last;
        last = gauss_panel(f, pb_add(focus, pb_scale(ldexp(1, -i - 1), arm)),
                           pb_add(focus, pb_scale(ldexp(1, -i), arm)));
        sum += last;
    }
    return before == last ? sum : sum + last * last / (before - last);
}

/* Whether half of a cut has plate on both sides. The edges that meet at a focus are simple. */
static bool counts(const problem *plate, pb_point arm)
{
    pb_point end = pb_add(plate->focus, arm), aside = pb_scale(1e-6, pb_right_of(arm));
    return is_on_plate(plate, pb_add(end, aside)) && is_on_plate(plate, pb_subtract(end, aside));
}

static double mean_of(const problem *plate, field which, int terms, int rings)
{
    integrand f = {plate, {0}, terms, pb_gauss_rule(8)};
    f.weights[which] = 1;
    double sum = 0, length = 0;
    for (int i = 0; i < 4; i++) {
        double angle = i * M_PI / 2 - plate->turn;
        pb_point arm = pb_scale(thin_thickness, (pb_point){cos(angle), sin(angle)});
        if (which == (i % 2 ? MY : MX) || !counts(plate, arm))
            continue;
        sum += integrate_rings(&f, arm, rings);
        length += thin_thickness;
    }
    return length > 0 ? sum / length : 0;
}

void know_means(const problem *plate, double scale, known means[FIELDS])
{
    /* Levy's series does not converge that near to a force. */
    bool summable = plate->rough && plate->family != &levy_family && plate->shear == 0;
    means[W] = (known){NAN, NAN};
    for (field which = MX; which < FIELDS; which++) {
        double full = summable ? mean_of(plate, which, TERMS, RINGS) : NAN;
        double fewer = summable ? mean_of(plate, which, TERMS / 2, RINGS - 2) : NAN;
        means[which] = (known){full, 3 * fabs(full - fewer) + panel_error * scale};
    }
}

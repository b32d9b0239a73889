#include "elements/exact/families.h"

#include <strings.h>

#include "base/memory.h"

/* Multiplies p by the equation of every grid line across `axis` but the one to keep, taking every
 * `step`-th line. */
static void vanish_on_lines(const pb_exact_set *set, pb_axis axis, int keep, int step,
                            pb_polynomial *p)
{
    pb_polynomial equation;
    pb_polynomial_init(&equation);
    for (int line = 0; line < set->family->side; line += step) {
        if (line == keep)
            continue;
        pb_polynomial_set_root(&equation, axis, pb_exact_coordinate(set, line));
        pb_polynomial_multiply(p, &equation);
    }
    pb_polynomial_clear(&equation);
}

static void make_one_at(pb_polynomial *p, pb_ratio s, pb_ratio t)
{
    mpq_t factor;
    mpq_init(factor);
    pb_polynomial_value(p, s, t, factor);
    mpq_inv(factor, factor);
    pb_polynomial_scale(p, factor);
    mpq_clear(factor);
}

static void build_lagrange(pb_exact_set *set)
{
    for (int i = 0; i < set->count; i++) {
        pb_exact_node node = set->nodes[i];
        pb_polynomial *p = &set->functions[i].polynomial;
        pb_polynomial_set_monomial(p, (pb_powers){0, 0});
        vanish_on_lines(set, PB_AXIS_S, node.column, 1, p);
        vanish_on_lines(set, PB_AXIS_T, node.row, 1, p);
        make_one_at(p, pb_exact_coordinate(set, node.column), pb_exact_coordinate(set, node.row));
    }
}

/* The curve through the nodes on the two edges that meet at a corner. With one node on each, it
 * is a line. With two, it is the circle about the centre on which all eight lie. */
static void set_corner_curve(const pb_exact_set *set, pb_exact_node corner, pb_polynomial *curve)
{
    if (set->family->side == 3) {
        pb_polynomial_set_line(curve, -1, corner.column - 1, corner.row - 1);
        return;
    }
    mpq_t radius_squared;
    mpq_init(radius_squared);
    pb_polynomial_set_monomial(curve, (pb_powers){2, 0});
    mpq_set_si(curve->of[0][2], 1, 1);
    pb_polynomial_value(curve, pb_exact_coordinate(set, 1), pb_exact_coordinate(set, 0),
                        radius_squared);
    mpq_neg(curve->of[0][0], radius_squared);
    mpq_clear(radius_squared);
}

/* Across an edge that its node is on, a function is linear: it vanishes on the far edge only. */
static void build_serendipity(pb_exact_set *set)
{
    int last = set->family->side - 1;
    for (int i = 0; i < set->count; i++) {
        pb_exact_node node = set->nodes[i];
        pb_polynomial *p = &set->functions[i].polynomial;
        if (i < 4)
            set_corner_curve(set, node, p);
        else
            pb_polynomial_set_monomial(p, (pb_powers){0, 0});
        vanish_on_lines(set, PB_AXIS_S, node.column, node.column % last ? 1 : last, p);
        vanish_on_lines(set, PB_AXIS_T, node.row, node.row % last ? 1 : last, p);
        make_one_at(p, pb_exact_coordinate(set, node.column), pb_exact_coordinate(set, node.row));
    }
}

/* Turns s - si into 1 - 2 L'(si) (s - si). */
static void cancel_slope(const pb_polynomial *lagrange, pb_powers along, pb_ratio at,
                         pb_polynomial *line)
{
    pb_polynomial derivative;
    pb_polynomial_init(&derivative);
    pb_polynomial_copy(&derivative, lagrange);
    pb_polynomial_differentiate(&derivative, along);
    mpq_t factor;
    mpq_init(factor);
    pb_polynomial_value(&derivative, at, at, factor);
    mpq_mul_2exp(factor, factor, 1);
    mpq_neg(factor, factor);
    pb_polynomial_scale(line, factor);
    mpq_set_si(factor, 1, 1);
    mpq_add(line->of[0][0], line->of[0][0], factor);
    mpq_clear(factor);
    pb_polynomial_clear(&derivative);
}

/* Augarde (2004), equations 4 to 6: H0 = [1 - 2 L'(si) (s - si)] L² and H1 = (s - si) L². */
void pb_exact_beam(const pb_exact_set *set, pb_axis axis, int line, int order, pb_polynomial *beam)
{
    pb_ratio at = pb_exact_coordinate(set, line);
    pb_powers along = {axis == PB_AXIS_S, axis == PB_AXIS_T};
    pb_polynomial lagrange;
    pb_polynomial_init(&lagrange);
    pb_polynomial_set_monomial(&lagrange, (pb_powers){0, 0});
    vanish_on_lines(set, axis, line, 1, &lagrange);
    make_one_at(&lagrange, at, at);

    pb_polynomial_set_monomial(beam, along);
    pb_ratio_get((pb_ratio){-at.numerator, at.denominator}, beam->of[0][0]);
    if (order == 0)
        cancel_slope(&lagrange, along, at, beam);
    pb_polynomial_multiply(beam, &lagrange);
    pb_polynomial_multiply(beam, &lagrange);
    pb_polynomial_clear(&lagrange);
}

int pb_exact_beam_node(const pb_exact_set *set, int line)
{
    if (line == 0)
        return 1;
    return line == set->family->side - 1 ? 2 : line + 2;
}

static void build_hermite(pb_exact_set *set)
{
    pb_polynomial in_t;
    pb_polynomial_init(&in_t);
    for (int i = 0; i < set->count; i++) {
        pb_exact_function *function = &set->functions[i];
        pb_exact_node node = set->nodes[function->node];
        pb_powers orders = pb_exact_orders(function->kind);
        pb_exact_beam(set, PB_AXIS_S, node.column, orders.s, &function->polynomial);
        pb_exact_beam(set, PB_AXIS_T, node.row, orders.t, &in_t);
        pb_polynomial_multiply(&function->polynomial, &in_t);
    }
    pb_polynomial_clear(&in_t);
}

bool pb_exact_is_hermite(const pb_exact_family *family)
{
    return family->build == build_hermite;
}

/* One step of Gauss-Jordan elimination: function k gets the value 1 for unknown k, and every other
 * function the value 0. */
static void eliminate(pb_exact_set *set, int k, pb_exact_unknowns *unknowns)
{
    mpq_ptr value = unknowns->of[k];
    pb_polynomial *pivot = &set->functions[k].polynomial;
    pb_exact_measure(set, pivot, unknowns);
    for (int i = k + 1; mpq_sgn(value) == 0 && i < set->count; i++) {
        mpq_set_si(value, 1, 1);
        pb_polynomial_add(pivot, value, &set->functions[i].polynomial);
        pb_exact_measure(set, pivot, unknowns);
    }
    mpq_inv(value, value);
    pb_polynomial_scale(pivot, value);
    for (int i = 0; i < set->count; i++) {
        if (i == k)
            continue;
        pb_exact_measure(set, &set->functions[i].polynomial, unknowns);
        mpq_neg(value, value);
        pb_polynomial_add(&set->functions[i].polynomial, value, pivot);
    }
}

/* Adini, Clough and Melosh: the cubics, with s³t and st³. */
static void build_incomplete_quartic(pb_exact_set *set)
{
    static const pb_powers terms[] = {{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2},
                                      {3, 0}, {2, 1}, {1, 2}, {0, 3}, {3, 1}, {1, 3}};
    pb_exact_unknowns unknowns;
    pb_exact_unknowns_init(&unknowns);
    for (int i = 0; i < PB_COUNT(terms); i++)
        pb_polynomial_set_monomial(&set->functions[i].polynomial, terms[i]);
    for (int k = 0; k < set->count; k++)
        eliminate(set, k, &unknowns);
    pb_exact_unknowns_clear(&unknowns);
}

static const pb_exact_family families[] = {
    {"hermite4", 2, 4, true, build_hermite, NULL},
    {"hermite8", 3, 4, true, build_hermite, NULL},
    {"hermite12", 4, 4, true, build_hermite, NULL},
    {"hermite16", 5, 4, true, build_hermite, NULL},
    {"hermite20", 6, 4, true, build_hermite, NULL},
    {"hermite4-published", 2, 3, false, build_hermite, NULL},
    {"hermite8-published", 3, 3, false, build_hermite, NULL},
    {"hermite12-published", 4, 3, false, build_hermite, NULL},
    {"hermite16-published", 5, 3, false, build_hermite, NULL},
    {"hermite20-published", 6, 3, false, build_hermite, NULL},
    {"rect12", 2, 3, false, build_incomplete_quartic, NULL},
    {"q4", 2, 1, true, build_lagrange, "bilinear Lagrange rectangle"},
    {"q9", 3, 1, true, build_lagrange, "biquadratic Lagrange rectangle"},
    {"q16", 4, 1, true, build_lagrange, "bicubic Lagrange rectangle"},
    {"q8", 3, 1, false, build_serendipity, "quadratic serendipity rectangle"},
    {"q12", 4, 1, false, build_serendipity, "cubic serendipity rectangle"},
};

int pb_exact_family_count(void)
{
    return PB_COUNT(families);
}

const pb_exact_family *pb_exact_family_at(int index)
{
    return &families[index];
}

const pb_exact_family *pb_exact_family_find(const char *name)
{
    for (int i = 0; i < PB_COUNT(families); i++)
        if (strcasecmp(families[i].name, name) == 0)
            return &families[i];
    return NULL;
}

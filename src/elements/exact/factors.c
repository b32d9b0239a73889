#include "elements/exact/factors.h"

static mpq_ptr coefficient(pb_polynomial *p, pb_axis axis, int power, int other)
{
    return axis == PB_AXIS_S ? p->of[power][other] : p->of[other][power];
}

static bool vanishes_on(const pb_polynomial *p, pb_axis axis, pb_ratio root)
{
    pb_polynomial trace;
    pb_polynomial_init(&trace);
    pb_polynomial_restrict(p, axis, root, &trace);
    bool vanishes = pb_polynomial_is_zero(&trace);
    pb_polynomial_clear(&trace);
    return vanishes;
}

/* Long division by a line in one variable, which leaves no remainder. */
static void divide(pb_polynomial *p, pb_axis axis, const pb_polynomial *line)
{
    mpq_srcptr slope = axis == PB_AXIS_S ? line->of[1][0] : line->of[0][1];
    mpq_t quotient, next;
    mpq_inits(quotient, next, NULL);
    for (int other = 0; other < PB_POWERS; other++) {
        mpq_set_si(quotient, 0, 1);
        for (int power = PB_POWERS - 1; power >= 0; power--) {
            mpq_ptr term = coefficient(p, axis, power, other);
            mpq_mul(next, quotient, line->of[0][0]);
            mpq_sub(next, term, next);
            mpq_set(term, quotient);
            mpq_div(quotient, next, slope);
        }
    }
    mpq_clears(quotient, next, NULL);
}

static void take_line(pb_polynomial *rest, pb_axis axis, pb_ratio root, pb_exact_factors *factors)
{
    if (!vanishes_on(rest, axis, root))
        return;
    pb_factor_power *factor = &factors->items[factors->count++];
    pb_polynomial_init(&factor->polynomial);
    pb_polynomial_set_root(&factor->polynomial, axis, root);
    for (factor->power = 0; vanishes_on(rest, axis, root); factor->power++)
        divide(rest, axis, &factor->polynomial);
}

/* The greatest common divisor of the coefficients, with the sign of the first. */
static void find_content(const pb_polynomial *p, mpq_t content)
{
    int sign = 0;
    mpq_set_si(content, 0, 1);
    for (int j = 0; j < PB_POWERS; j++) {
        for (int i = 0; i < PB_POWERS; i++) {
            mpz_gcd(mpq_numref(content), mpq_numref(content), mpq_numref(p->of[i][j]));
            mpz_lcm(mpq_denref(content), mpq_denref(content), mpq_denref(p->of[i][j]));
            sign = sign ? sign : mpq_sgn(p->of[i][j]);
        }
    }
    if (sign < 0)
        mpq_neg(content, content);
}

static void take_rest(const pb_polynomial *rest, pb_exact_factors *factors)
{
    find_content(rest, factors->number);
    pb_powers degrees = pb_polynomial_degrees(rest);
    if (degrees.s == 0 && degrees.t == 0)
        return;
    pb_factor_power *factor = &factors->items[factors->count++];
    factor->power = 1;
    pb_polynomial_init(&factor->polynomial);
    mpq_inv(factors->number, factors->number);
    pb_polynomial_add(&factor->polynomial, factors->number, rest);
    mpq_inv(factors->number, factors->number);
}

void pb_exact_factorise(const pb_exact_set *set, const pb_polynomial *p, pb_exact_factors *factors)
{
    mpq_init(factors->number);
    factors->count = 0;
    if (pb_polynomial_is_zero(p))
        return;
    pb_polynomial rest;
    pb_polynomial_init(&rest);
    pb_polynomial_copy(&rest, p);
    for (pb_axis axis = PB_AXIS_S; axis <= PB_AXIS_T; axis++)
        for (int line = 0; line < set->family->side; line++)
            take_line(&rest, axis, pb_exact_coordinate(set, line), factors);
    take_rest(&rest, factors);
    pb_polynomial_clear(&rest);
}

void pb_exact_factors_clear(pb_exact_factors *factors)
{
    mpq_clear(factors->number);
    for (int k = 0; k < factors->count; k++)
        pb_polynomial_clear(&factors->items[k].polynomial);
}

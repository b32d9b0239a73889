#include "elements/exact/polynomial.h"

#include <assert.h>

void pb_ratio_get(pb_ratio ratio, mpq_t value)
{
    mpq_set_si(value, ratio.numerator, (unsigned long)ratio.denominator);
    mpq_canonicalize(value);
}

void pb_polynomial_init(pb_polynomial *p)
{
    for (int i = 0; i < PB_POWERS; i++)
        for (int j = 0; j < PB_POWERS; j++)
            mpq_init(p->of[i][j]);
}

void pb_polynomial_clear(pb_polynomial *p)
{
    for (int i = 0; i < PB_POWERS; i++)
        for (int j = 0; j < PB_POWERS; j++)
            mpq_clear(p->of[i][j]);
}

void pb_polynomial_copy(pb_polynomial *p, const pb_polynomial *from)
{
    for (int i = 0; i < PB_POWERS; i++)
        for (int j = 0; j < PB_POWERS; j++)
            mpq_set(p->of[i][j], from->of[i][j]);
}

static void set_zero(pb_polynomial *p)
{
    for (int i = 0; i < PB_POWERS; i++)
        for (int j = 0; j < PB_POWERS; j++)
            if (mpq_sgn(p->of[i][j]))
                mpq_set_si(p->of[i][j], 0, 1);
}

void pb_polynomial_set_monomial(pb_polynomial *p, pb_powers powers)
{
    set_zero(p);
    mpq_set_si(p->of[powers.s][powers.t], 1, 1);
}

void pb_polynomial_set_line(pb_polynomial *p, int constant, int of_s, int of_t)
{
    set_zero(p);
    mpq_set_si(p->of[0][0], constant, 1);
    mpq_set_si(p->of[1][0], of_s, 1);
    mpq_set_si(p->of[0][1], of_t, 1);
}

void pb_polynomial_set_root(pb_polynomial *p, pb_axis axis, pb_ratio root)
{
    mpq_ptr constant = p->of[0][0];
    mpq_ptr slope = axis == PB_AXIS_S ? p->of[1][0] : p->of[0][1];
    set_zero(p);
    pb_ratio_get(root, constant);
    mpz_mul_si(mpq_numref(slope), mpq_denref(constant), root.numerator > 0 ? -1 : 1);
    mpz_set_si(mpq_denref(constant), 1);
    mpq_abs(constant, constant);
}

bool pb_polynomial_is_zero(const pb_polynomial *p)
{
    pb_powers degrees = pb_polynomial_degrees(p);
    return degrees.s == 0 && degrees.t == 0 && mpq_sgn(p->of[0][0]) == 0;
}

bool pb_polynomial_equal(const pb_polynomial *p, const pb_polynomial *q)
{
    for (int i = 0; i < PB_POWERS; i++)
        for (int j = 0; j < PB_POWERS; j++)
            if (!mpq_equal(p->of[i][j], q->of[i][j]))
                return false;
    return true;
}

pb_powers pb_polynomial_degrees(const pb_polynomial *p)
{
    pb_powers degrees = {0, 0};
    for (int i = 0; i < PB_POWERS; i++)
        for (int j = 0; j < PB_POWERS; j++)
            if (mpq_sgn(p->of[i][j]))
                degrees = (pb_powers){i, j > degrees.t ? j : degrees.t};
    return degrees;
}

void pb_polynomial_scale(pb_polynomial *p, const mpq_t factor)
{
    for (int i = 0; i < PB_POWERS; i++)
        for (int j = 0; j < PB_POWERS; j++)
            mpq_mul(p->of[i][j], p->of[i][j], factor);
}

/* p += factor s^i t^j q, where i and j are `shift`. */
static void add_shifted(pb_polynomial *p, const mpq_t factor, pb_powers shift,
                        const pb_polynomial *q)
{
    if (mpq_sgn(factor) == 0)
        return;
    mpq_t term;
    mpq_init(term);
    for (int i = 0; i < PB_POWERS; i++) {
        for (int j = 0; j < PB_POWERS; j++) {
            if (mpq_sgn(q->of[i][j]) == 0)
                continue;
            assert(i + shift.s < PB_POWERS && j + shift.t < PB_POWERS);
            mpq_ptr sum = p->of[i + shift.s][j + shift.t];
            mpq_mul(term, factor, q->of[i][j]);
            mpq_add(sum, sum, term);
        }
    }
    mpq_clear(term);
}

void pb_polynomial_add(pb_polynomial *p, const mpq_t factor, const pb_polynomial *q)
{
    add_shifted(p, factor, (pb_powers){0, 0}, q);
}

void pb_polynomial_multiply(pb_polynomial *p, const pb_polynomial *q)
{
    pb_polynomial product;
    pb_polynomial_init(&product);
    for (int i = 0; i < PB_POWERS; i++)
        for (int j = 0; j < PB_POWERS; j++)
            add_shifted(&product, q->of[i][j], (pb_powers){i, j}, p);
    pb_polynomial_copy(p, &product);
    pb_polynomial_clear(&product);
}

/* What differentiating a power `order` times brings down. */
static long falling_factorial(int power, int order)
{
    long product = 1;
    for (int k = 0; k < order; k++)
        product *= power - k;
    return product;
}

void pb_polynomial_differentiate(pb_polynomial *p, pb_powers orders)
{
    mpq_t factor;
    mpq_init(factor);
    for (int i = 0; i < PB_POWERS; i++) {
        for (int j = 0; j < PB_POWERS; j++) {
            int s = i + orders.s;
            int t = j + orders.t;
            mpq_set_si(factor, falling_factorial(s, orders.s) * falling_factorial(t, orders.t), 1);
            if (s < PB_POWERS && t < PB_POWERS)
                mpq_mul(p->of[i][j], factor, p->of[s][t]);
            else
                mpq_set_si(p->of[i][j], 0, 1);
        }
    }
    mpq_clear(factor);
}

/* Horner's rule on the coefficients of the powers of `axis` that go with one power of the other
 * variable. */
static void evaluate_line(const pb_polynomial *p, pb_axis axis, int other, const mpq_t at,
                          mpq_t value)
{
    mpq_set_si(value, 0, 1);
    for (int k = PB_POWERS - 1; k >= 0; k--) {
        mpq_srcptr coefficient = axis == PB_AXIS_S ? p->of[k][other] : p->of[other][k];
        if (mpq_sgn(value))
            mpq_mul(value, value, at);
        if (mpq_sgn(coefficient))
            mpq_add(value, value, coefficient);
    }
}

void pb_polynomial_restrict(const pb_polynomial *p, pb_axis axis, pb_ratio at, pb_polynomial *trace)
{
    mpq_t place;
    mpq_init(place);
    pb_ratio_get(at, place);
    set_zero(trace);
    for (int k = 0; k < PB_POWERS; k++)
        evaluate_line(p, axis, k, place, axis == PB_AXIS_S ? trace->of[0][k] : trace->of[k][0]);
    mpq_clear(place);
}

void pb_polynomial_value(const pb_polynomial *p, pb_ratio s, pb_ratio t, mpq_t value)
{
    mpq_t at_s, at_t, line;
    mpq_inits(at_s, at_t, line, NULL);
    pb_ratio_get(s, at_s);
    pb_ratio_get(t, at_t);
    mpq_set_si(value, 0, 1);
    for (int i = pb_polynomial_degrees(p).s; i >= 0; i--) {
        evaluate_line(p, PB_AXIS_T, i, at_t, line);
        mpq_mul(value, value, at_s);
        mpq_add(value, value, line);
    }
    mpq_clears(at_s, at_t, line, NULL);
}

void pb_polynomial_integral(const pb_polynomial *p, mpq_t integral)
{
    mpq_t term;
    mpq_init(term);
    mpq_set_si(integral, 0, 1);
    for (int i = 0; i < PB_POWERS; i += 2) {
        for (int j = 0; j < PB_POWERS; j += 2) {
            pb_ratio_get((pb_ratio){4, (i + 1) * (j + 1)}, term);
            mpq_mul(term, term, p->of[i][j]);
            mpq_add(integral, integral, term);
        }
    }
    mpq_clear(term);
}

#include "elements/exact/requirements.h"

#include "base/memory.h"

/* Bending energy holds second derivatives. */
enum {
    THIN_PLATE_DEGREE = 2
};

static int check_interpolation(const pb_exact_set *set)
{
    int fault = PB_MET;
    pb_exact_unknowns unknowns;
    pb_exact_unknowns_init(&unknowns);
    for (int i = 0; i < set->count && fault == PB_MET; i++) {
        pb_exact_measure(set, &set->functions[i].polynomial, &unknowns);
        for (int j = 0; j < set->count; j++)
            if (mpq_cmp_si(unknowns.of[j], i == j, 1) != 0)
                fault = i;
    }
    pb_exact_unknowns_clear(&unknowns);
    return fault;
}

static void interpolate(const pb_exact_set *set, const pb_polynomial *w, pb_polynomial *result)
{
    pb_exact_unknowns unknowns;
    pb_exact_unknowns_init(&unknowns);
    pb_exact_measure(set, w, &unknowns);
    pb_polynomial_set_line(result, 0, 0, 0);
    for (int i = 0; i < set->count; i++)
        pb_polynomial_add(result, unknowns.of[i], &set->functions[i].polynomial);
    pb_exact_unknowns_clear(&unknowns);
}

void pb_exact_sum_at_centre(const pb_exact_set *set, mpq_t sum)
{
    mpq_set_si(sum, 0, 1);
    for (int i = 0; i < set->count; i++)
        if (set->functions[i].kind == PB_DOF_W)
            mpq_add(sum, sum, set->functions[i].polynomial.of[0][0]);
}

static bool reproduces(const pb_exact_set *set, pb_powers powers)
{
    pb_polynomial monomial, result;
    pb_polynomial_init(&monomial);
    pb_polynomial_init(&result);
    pb_polynomial_set_monomial(&monomial, powers);
    interpolate(set, &monomial, &result);
    bool same = pb_polynomial_equal(&monomial, &result);
    pb_polynomial_clear(&monomial);
    pb_polynomial_clear(&result);
    return same;
}

/* Along the rows of Pascal's triangle. No polynomial here has a term in s to the PB_POWERS. */
static pb_powers first_missed(const pb_exact_set *set)
{
    for (int degree = 0; degree < PB_POWERS; degree++)
        for (int t = 0; t <= degree; t++)
            if (!reproduces(set, (pb_powers){degree - t, t}))
                return (pb_powers){degree - t, t};
    return (pb_powers){PB_POWERS, 0};
}

/* The function that the same unknown has in the neighbour across an edge, or -1 if it is not on
 * an edge across that axis. */
static int twin_of(const pb_exact_set *set, int i, pb_axis axis)
{
    int last = set->family->side - 1;
    pb_exact_node node = set->nodes[set->functions[i].node];
    int *line = axis == PB_AXIS_S ? &node.column : &node.row;
    if (*line != 0 && *line != last)
        return -1;
    *line = last - *line;
    return pb_exact_find(set, node, set->functions[i].kind);
}

/* An edge of the cell, and how often a function is differentiated across it. */
typedef struct {
    pb_axis axis;
    int end; /* -1 or 1 */
    int order;
} crossing;

static void trace_on(const pb_exact_function *function, crossing edge, pb_polynomial *trace)
{
    pb_polynomial derivative;
    pb_polynomial_init(&derivative);
    pb_polynomial_copy(&derivative, &function->polynomial);
    pb_polynomial_differentiate(&derivative, edge.axis == PB_AXIS_S ? (pb_powers){edge.order, 0}
                                                                    : (pb_powers){0, edge.order});
    pb_polynomial_restrict(&derivative, edge.axis, (pb_ratio){edge.end, 1}, trace);
    pb_polynomial_clear(&derivative);
}

/* A function may show on an edge only if the neighbour has its unknown too. Its trace must also
 * be free of the cell's width, which the neighbour need not share: that is so when the unknown is
 * differentiated across the edge as often as the trace is. */
static bool may_show(const pb_exact_set *set, int i, crossing edge)
{
    pb_exact_node node = set->nodes[set->functions[i].node];
    pb_powers orders = pb_exact_orders(set->functions[i].kind);
    int line = edge.end < 0 ? 0 : set->family->side - 1;
    return edge.axis == PB_AXIS_S ? node.column == line && orders.s == edge.order
                                  : node.row == line && orders.t == edge.order;
}

static bool jumps(const pb_exact_set *set, int i, crossing edge)
{
    pb_polynomial here, beyond;
    pb_polynomial_init(&here);
    pb_polynomial_init(&beyond);
    trace_on(&set->functions[i], edge, &here);
    if (may_show(set, i, edge))
        trace_on(&set->functions[twin_of(set, i, edge.axis)],
                 (crossing){edge.axis, -edge.end, edge.order}, &beyond);
    bool same = pb_polynomial_equal(&here, &beyond);
    pb_polynomial_clear(&here);
    pb_polynomial_clear(&beyond);
    return !same;
}

static int check_continuity(const pb_exact_set *set, int order)
{
    const crossing edges[] = {{PB_AXIS_S, -1, order},
                              {PB_AXIS_S, 1, order},
                              {PB_AXIS_T, -1, order},
                              {PB_AXIS_T, 1, order}};
    for (int i = 0; i < set->count; i++)
        for (int k = 0; k < PB_COUNT(edges); k++)
            if (jumps(set, i, edges[k]))
                return i;
    return PB_MET;
}

static void add_curvature_integral(const pb_exact_function *function, pb_powers curvature,
                                   mpq_t sum)
{
    pb_polynomial derivative;
    pb_polynomial_init(&derivative);
    pb_polynomial_copy(&derivative, &function->polynomial);
    pb_polynomial_differentiate(&derivative, curvature);
    mpq_t integral;
    mpq_init(integral);
    pb_polynomial_integral(&derivative, integral);
    mpq_add(sum, sum, integral);
    mpq_clear(integral);
    pb_polynomial_clear(&derivative);
}

/* A constant moment must leave no force on an unknown: its curvature, integrated over the cells
 * that share it, is zero. Each integral carries powers of its cell's a and b, so those of two
 * neighbours can cancel only where the power of the size in which they may differ is zero. */
static bool is_balanced(const pb_exact_set *set, int i, pb_powers curvature)
{
    pb_powers orders = pb_exact_orders(set->functions[i].kind);
    int beside = orders.s + 1 == curvature.s ? twin_of(set, i, PB_AXIS_S) : -1;
    int above = orders.t + 1 == curvature.t ? twin_of(set, i, PB_AXIS_T) : -1;
    int opposite = beside >= 0 && above >= 0 ? twin_of(set, beside, PB_AXIS_T) : -1;
    const int sharers[] = {i, beside, above, opposite};
    mpq_t sum;
    mpq_init(sum);
    for (int k = 0; k < PB_COUNT(sharers); k++)
        if (sharers[k] >= 0)
            add_curvature_integral(&set->functions[sharers[k]], curvature, sum);
    bool balanced = mpq_sgn(sum) == 0;
    mpq_clear(sum);
    return balanced;
}

static bool balances_constant_moments(const pb_exact_set *set)
{
    for (int i = 0; i < set->count; i++)
        for (int t = 0; t <= THIN_PLATE_DEGREE; t++)
            if (!is_balanced(set, i, (pb_powers){THIN_PLATE_DEGREE - t, t}))
                return false;
    return true;
}

pb_requirements pb_exact_requirements(const pb_exact_set *set)
{
    pb_requirements found = {
        .interpolation = check_interpolation(set),
        .sums_to_one = reproduces(set, (pb_powers){0, 0}),
        .missed = first_missed(set),
        .value_jump = check_continuity(set, 0),
        .slope_jump = check_continuity(set, 1),
    };
    found.complete_degree = found.missed.s + found.missed.t - 1;
    found.patch_test = found.complete_degree >= THIN_PLATE_DEGREE && balances_constant_moments(set);
    return found;
}

pb_thin_verdict pb_exact_verdict(const pb_requirements *found)
{
    if (found->complete_degree < THIN_PLATE_DEGREE)
        return PB_THIN_INCOMPLETE;
    if (found->value_jump != PB_MET || !found->patch_test)
        return PB_THIN_INCOMPATIBLE;
    return found->slope_jump == PB_MET ? PB_THIN_CONFORMING : PB_THIN_NONCONFORMING;
}

#include "elements/triangle_polynomials.h"

#include <stdbool.h>

#include "base/quadrature.h"
#include "platform/attributes.h"

pb_nodal_triangle pb_nodal_triangle_of(int degree)
{
    pb_nodal_triangle nodal = {.degree = degree};
    pb_lobatto_points(degree + 1, nodal.node);
    for (int k = 1; k < degree; k++) {
        double value = nodal.node[k] * (1 - nodal.node[k]);
        for (int j = 1; j < degree; j++)
            value *= j == k ? 1 : nodal.node[k] - nodal.node[j];
        nodal.scale[k] = 1 / value;
    }
    return nodal;
}

/* A function of one variable at one point. */
typedef struct {
    double value, slope, bend;
} line_jet;

/* f times a linear function with this value and slope. */
static inline line_jet times_linear(line_jet f, double value, double slope)
{
    return (line_jet){f.value * value, f.slope * value + f.value * slope,
                      f.bend * value + 2 * f.slope * slope};
}

/* a f(t), where t is linear with this gradient. */
static inline pb_jet times_line_jet(pb_jet a, line_jet f, pb_point t)
{
    return pb_jet_times(a, (pb_jet){f.value, f.slope * t.x, f.slope * t.y, f.bend * t.x * t.x,
                                    f.bend * t.y * t.y, f.bend * t.x * t.y});
}

/* Szabo and Babuska's extensions into the cell, a b f(b - a). They are as smooth as the edge's own
 * polynomials, which a curved cell needs to keep its order of convergence. */
static inline void edge_functions(const pb_nodal_triangle *nodal, pb_jet a, pb_jet b,
                                  pb_jet *functions)
{
    pb_jet along = pb_jet_affine(0.5, pb_jet_add(b, -1, a), 0.5);
    pb_jet product = pb_jet_times(a, b);
    for (int k = 1; k < nodal->degree; k++) {
        line_jet f = {.value = nodal->scale[k]};
        for (int j = 1; j < nodal->degree; j++)
            if (j != k)
                f = times_linear(f, along.value - nodal->node[j], 1);
        functions[k - 1] = times_line_jet(product, f, (pb_point){along.x, along.y});
    }
}

void pb_nodal_triangle_at(const pb_nodal_triangle *nodal, pb_point local, pb_jet *functions)
{
    pb_jet area[3];
    pb_area_coordinates(local, area);
    pb_area_coordinates(local, functions);
    int count = 3;
    for (int edge = 0; edge < 3; edge++) {
        int next = (edge + 1) % 3;
        edge_functions(nodal, area[edge], area[next], &functions[count]);
        for (int k = 1; k < nodal->degree; k++, count++) {
            functions[edge] = pb_jet_add(functions[edge], nodal->node[k] - 1, functions[count]);
            functions[next] = pb_jet_add(functions[next], -nodal->node[k], functions[count]);
        }
    }
    if (nodal->degree < 3)
        return;
    pb_jet bubble = pb_jet_times(pb_jet_times(area[0], area[1]), area[2]);
    pb_orthonormal_triangle_at(nodal->degree - 3, local, &functions[count]);
    for (; count < PB_TRIANGLE_TERMS(nodal->degree); count++)
        functions[count] = pb_jet_times(bubble, functions[count]);
}

PB_WIDE void pb_nodal_to_plain(const pb_nodal_triangle *nodal, pb_lanes *coefficients)
{
    pb_lanes *next = &coefficients[3];
    for (int edge = 0; edge < 3; edge++)
        for (int k = 1; k < nodal->degree; k++)
            *next++ -= (1 - nodal->node[k]) * coefficients[edge] +
                       nodal->node[k] * coefficients[(edge + 1) % 3];
}

static inline void set_plain(double *functions, int index, pb_jet function)
{
    functions[3 * index] = function.value;
    functions[3 * index + 1] = function.x;
    functions[3 * index + 2] = function.y;
}

void pb_plain_triangle_at(const pb_nodal_triangle *nodal, pb_point local, double *functions)
{
    pb_jet area[3];
    pb_area_coordinates(local, area);
    int inner = nodal->degree - 1;
    for (int edge = 0; edge < 3; edge++) {
        pb_jet a = area[edge], b = area[(edge + 1) % 3];
        pb_jet along = pb_jet_affine(0.5, pb_jet_add(b, -1, a), 0.5);
        pb_jet product = pb_jet_times(a, b);
        set_plain(functions, edge, a);
        /* Each function has the factors before its node, and those after it. */
        line_jet after[PB_TRIANGLE_DEGREE_MAX];
        after[inner] = (line_jet){.value = 1};
        for (int k = inner; k > 1; k--)
            after[k - 1] = times_linear(after[k], along.value - nodal->node[k], 1);
        line_jet before = {.value = 1};
        for (int k = 1; k <= inner; k++) {
            line_jet f = times_linear(before, nodal->scale[k] * after[k].value,
                                      nodal->scale[k] * after[k].slope);
            set_plain(functions, 2 + edge * inner + k,
                      times_line_jet(product, f, (pb_point){along.x, along.y}));
            before = times_linear(before, along.value - nodal->node[k], 1);
        }
    }
    if (nodal->degree < 3)
        return;
    pb_jet bubble = pb_jet_times(pb_jet_times(area[0], area[1]), area[2]);
    double *terms = &functions[9 * nodal->degree];
    pb_orthonormal_slopes_at(nodal->degree - 3, local, terms);
    for (int i = 0; i < PB_TRIANGLE_TERMS(nodal->degree - 3); i++) {
        pb_jet term = {.value = terms[3 * i], .x = terms[3 * i + 1], .y = terms[3 * i + 2]};
        set_plain(terms, i, pb_jet_times(bubble, term));
    }
}

/* The Jacobi polynomial P(alpha, 0) of degree n in 2 y - 1, from the two before it. */
static inline line_jet next_jacobi(int alpha, int n, double y, line_jet last, line_jet before)
{
    double sum = 2 * n + alpha;
    double divisor = 2 * n * (n + alpha) * (sum - 2);
    double rate = (sum - 1) * sum * (sum - 2) / divisor;
    double shift = (sum - 1) * alpha * alpha / divisor;
    double fall = 2 * (n + alpha - 1) * (n - 1) * sum / divisor;
    line_jet next = times_linear(last, rate * (2 * y - 1) + shift, 2 * rate);
    return (line_jet){next.value - fall * before.value, next.slope - fall * before.slope,
                      next.bend - fall * before.bend};
}

/* a f(y) */
static inline pb_jet times_function_of_y(pb_jet a, line_jet f)
{
    return (pb_jet){a.value * f.value,
                    a.x * f.value,
                    a.y * f.value + a.value * f.slope,
                    a.xx * f.value,
                    a.yy * f.value + 2 * a.y * f.slope + a.value * f.bend,
                    a.xy * f.value + a.x * f.slope};
}

/* As jets, or as set_plain lays them out. Inlined and unrolled, this leaves the
 * divisions and roots to the compiler, which also drops the derivatives that are not kept. */
static inline __attribute__((always_inline)) void orthonormal_at(int degree, pb_point local,
                                                                 bool as_jets, void *functions)
{
    int count = 0;
    pb_jet across = {.value = 2 * local.x + local.y - 1, .x = 2, .y = 1};
    double width = 1 - local.y;
    line_jet width_squared = {width * width, -2 * width, 2};

    /* width^i times Legendre's polynomial of across / width */
    pb_jet legendre = {.value = 1};
    pb_jet before = {0};
#pragma GCC unroll 8
    for (int i = 0; i <= PB_TRIANGLE_DEGREE_MAX; i++) {
        line_jet jacobi = {.value = 1};
        line_jet earlier = {0};
#pragma GCC unroll 8
        for (int j = 0; j <= PB_TRIANGLE_DEGREE_MAX - i; j++) {
            double norm = sqrt((2 * i + 1) * (2 * i + 2 * j + 2));
            pb_jet function = times_function_of_y(legendre, times_linear(jacobi, norm, 0));
            if (as_jets)
                ((pb_jet *)functions)[count++] = function;
            else
                set_plain(functions, count++, function);
            if (i + j == degree)
                break;
            line_jet next = next_jacobi(2 * i + 1, j + 1, local.y, jacobi, earlier);
            earlier = jacobi;
            jacobi = next;
        }
        if (i == degree)
            break;
        pb_jet next = pb_jet_affine((2 * i + 1.0) / (i + 1), pb_jet_times(across, legendre), 0);
        next = pb_jet_add(next, -i / (i + 1.0), times_function_of_y(before, width_squared));
        before = legendre;
        legendre = next;
    }
}

void pb_orthonormal_triangle_at(int degree, pb_point local, pb_jet *functions)
{
    orthonormal_at(degree, local, true, functions);
}

void pb_orthonormal_slopes_at(int degree, pb_point local, double *functions)
{
    orthonormal_at(degree, local, false, functions);
}

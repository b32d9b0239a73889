#include "elements/triangle_polynomials.h"

#include "base/quadrature.h"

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

/* Szabo and Babuska's extension into the cell, a b f(b - a). It is as smooth as the edge's own
 * polynomial, which a curved cell needs to keep its order of convergence. */
static pb_jet edge_function(const pb_nodal_triangle *nodal, pb_jet a, pb_jet b, int k)
{
    pb_jet along = pb_jet_affine(0.5, pb_jet_add(b, -1, a), 0.5);
    double value = nodal->scale[k];
    double slope = 0;
    double bend = 0;
    for (int j = 1; j < nodal->degree; j++) {
        if (j == k)
            continue;
        double factor = along.value - nodal->node[j];
        bend = bend * factor + 2 * slope;
        slope = slope * factor + value;
        value *= factor;
    }
    pb_jet f = {value,
                slope * along.x,
                slope * along.y,
                bend * along.x * along.x,
                bend * along.y * along.y,
                bend * along.x * along.y};
    return pb_jet_times(pb_jet_times(a, b), f);
}

void pb_nodal_triangle_at(const pb_nodal_triangle *nodal, pb_point local, pb_jet *functions)
{
    pb_jet area[3];
    pb_area_coordinates(local, area);
    pb_area_coordinates(local, functions);
    int count = 3;
    for (int edge = 0; edge < 3; edge++) {
        int next = (edge + 1) % 3;
        for (int k = 1; k < nodal->degree; k++) {
            pb_jet function = edge_function(nodal, area[edge], area[next], k);
            functions[edge] = pb_jet_add(functions[edge], nodal->node[k] - 1, function);
            functions[next] = pb_jet_add(functions[next], -nodal->node[k], function);
            functions[count++] = function;
        }
    }
    if (nodal->degree < 3)
        return;
    pb_jet bubble = pb_jet_times(pb_jet_times(area[0], area[1]), area[2]);
    pb_orthonormal_triangle_at(nodal->degree - 3, local, &functions[count]);
    for (; count < PB_TRIANGLE_TERMS(nodal->degree); count++)
        functions[count] = pb_jet_times(bubble, functions[count]);
}

/* `first` times the Jacobi polynomials P(alpha, 0) of z, by their recurrence. */
static void jacobi_multiples(pb_jet first, int alpha, pb_jet z, int count, pb_jet *multiples)
{
    multiples[0] = first;
    for (int n = 1; n < count; n++) {
        double sum = 2 * n + alpha;
        double divisor = 2 * n * (n + alpha) * (sum - 2);
        pb_jet factor = pb_jet_affine((sum - 1) * sum * (sum - 2) / divisor, z,
                                      (sum - 1) * alpha * alpha / divisor);
        multiples[n] = pb_jet_times(factor, multiples[n - 1]);
        if (n > 1)
            multiples[n] = pb_jet_add(multiples[n], -2 * (n + alpha - 1) * (n - 1) * sum / divisor,
                                      multiples[n - 2]);
    }
}

void pb_orthonormal_triangle_at(int degree, pb_point local, pb_jet *functions)
{
    pb_jet area[3];
    pb_area_coordinates(local, area);
    pb_jet across = pb_jet_add(area[1], -1, area[0]);
    pb_jet width = pb_jet_add(area[1], 1, area[0]);
    pb_jet width_squared = pb_jet_times(width, width);
    pb_jet up = pb_jet_affine(2, area[2], -1);

    /* width^i times Legendre's polynomial of across / width */
    pb_jet legendre = {.value = 1};
    pb_jet before = {0};
    for (int i = 0; i <= degree; i++) {
        int count = degree - i + 1;
        jacobi_multiples(legendre, 2 * i + 1, up, count, functions);
        for (int j = 0; j < count; j++)
            functions[j] = pb_jet_affine(sqrt((2 * i + 1) * (2 * i + 2 * j + 2)), functions[j], 0);
        functions += count;

        pb_jet next = pb_jet_affine((2 * i + 1.0) / (i + 1), pb_jet_times(across, legendre), 0);
        next = pb_jet_add(next, -i / (i + 1.0), pb_jet_times(width_squared, before));
        before = legendre;
        legendre = next;
    }
}

#include "elements/exact/functions.h"

#include "base/memory.h"

int pb_exact_node_count(const pb_exact_family *family)
{
    return family->inner ? family->side * family->side : 4 * (family->side - 1);
}

/* Augarde (2004), table I and equations 8 to 11. */
static void place_nodes(pb_exact_set *set)
{
    int last = set->family->side - 1;
    pb_exact_node *node = set->nodes;
    for (int k = 0; k < last; k++) {
        *node++ = (pb_exact_node){k, 0};
        *node++ = (pb_exact_node){last, k};
        *node++ = (pb_exact_node){last - k, last};
        *node++ = (pb_exact_node){0, last - k};
    }
    set->edge_node_count = 4 * last;
    if (set->family->inner)
        for (int row = 1; row < last; row++)
            for (int column = 1; column < last; column++)
                *node++ = (pb_exact_node){column, row};
}

pb_status pb_exact_build(const pb_exact_family *family, pb_exact_set *set, pb_error *error)
{
    *set = (pb_exact_set){.family = family, .node_count = pb_exact_node_count(family)};
    place_nodes(set);
    int count = set->node_count * family->per_node;
    set->functions = PB_NEW(pb_exact_function, count);
    if (!set->functions)
        return pb_out_of_memory(error);
    set->count = count;
    for (int i = 0; i < count; i++) {
        set->functions[i].node = i / family->per_node;
        set->functions[i].kind = (pb_dof_kind)(i % family->per_node);
        pb_polynomial_init(&set->functions[i].polynomial);
    }
    family->build(set);
    return PB_OK;
}

void pb_exact_release(pb_exact_set *set)
{
    for (int i = 0; i < set->count; i++)
        pb_polynomial_clear(&set->functions[i].polynomial);
    free(set->functions);
    *set = (pb_exact_set){0};
}

pb_ratio pb_exact_coordinate(const pb_exact_set *set, int line)
{
    int last = set->family->side - 1;
    return (pb_ratio){2 * line - last, last};
}

pb_powers pb_exact_orders(pb_dof_kind kind)
{
    return (pb_powers){kind == PB_DOF_WX || kind == PB_DOF_WXY,
                       kind == PB_DOF_WY || kind == PB_DOF_WXY};
}

int pb_exact_find(const pb_exact_set *set, pb_exact_node node, pb_dof_kind kind)
{
    int per_node = set->family->per_node;
    for (int k = 0; k < set->node_count && (int)kind < per_node; k++)
        if (set->nodes[k].column == node.column && set->nodes[k].row == node.row)
            return k * per_node + (int)kind;
    return -1;
}

void pb_exact_unknowns_init(pb_exact_unknowns *unknowns)
{
    for (int i = 0; i < PB_DOFS_MAX; i++)
        mpq_init(unknowns->of[i]);
}

void pb_exact_unknowns_clear(pb_exact_unknowns *unknowns)
{
    for (int i = 0; i < PB_DOFS_MAX; i++)
        mpq_clear(unknowns->of[i]);
}

/* One column at a time, since its nodes share most of the work. */
static void measure_kind(const pb_exact_set *set, pb_dof_kind kind, const pb_polynomial *derivative,
                         pb_exact_unknowns *unknowns)
{
    pb_polynomial trace;
    pb_polynomial_init(&trace);
    for (int column = 0; column < set->family->side; column++) {
        pb_ratio s = pb_exact_coordinate(set, column);
        pb_polynomial_restrict(derivative, PB_AXIS_S, s, &trace);
        for (int row = 0; row < set->family->side; row++) {
            int i = pb_exact_find(set, (pb_exact_node){column, row}, kind);
            if (i >= 0)
                pb_polynomial_value(&trace, s, pb_exact_coordinate(set, row), unknowns->of[i]);
        }
    }
    pb_polynomial_clear(&trace);
}

void pb_exact_measure(const pb_exact_set *set, const pb_polynomial *w, pb_exact_unknowns *unknowns)
{
    pb_polynomial derivative;
    pb_polynomial_init(&derivative);
    for (int k = 0; k < set->family->per_node; k++) {
        pb_polynomial_copy(&derivative, w);
        pb_polynomial_differentiate(&derivative, pb_exact_orders((pb_dof_kind)k));
        measure_kind(set, (pb_dof_kind)k, &derivative, unknowns);
    }
    pb_polynomial_clear(&derivative);
}

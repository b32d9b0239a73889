#include "elements/cell_map.h"

enum {
    NEWTON_STEPS = 20,
};

static void invert_derivatives(pb_mapped *mapped)
{
    mapped->jacobian = mapped->x.x * mapped->y.y - mapped->x.y * mapped->y.x;
    mapped->by_u = pb_scale(1 / mapped->jacobian, (pb_point){mapped->y.y, -mapped->x.y});
    mapped->by_v = pb_scale(1 / mapped->jacobian, (pb_point){-mapped->y.x, mapped->x.x});
}

void pb_cell_map_open(pb_cell_map *map, int degree)
{
    map->nodal = pb_nodal_triangle_of(degree);
}

void pb_cell_map_place(pb_cell_map *map, const pb_cell *cell)
{
    pb_point first = cell->corner[1];
    pb_point last = cell->corner[cell->corners - 1];
    map->affine = (pb_mapped){.x = {.x = first.x, .y = last.x}, .y = {.x = first.y, .y = last.y}};
    invert_derivatives(&map->affine);

    map->curved = cell->curved && map->nodal.degree > 1;
    pb_point *bulge = map->bulge;
    for (int edge = 0; map->curved && edge < 3; edge++) {
        const pb_curve *curve = &cell->curve[edge];
        for (int k = 1; k < map->nodal.degree; k++) {
            double t = map->nodal.node[k];
            *bulge++ = pb_subtract(pb_curve_at(curve, t), pb_between(curve->start, curve->end, t));
        }
    }
}

pb_mapped pb_cell_map_at(const pb_cell_map *map, pb_point local)
{
    pb_mapped mapped = map->affine;
    mapped.x.value = mapped.x.x * local.x + mapped.x.y * local.y;
    mapped.y.value = mapped.y.x * local.x + mapped.y.y * local.y;
    if (!map->curved)
        return mapped;

    pb_jet functions[PB_TRIANGLE_TERMS_MAX];
    pb_nodal_triangle_at(&map->nodal, local, functions);
    for (int k = 0; k < 3 * (map->nodal.degree - 1); k++) {
        mapped.x = pb_jet_add(mapped.x, map->bulge[k].x, functions[3 + k]);
        mapped.y = pb_jet_add(mapped.y, map->bulge[k].y, functions[3 + k]);
    }
    invert_derivatives(&mapped);
    return mapped;
}

pb_point pb_cell_map_invert(const pb_cell_map *map, pb_point point)
{
    pb_point local = pb_mapped_step(&map->affine, point);
    for (int i = 0; map->curved && i < NEWTON_STEPS; i++) {
        pb_mapped mapped = pb_cell_map_at(map, local);
        pb_point step = pb_mapped_step(&mapped, pb_subtract(point, pb_mapped_point(&mapped)));
        local = pb_add(local, step);
        if (pb_length(step) < 1e-9) /* the next step would be its square */
            break;
    }
    return local;
}

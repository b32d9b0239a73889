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
    map->corners = cell->corners;
    map->skew =
        cell->corners == 4 ? pb_subtract(cell->corner[2], pb_add(first, last)) : (pb_point){0, 0};
    map->warped = map->curved || map->skew.x != 0 || map->skew.y != 0;
    pb_point *bulge = map->bulge;
    for (int edge = 0; map->curved && edge < cell->corners; edge++) {
        const pb_curve *curve = &cell->curve[edge];
        for (int k = 1; k < map->nodal.degree; k++) {
            double t = map->nodal.node[k];
            *bulge++ = pb_subtract(pb_curve_at(curve, t), pb_between(curve->start, curve->end, t));
        }
    }
}

static void displace(pb_mapped *mapped, pb_point by, pb_jet function)
{
    mapped->x = pb_jet_add(mapped->x, by.x, function);
    mapped->y = pb_jet_add(mapped->y, by.y, function);
}

static void warp_triangle(const pb_cell_map *map, pb_point local, pb_mapped *mapped)
{
    pb_jet functions[PB_TRIANGLE_TERMS_MAX];
    pb_nodal_triangle_at(&map->nodal, local, functions);
    for (int k = 0; k < 3 * (map->nodal.degree - 1); k++)
        displace(mapped, map->bulge[k], functions[3 + k]);
}

/* A curved edge is a parabola, whose bulge fades linearly toward the opposite edge. */
static void warp_square(const pb_cell_map *map, pb_point local, pb_mapped *mapped)
{
    pb_jet u = {.value = local.x, .x = 1};
    pb_jet v = {.value = local.y, .y = 1};
    displace(mapped, map->skew, pb_jet_times(u, v));
    const pb_jet along[] = {u, v, pb_jet_affine(-1, u, 1), pb_jet_affine(-1, v, 1)};
    for (int k = 0; map->curved && k < 4; k++)
        displace(mapped, pb_scale(4, map->bulge[k]),
                 pb_jet_times(pb_jet_times(along[k], along[(k + 2) % 4]), along[(k + 3) % 4]));
}

pb_mapped pb_cell_map_at(const pb_cell_map *map, pb_point local)
{
    pb_mapped mapped = map->affine;
    mapped.x.value = mapped.x.x * local.x + mapped.x.y * local.y;
    mapped.y.value = mapped.y.x * local.x + mapped.y.y * local.y;
    if (!map->warped)
        return mapped;
    if (map->corners == 3)
        warp_triangle(map, local, &mapped);
    else
        warp_square(map, local, &mapped);
    invert_derivatives(&mapped);
    return mapped;
}

pb_point pb_cell_map_invert(const pb_cell_map *map, pb_point point)
{
    pb_point local = pb_mapped_step(&map->affine, point);
    if (map->warped && map->corners == 4) /* the corner's parallelogram can be far from the cell */
        local = (pb_point){0.5, 0.5};
    for (int i = 0; map->warped && i < NEWTON_STEPS; i++) {
        pb_mapped mapped = pb_cell_map_at(map, local);
        pb_point step = pb_mapped_step(&mapped, pb_subtract(point, pb_mapped_point(&mapped)));
        local = pb_add(local, step);
        if (pb_length(step) < 1e-9) /* the next step would be its square */
            break;
    }
    return local;
}

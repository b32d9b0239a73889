#include "results/sampling/patches.h"

#include <limits.h>

#include "base/memory.h"
#include "mesh/locate.h"
#include "results/sampling/lattice.h"
#include "results/sampling/thinning.h"

const pb_quantity pb_patch_fields[PB_PATCH_FIELDS] = {PB_W, PB_MX, PB_MY, PB_MXY, PB_QX, PB_QY};

enum {
    PATCHES_ACROSS = 40, /* the plate, when there is room */
    MOST_BOXES = 2000,
    FEWEST_BOXES = 8,
    MOST_PARTS = 64,
};

/* The corners of the triangles that a cell or a tile is made of. */
static const int halves[2][3] = {{0, 1, 2}, {0, 2, 3}};

typedef struct {
    pb_solved *solved;
    const pb_mesh *mesh;
    const pb_model *model;
    pb_thinning thinning;
    double spacing; /* of the patches within a large cell */
    int states;
    pb_values *values; /* one for each of the field's states */
    pb_patches *out;
    int points, patches; /* so far */
} sampler;

static bool is_intact(const sampler *work, int cell)
{
    const int *nodes = pb_mesh_cell_nodes(work->mesh, cell);
    for (int k = 0; k < work->mesh->corners; k++)
        if (work->thinning.keepers[nodes[k]] != nodes[k])
            return false;
    return true;
}

/* The corners that half of a cell has after thinning. False if it has vanished. */
static bool kept_corners(const sampler *work, int cell, int half, int kept[3])
{
    for (int k = 0; k < 3; k++)
        kept[k] = work->thinning.keepers[pb_mesh_cell_nodes(work->mesh, cell)[halves[half][k]]];
    return kept[0] != kept[1] && kept[1] != kept[2] && kept[2] != kept[0];
}

/* Into how many patches each edge of an intact cell is parted. */
static int parts_of(const sampler *work, int cell)
{
    double size = pb_cell_span(work->mesh, cell) / work->spacing;
    double by_degree = fmin(work->solved->space.element->degree / 2.0, 3 * size);
    return (int)fmin(MOST_PARTS, ceil(fmax(size, by_degree)));
}

/* Sets the counts if there are no more points than `most`. */
static bool fits(const sampler *work, long most)
{
    int corners = work->mesh->corners, kept[3];
    long points = 0, patches = 0;
    for (int cell = 0; cell < work->mesh->cell_count && points <= most; cell++) {
        bool intact = is_intact(work, cell);
        int parts = intact ? parts_of(work, cell) : 0;
        points += intact ? pb_lattice_size((pb_lattice){corners, 2 * parts}) : 0;
        patches += (long)parts * parts * (corners - 2);
        for (int half = 0; !intact && half < 1 + (corners == 4); half++)
            if (kept_corners(work, cell, half, kept)) {
                points += 6;
                patches++;
            }
    }
    work->out->point_count = (int)points;
    work->out->patch_count = (int)patches;
    return points <= most;
}

static pb_status choose_resolution(sampler *work, int most_points, pb_error *error)
{
    double boxes = MOST_BOXES;
    work->spacing = sqrt(work->model->area) / PATCHES_ACROSS;
    for (;;) {
        pb_status status = pb_thin(&work->thinning, (int)boxes, error);
        if (status != PB_OK || fits(work, boxes > FEWEST_BOXES ? most_points : INT_MAX / 2))
            return status;
        boxes /= 1.15;
        work->spacing *= 1.06;
        work->out->grain = fmax(work->model->extent.x, work->model->extent.y) / boxes;
    }
}

/* Gives the next point the fields from `first` on, from the cell that was entered. */
static void store_values(sampler *work, pb_point local, int first)
{
    pb_field_values(&work->solved->field, local, work->values);
    for (int state = 0; state < work->states; state++)
        for (int field = first; field < PB_PATCH_FIELDS; field++)
            pb_patch_values(work->out, state, field)[work->points] =
                (float)work->values[state].of[pb_patch_fields[field]];
}

/* `tile` is in steps of a patch, which are two of the lattice's. */
static pb_patch patch_in(pb_lattice lattice, int first, const pb_lattice_place *tile, int half)
{
    pb_patch patch = {0};
    for (int k = 0; k < 3; k++) {
        pb_lattice_place from = tile[halves[half][k]], to = tile[halves[half][(k + 1) % 3]];
        pb_lattice_place corner = {2 * from.column, 2 * from.row};
        pb_lattice_place middle = {from.column + to.column, from.row + to.row};
        patch.points[k] = first + pb_lattice_index(lattice, corner);
        patch.points[3 + k] = first + pb_lattice_index(lattice, middle);
    }
    return patch;
}

static void part_cell(sampler *work, int cell)
{
    pb_field *field = &work->solved->field;
    pb_lattice tiles = {work->mesh->corners, parts_of(work, cell)};
    pb_lattice lattice = {tiles.corners, 2 * tiles.steps};
    for (int i = 0; i < tiles.steps * tiles.steps; i++) {
        pb_lattice_place tile[4];
        pb_lattice_tile(tiles, i, tile);
        for (int half = 0; half < 1 + (tiles.corners == 4); half++) {
            pb_patch *patch = &work->out->patches[work->patches++];
            *patch = patch_in(lattice, work->points, tile, half);
            patch->zone = pb_mesh_zone(work->mesh, cell);
        }
    }
    pb_field_enter(field, cell);
    for (int i = 0; i < pb_lattice_size(lattice); i++) {
        pb_point local = pb_lattice_local(lattice, i);
        store_values(work, local, 0);
        work->out->points[work->points++] = pb_field_position(field, local);
    }
}

typedef struct {
    const pb_mesh *mesh;
    pb_point at;
    int cell;
    double distance;
} nearest;

static void offer_cell(void *context, int cell)
{
    nearest *best = context;
    if (best->distance == 0 ||
        pb_mesh_zone(best->mesh, cell) != pb_mesh_zone(best->mesh, best->cell))
        return;
    double distance = pb_mesh_cell_distance(best->mesh, cell, best->at);
    if (distance < best->distance) {
        best->cell = cell;
        best->distance = distance;
    }
}

static bool may_be_nearer(void *context, pb_box box)
{
    const nearest *best = context;
    return best->distance > 0 && pb_boxes_meet(box, (pb_box){best->at, best->at}, best->distance);
}

static pb_point into_cell(int corners, pb_point local)
{
    local = (pb_point){fmin(fmax(local.x, 0), 1), fmin(fmax(local.y, 0), 1)};
    return corners == 3 && local.x + local.y > 1 ? pb_scale(1 / (local.x + local.y), local) : local;
}

/* Enters the cell nearest to `toward` in the zone of `cell`, and returns its point nearest `at`. */
static pb_point enter_near(sampler *work, int cell, pb_point toward, pb_point at)
{
    nearest best = {work->mesh, toward, cell, pb_mesh_cell_distance(work->mesh, cell, toward)};
    pb_mesh_search(work->mesh, &(pb_box_search){may_be_nearer, offer_cell, &best});
    pb_field_enter(&work->solved->field, best.cell);
    return into_cell(work->mesh->corners, pb_field_local(&work->solved->field, at));
}

/* A point on a wall takes the side that its patch is on. At a singular point the moments and shear
 * forces are taken a little way in: a tiny cell's would swamp the whole patch. */
static void sample_point(sampler *work, int cell, pb_point at, pb_point centre)
{
    store_values(work, enter_near(work, cell, pb_between(at, centre, 1e-3), at), 0);
    if (pb_singular_near(&work->solved->singular, at, 0.1 * pb_distance(at, centre), -1)) {
        pb_point inside = pb_between(at, centre, 0.3);
        store_values(work, enter_near(work, cell, inside, inside), 1);
    }
    work->out->points[work->points++] = at;
}

/* Halfway between two kept nodes; on the boundary, if the edge that they stand for was. */
static pb_point middle_of(const sampler *work, int cell, int half, int k, const pb_point *corners)
{
    const int *nodes = pb_mesh_cell_nodes(work->mesh, cell);
    int edge =
        pb_mesh_edge_between(work->mesh, nodes[halves[half][k]], nodes[halves[half][(k + 1) % 3]]);
    pb_point middle = pb_between(corners[k], corners[(k + 1) % 3], 0.5);
    if (edge < 0 || work->mesh->edges[edge].side < 0 || work->mesh->edges[edge].curve < 0)
        return middle;
    int side =
        pb_boundary_nearest(&work->model->boundary, middle, 0.4 * pb_distance(middle, corners[k]));
    if (side < 0)
        return middle;
    const pb_curve *curve = &work->model->sides[side].curve;
    return pb_curve_at(curve, pb_curve_nearest(curve, middle));
}

static void sample_merged_half(sampler *work, int cell, int half)
{
    int kept[3];
    if (!kept_corners(work, cell, half, kept))
        return;
    pb_point at[6], centre = {0};
    for (int k = 0; k < 3; k++) {
        at[k] = work->mesh->nodes[kept[k]];
        centre = pb_add(centre, pb_scale(1.0 / 3, at[k]));
    }
    for (int k = 0; k < 3; k++)
        at[3 + k] = middle_of(work, cell, half, k, at);
    pb_patch *patch = &work->out->patches[work->patches++];
    patch->zone = pb_mesh_zone(work->mesh, cell);
    for (int k = 0; k < 6; k++) {
        patch->points[k] = work->points;
        sample_point(work, cell, at[k], centre);
    }
}

static pb_status sample(sampler *work, pb_error *error)
{
    pb_patches *out = work->out;
    out->points = PB_NEW(pb_point, out->point_count);
    out->patches = PB_NEW(pb_patch, out->patch_count);
    out->values = pb_allocate((size_t)work->states * (size_t)out->point_count,
                              PB_PATCH_FIELDS * sizeof *out->values);
    work->values = PB_NEW(pb_values, work->solved->solution.state_count);
    if (!out->points || !out->patches || !out->values || !work->values)
        return pb_out_of_memory(error);
    for (int cell = 0; cell < work->mesh->cell_count; cell++) {
        bool intact = is_intact(work, cell);
        if (intact)
            part_cell(work, cell);
        for (int half = 0; !intact && half < 1 + (work->mesh->corners == 4); half++)
            sample_merged_half(work, cell, half);
    }
    return PB_OK;
}

pb_status pb_patches_build(pb_solved *solved, int states, int most_points, pb_patches *patches,
                           pb_error *error)
{
    *patches = (pb_patches){0};
    sampler work = {.solved = solved,
                    .mesh = &solved->mesh,
                    .model = solved->space.model,
                    .states = states,
                    .out = patches};
    pb_status status = pb_thinning_open(work.mesh, &solved->singular, &work.thinning, error);
    if (status == PB_OK)
        status = choose_resolution(&work, most_points, error);
    if (status == PB_OK)
        status = sample(&work, error);
    pb_thinning_release(&work.thinning);
    free(work.values);
    return status;
}

void pb_patches_release(pb_patches *patches)
{
    free(patches->points);
    free(patches->patches);
    free(patches->values);
    *patches = (pb_patches){0};
}

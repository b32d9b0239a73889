/* A load's work is its force times its deflection, and twice the energy that it stores. So, to
 * first order, shear adds to that deflection the ratio of the energy that the thin plate's shear
 * forces would store to the energy of its bending and its springs. */
#include "analysis/shear_share.h"

#include "assembly/spring_forces.h"
#include "base/memory.h"
#include "results/reader.h"

enum {
    CELLS_MAX = 2000, /* of a finer mesh, a sample of about so many is enough */
    POINTS_MAX = 9,   /* of the rule in a cell */
};

/* A plate that moves as a body bends only by round-off, less than this share of its deflection. */
static const double least_bending = 1e-3;

/* Twice the energies, in one state. */
typedef struct {
    double shear, stored;
} energies;

typedef struct {
    pb_solved *solved;
    int states;
    energies *sums;
} survey;

static double bending_energy(const pb_rigidity *rigidity, pb_tensor moment)
{
    /* With matrix = root^T root, it is the square of root^-T times the moments. */
    double part[3] = {moment.xx, moment.yy, moment.xy}, energy = 0;
    for (int i = 0; i < 3; i++) {
        for (int k = 0; k < i; k++)
            part[i] -= rigidity->root[k][i] * part[k];
        part[i] /= rigidity->root[i][i];
        energy += part[i] * part[i];
    }
    return energy;
}

/* A thin orthotropic plate need not have moduli through its thickness; G_xy then stands in. */
static pb_rigidity with_shear(const pb_model *model, int zone)
{
    pb_material material = *pb_zone_material(model, zone);
    material.shear_xz = material.shear_xz > 0 ? material.shear_xz : material.shear_xy;
    material.shear_yz = material.shear_yz > 0 ? material.shear_yz : material.shear_xy;
    return pb_rigidity_of(&material,
                          zone > 0 ? model->regions[zone - 1].thickness : model->thickness);
}

static double shear_energy(const pb_rigidity *rigidity, pb_point force)
{
    double energy = 0;
    for (int i = 0; i < 2; i++) {
        pb_point root = rigidity->shear_root[i];
        energy += pow(pb_dot(root, force) / pb_dot(root, root), 2);
    }
    return energy;
}

static bool is_clear(const survey *work, pb_point at, int state)
{
    return !(pb_excluded_quantities(&work->solved->singular, at, 0, state) >> PB_MX & 1U);
}

/* The reader's values before the discs have excluded any. */
static void add_stored(const survey *work, const pb_reader *reader, const pb_rigidity *rigidity,
                       const double *areas, int state, int lane)
{
    const pb_model *model = work->solved->space.model;
    for (int i = 0; i < reader->count; i++) {
        const pb_lanes *of = reader->values[i].of;
        double free_curvature = fabs(model->states[state].temperature * rigidity->warping) +
                                fabs(least_bending / model->area * of[PB_W][lane]);
        pb_tensor moment = {of[PB_MX][lane], of[PB_MY][lane], of[PB_MXY][lane]};
        work->sums[state].stored +=
            areas[i] * (bending_energy(rigidity, moment) +
                        rigidity->matrix[0][0] * free_curvature * free_curvature);
    }
}

static void add_cell(const survey *work, pb_reader *reader, int cell, double weight,
                     const pb_sample *rule)
{
    pb_field *field = &reader->field;
    pb_rigidity rigidity = with_shear(field->space->model, pb_mesh_zone(field->space->mesh, cell));
    double areas[POINTS_MAX] = {0};
    pb_field_enter(field, cell);
    for (int i = 0; i < reader->count; i++)
        areas[i] =
            weight * rule[i].weight * pb_cell_map_at(&field->basis->map, rule[i].at).jacobian;
    for (int first = 0; first < work->states; first += PB_LANES) {
        pb_lane_pairs pairs = pb_state_group(field, cell, first / PB_LANES);
        int lanes = pairs.state[PB_LANES - 1] + 1 - first;
        pb_read(reader, &pairs);
        pb_point forces[POINTS_MAX][PB_LANES] = {{{0}}};
        for (int lane = 0; lane < lanes; lane++) {
            add_stored(work, reader, &rigidity, areas, first + lane, lane);
            for (int i = 0; i < reader->count; i++)
                forces[i][lane] = (pb_point){reader->values[i].of[PB_QX][lane],
                                             reader->values[i].of[PB_QY][lane]};
        }
        if (work->solved->discs.near)
            pb_reader_exclude(reader, &pairs, &work->solved->discs);
        for (int lane = 0; lane < lanes; lane++)
            for (int i = 0; i < reader->count; i++)
                if (!isnan(reader->values[i].of[PB_MX][lane]))
                    work->sums[first + lane].shear +=
                        areas[i] * shear_energy(&rigidity, forces[i][lane]);
    }
}

/* Cells are picked by their areas, and each stands for those that were passed over. False when
 * memory has run out. */
static bool add_cells(const survey *work)
{
    const pb_mesh *mesh = &work->solved->mesh;
    pb_sample rule[PB_RULE_MAX];
    int count = (mesh->corners == 3 ? pb_triangle_rule : pb_square_rule)(4, rule);
    double quota = mesh->cell_count > CELLS_MAX ? work->solved->space.model->area / CELLS_MAX : 0;
    pb_point points[POINTS_MAX];
    for (int i = 0; i < count; i++)
        points[i] = rule[i].at;
    pb_reader reader;
    bool opened = pb_reader_open(&work->solved->field, count, &reader);
    if (opened)
        pb_reader_aim(&reader, count, points);
    for (int cell = 0; opened && cell < mesh->cell_count; cell++) {
        double area = pb_mesh_cell_area(mesh, cell);
        /* Multiples of the golden ratio spread evenly, and follow no row of a grid. */
        double draw = fmod((cell + 1) * 0.6180339887498949, 1);
        if (area > draw * quota)
            add_cell(work, &reader, cell, fmax(quota / area, 1), rule);
    }
    pb_reader_close(&reader);
    return opened;
}

/* At a free edge the twisting moment falls to zero within a boundary layer, as if a strip of that
 * width were missing. The width is the root of the rigidity in twisting over that in shear. */
static void add_free_edge(const survey *work, int edge)
{
    pb_field *field = &work->solved->field;
    const pb_mesh *mesh = field->space->mesh;
    int cell = mesh->edges[edge].cells[0], k = pb_mesh_edge_in_cell(mesh, cell, edge);
    pb_rigidity rigidity = with_shear(field->space->model, pb_mesh_zone(mesh, cell));
    pb_curve curve = pb_mesh_cell_curve(mesh, cell, k);
    pb_field_enter(field, cell);
    for (int state = 0; state < work->states; state++)
        for (int i = 0; i < 2; i++) {
            double t = 0.5 + (i - 0.5) / sqrt(3);
            pb_point tangent = pb_curve_tangent(&curve, t), along = pb_unit(tangent);
            pb_bending bending =
                pb_field_at(field, state, pb_local_on_edge(mesh->corners, k, t), PB_CURVATURES);
            double twist = pb_tensor_between(bending.moment, along, pb_right_of(along));
            if (is_clear(work, pb_curve_at(&curve, t), state))
                work->sums[state].shear +=
                    pb_length(tangent) / 2 * twist * twist *
                    sqrt(shear_energy(&rigidity, along) / rigidity.matrix[2][2]);
        }
}

static void add_spring(void *context, const pb_term_part *spring, int sample, int state,
                       double deflection)
{
    const survey *work = context;
    if (spring->contact < 0 || deflection > 0)
        work->sums[state].stored +=
            deflection * pb_spring_force(&work->solved->space.parts, spring, sample, deflection);
}

pb_status pb_shear_share(pb_solved *solved, double *share, pb_error *error)
{
    const pb_space *space = &solved->space;
    survey work = {solved, solved->solution.state_count,
                   PB_NEW(energies, solved->solution.state_count)};
    if (!work.sums || !add_cells(&work)) {
        free(work.sums);
        return pb_out_of_memory(error);
    }
    for (int edge = 0; edge < solved->mesh.edge_count; edge++)
        if (solved->mesh.edges[edge].cells[1] < 0 && !space->restraints.edge[edge].along &&
            !space->restraints.edge[edge].slope)
            add_free_edge(&work, edge);
    pb_status status = space->parts.count == 0
                           ? PB_OK
                           : pb_visit_spring_forces(&solved->system, &solved->solution.deflections,
                                                    work.states, add_spring, &work, error);
    *share = 0;
    for (int state = 0; state < work.states; state++)
        if (work.sums[state].stored > 0)
            *share = fmax(*share, work.sums[state].shear / work.sums[state].stored);
    free(work.sums);
    return status;
}

#include "analysis/accuracy/first_mesh.h"

#include "analysis/accuracy/scheme.h"
#include "analysis/boundary_layers.h"
#include "analysis/one_mesh.h"
#include "base/memory.h"

enum {
    LAYERS_MAX = 3000,    /* over all foci, so that the first step stays cheap */
    CLEAR_LAYERS_MAX = 6, /* for the sake of the clear extremes alone */
};

/* Bisecting a grid's more slender cells costs more time than Gmsh does. */
static const double aspect_max = 9;
/* About the share of the energy that an ungraded singular point gets wrong. */
static const double ungraded_error = 0.01;
/* At a point with a greater exponent, that error is too small to be worth layers in advance. */
static const double mild_exponent = 2.5;
/* Up to this the shear forces have no limit, and a peak of the moments is often at the point.
 * Layers there cost far fewer cells than the bisection of its large cells would. */
static const double rough_exponent = 3;

static double unknowns_of(const pb_element *element, const pb_mesh *mesh)
{
    pb_layout layout = element->layout(element);
    return (double)mesh->node_count * layout.per_vertex +
           (double)mesh->edge_count * layout.per_edge;
}

static const char *size_limit(const pb_model *model, const pb_plan *plan, const pb_run *run,
                              const pb_mesh *mesh)
{
    if (run->max_unknowns > 0 && unknowns_of(plan->element, mesh) > run->max_unknowns)
        return "a finer mesh would pass the limit on unknowns";
    pb_plan costliest = *plan;
    if (plan->local || plan->hermite_first)
        costliest.element = pb_reference_element(plan->element);
    return pb_plan_fits_memory(model, &costliest,
                               pb_scheme_of(plan->element)->cells_held * mesh->cell_count)
               ? NULL
               : "a finer mesh would not fit in memory";
}

const char *pb_mesh_limit(const pb_model *model, const pb_plan *plan, const pb_run *run,
                          const pb_mesh *mesh)
{
    const char *limit = size_limit(model, plan, run, mesh);
    const pb_scheme *scheme = pb_scheme_of(plan->element);
    if (limit || !scheme->cut)
        return limit;
    pb_mesh split = {0};
    pb_error ignored = {0}; /* it is met again when the mesh is tried */
    if (scheme->cut(model, plan, mesh, &split, &ignored) == PB_OK)
        limit = size_limit(model, plan, run, &split);
    pb_mesh_release(&split);
    return limit;
}

/* A bed so stiff that the plate comes to rest within a small part of its width acts as a rigid
 * support would. A cell that its border cuts is then held as a whole. */
static bool grid_cuts_stiff_bed(const pb_model *model)
{
    const double least_width = 8; /* in lengths over which the deflection dies away */
    pb_rigidity rigidity = pb_zone_rigidity(model, 0);
    for (int i = 0; i < model->support_count; i++) {
        const pb_support *support = &model->supports[i];
        bool on_grid = true;
        for (int k = 0; k < support->area.count; k++)
            on_grid = on_grid && pb_is_along_axis(model, &support->area.curves[k]);
        if (on_grid)
            continue;
        double area = fabs(pb_shape_signed_area(&support->area));
        double modulus = support->stiffness / (support->type == PB_SUPPORT_COLUMN ? area : 1);
        double decay =
            model->thick ? sqrt(rigidity.shear.xx / modulus) : pow(rigidity.mean / modulus, 0.25);
        if (sqrt(area) > least_width * decay)
            return true;
    }
    return false;
}

static pb_status plain_triangles(const pb_model *model, const pb_plan *plan, pb_mesh *mesh,
                                 pb_warnings *warnings, pb_error *error)
{
    pb_status status = pb_mesh_build(model, &plan->mesh, mesh, warnings, error);
    if (status != PB_OK || !pb_grid_fits(model) || plan->hermite_first ||
        (pb_mesh_worst_aspect(mesh, NULL) <= aspect_max && !grid_cuts_stiff_bed(model)))
        return status;
    pb_mesh_request request = plan->mesh;
    request.unstructured = true;
    pb_mesh other = {0};
    pb_error ignored = {0}; /* without Gmsh, the grid will have to do */
    if (pb_mesh_build(model, &request, &other, warnings, &ignored) == PB_OK) {
        pb_mesh grid = *mesh;
        *mesh = other;
        other = grid;
    }
    pb_mesh_release(&other);
    return PB_OK;
}

pb_status pb_coarse_mesh(const pb_model *model, const pb_plan *plan, pb_mesh *mesh,
                         pb_warnings *warnings, pb_error *error)
{
    pb_status status = plain_triangles(model, plan, mesh, warnings, error);
    return status == PB_OK && plan->element->cell == PB_CELL_TRIANGLE
               ? pb_resolve_layers(model, mesh, error)
               : status;
}

static void choose_first_layers(const pb_model *model, const pb_plan *plan, int most, pb_foci *foci)
{
    int total = 0;
    for (int i = 0; i < foci->count; i++) {
        pb_focus *focus = &foci->items[i];
        double layers = focus->exponent > mild_exponent
                            ? 0
                            : ceil(log2(ungraded_error / plan->tolerance) / pb_energy_power(focus));
        /* The clear extremes are read one thickness from the point. */
        if (focus->exponent <= rough_exponent)
            layers = fmax(layers,
                          fmin(ceil(log2(2 * focus->size / model->thickness)), CLEAR_LAYERS_MAX));
        focus->layers = (int)fmin(layers, focus->room);
        total += focus->layers;
    }
    for (int i = 0; total > most && i < foci->count; i++)
        foci->items[i].layers = foci->items[i].layers * most / total;
}

pb_status pb_first_cells(const pb_model *model, const pb_plan *plan, pb_mesh *mesh,
                         pb_singular_points *singular, pb_tracker *tracker, pb_warnings *warnings,
                         pb_error *error)
{
    pb_solved *plain = PB_NEW(pb_solved, 1);
    if (!plain)
        return pb_out_of_memory(error);
    pb_foci foci = {0};
    pb_status status = pb_coarse_mesh(model, plan, &plain->mesh, warnings, error);
    /* The foci are the same for any element that fits the triangles. */
    bool fits = plan->element->cell == plain->mesh.kind;
    if (status == PB_OK)
        status = pb_discretise(model, fits ? plan->element : pb_triangle_of_rate(3), plain, tracker,
                               error);
    pb_tracker_enter(tracker, PB_PHASE_MESH);
    if (status == PB_OK)
        status = pb_foci_find(plain, &foci, error);
    for (int most = LAYERS_MAX; status == PB_OK; most /= 3) {
        pb_mesh_release(mesh);
        choose_first_layers(model, plan, most, &foci);
        status = pb_mesh_copy(&plain->mesh, mesh, error);
        if (status == PB_OK && !plan->hermite_first)
            status = pb_grade_foci(&foci, mesh, error);
        if (most == 0 || status != PB_OK || !pb_mesh_limit(model, plan, tracker->run, mesh))
            break;
    }
    pb_foci_release(&foci);
    *singular = plain->singular;
    plain->singular = (pb_singular_points){0};
    pb_solved_free(plain);
    return status;
}

pb_status pb_first_mesh(const pb_model *model, const pb_plan *plan, pb_solved *solved,
                        pb_tracker *tracker, pb_warnings *warnings, pb_error *error)
{
    const pb_scheme *scheme = pb_scheme_of(plan->element);
    pb_mesh triangles = {0};
    pb_status status = pb_first_cells(model, plan, scheme->cut ? &triangles : &solved->mesh,
                                      &solved->singular, tracker, warnings, error);
    if (status == PB_OK && scheme->cut)
        status = scheme->cut(model, plan, &triangles, &solved->mesh, error);
    pb_mesh_release(&triangles);
    return status;
}

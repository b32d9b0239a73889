#include "analysis/plan.h"

#include "analysis/boundary_layers.h"
#include "analysis/plain_rectangle.h"
#include "base/blas.h"
#include "base/spelling.h"
#include "platform/resources.h"

pb_status pb_refuse_element(const char *name, pb_place place, pb_error *error)
{
    pb_spelling spelling = {.word = name};
    for (int i = 0; i < pb_element_count(); i++) {
        pb_spelling_offer(&spelling, pb_element_at(i)->name);
        if (pb_element_at(i)->alias)
            pb_spelling_offer(&spelling, pb_element_at(i)->alias);
    }
    if (spelling.nearest)
        return pb_fail_at(error, PB_BAD_INPUT, place,
                          "unknown element \"%s\"; did you mean \"%s\"?", name, spelling.nearest);
    return pb_fail_at(error, PB_BAD_INPUT, place,
                      "unknown element \"%s\"; `platebend shapes` lists them", name);
}

static const double default_tolerance = 1e-3;
/* In thicknesses. Triangles follow a boundary layer with cells that are small both ways, so along
 * more of it than this the thin rows of quadrilaterals are cheaper. */
static const double longest_layers = 1500;

static bool has_density(const pb_mesh_settings *settings)
{
    return settings->divisions[0] > 0 || settings->size > 0;
}

static const char *default_element(const pb_model *model, const pb_mesh_settings *settings)
{
    bool close = settings->tolerance > 0 && settings->tolerance < 1e-4;
    bool given = has_density(settings) || (model->imported && settings->tolerance == 0);
    if (model->thick)
        return given || pb_layer_length(model) > longest_layers ? "mitc9"
               : close                                          ? "tdnns5"
                                                                : "tdnns4";
    if (has_density(settings))
        return pb_grid_fits(model) ? "hermite12" : "hhj4";
    return close ? "hhj5" : "hhj4";
}

static pb_status refuse_theory(const pb_model *model, const pb_element *element, pb_place place,
                               pb_error *error)
{
    return pb_fail_at(error, PB_BAD_INPUT, place.file ? place : model->plate_place,
                      model->thick
                          ? "element \"%s\" is for thin plates, and this one has theory = "
                            "\"thick\"; use mitc9 or mitc4, or tdnns2 to tdnns5"
                          : "element \"%s\" is for thick plates; set theory = \"thick\" in the "
                            "plate, or use hermite4 to hermite20, rect12, hhj1 to hhj5, dkt or bpt",
                      element->name);
}

static pb_status choose_element(const pb_model *model, const pb_mesh_settings *settings,
                                const pb_element **element, pb_error *error)
{
    bool grid = pb_grid_fits(model);
    *element = pb_element_find(settings->element[0] ? settings->element
                                                    : default_element(model, settings));
    if (!*element)
        return pb_refuse_element(settings->element, settings->element_place, error);
    if ((*element)->thick != model->thick)
        return refuse_theory(model, *element, settings->element_place, error);
    if ((*element)->cell == PB_CELL_RECTANGLE && !grid)
        return pb_fail_at(
            error, PB_BAD_INPUT,
            settings->element_place.file ? settings->element_place : model->plate_place,
            "element \"%s\" is a rectangle, and %s; use a triangle: hhj1 to hhj5, or dkt",
            (*element)->name,
            model->imported
                ? "an imported mesh is not a grid"
                : "this plate has an edge, a wall or a region's border that is not along x or y");
    return PB_OK;
}

/* About how many unknowns each cell adds to the factorised system. */
static double unknowns_per_cell(const pb_element *element)
{
    pb_layout layout = element->layout(element);
    return element->cell == PB_CELL_TRIANGLE ? layout.per_vertex / 2.0 + layout.per_edge * 1.5
                                             : layout.per_vertex + layout.per_edge * 2.0;
}

/* A size that gives so many cells across the plate's mean width. A very long strip gets fewer,
 * since it bends as a beam. */
static double size_for(const pb_model *model, double across)
{
    double perimeter = 0;
    for (int i = 0; i < model->side_count; i++)
        perimeter += pb_curve_length(&model->sides[i].curve);
    double width = fmin(4 * model->area / perimeter, fmin(model->extent.x, model->extent.y));
    double most_cells = 20 * across * across;
    return fmax(width / across, sqrt(model->area / most_cells));
}

/* With no density, a run works to a tolerance, unless its mesh is imported or its element would
 * take millions of unknowns to get there. */
static pb_status choose_tolerance(const pb_model *model, pb_plan *plan, pb_error *error)
{
    const pb_mesh_settings *settings = &plan->mesh.settings;
    const pb_element *element = plan->element;
    plan->free_element = !settings->element[0] && element->cell == PB_CELL_TRIANGLE;
    plan->local = element->cell != PB_CELL_RECTANGLE && !element->needs_regular_mesh;
    plan->tolerance = settings->tolerance;
    if (plan->tolerance == 0 && !has_density(settings) && !model->imported && element->rate >= 3)
        plan->tolerance = default_tolerance;
    if (plan->tolerance > 0 && element->cell == PB_CELL_TRIANGLE && model->thick &&
        pb_layer_length(model) > 100 * longest_layers)
        return pb_fail_at(error, PB_BAD_INPUT, settings->element_place,
                          "element \"%s\" would need millions of cells to follow the boundary "
                          "layers of a plate this thin; name no element, or use thin-plate theory",
                          element->name);
    if (plan->tolerance > 0 && plan->local) /* what is refined; quadrilaterals are cut from them */
        plan->mesh.kind = PB_CELL_TRIANGLE;
    if (plan->tolerance > 0 && (element->rate == 0 || (!plan->local && !pb_grid_fits(model))))
        return pb_fail_at(error, PB_BAD_INPUT, settings->element_place,
                          "element \"%s\" does not converge%s, so it cannot work to a tolerance; "
                          "give a size, or name no element",
                          element->name, element->rate ? " on this plate's irregular mesh" : "");
    return PB_OK;
}

static pb_status choose_density(const pb_model *model, pb_plan *plan, pb_error *error)
{
    pb_mesh_settings *settings = &plan->mesh.settings;
    pb_place place = settings->density_place.file ? settings->density_place : model->plate_place;
    bool given = has_density(settings);
    if (model->imported && given)
        return pb_fail_at(
            error, PB_BAD_INPUT, place,
            "an imported mesh is used as it is given, so it takes no size or divisions");
    if (settings->divisions[0] > 0 && !pb_grid_fits(model))
        return pb_fail_at(error, PB_BAD_INPUT, place,
                          "divisions need a plate whose edges, walls and regions' borders all run "
                          "along x and y; give a size instead");
    if (!model->imported && !given) {
        int rate = plan->element->rate;
        settings->size = size_for(model, plan->tolerance == 0 ? 64
                                         : rate >= 5          ? 4
                                         : rate >= 3          ? 8
                                                              : 16);
        plan->mesh.coarse = plan->tolerance > 0 && plan->local;
        plan->mesh.graded = plan->tolerance > 0 && !plan->local && rate >= 4;
    }
    return PB_OK;
}

/* Nested dissection of an n by n grid whose separators have s unknowns for each cell of their
 * length fills about 7.75 s^2 n^2 (log2 n - 2) entries (George, 1973). A strip fills less than a
 * square. */
static double memory_needed(const pb_model *model, const pb_plan *plan, double cells)
{
    const pb_element *element = plan->element;
    pb_layout layout = element->layout(element);
    double squares = element->cell == PB_CELL_TRIANGLE ? cells / 2 : cells;
    double across = sqrt(squares * fmin(model->extent.x, model->extent.y) /
                         fmax(model->extent.x, model->extent.y));
    if (plan->mesh.settings.divisions[0] > 0)
        across = ldexp(fmin(plan->mesh.settings.divisions[0], plan->mesh.settings.divisions[1]),
                       plan->mesh.halvings);
    double separator = layout.per_vertex * (layout.neighbours ? 2 : 1) + layout.per_edge;
    double entries = 7.75 * separator * separator * squares * fmax(log2(across) - 2, 1);
    double vectors = 6 * model->case_count * cells * (unknowns_per_cell(element) + layout.inner);
    return 1.3 * sizeof(double) * (entries + vectors) + 200 * cells;
}

bool pb_plan_fits_memory(const pb_model *model, const pb_plan *plan, double cells)
{
    return memory_needed(model, plan, cells) <= pb_memory_size();
}

static pb_status check_memory(const pb_model *model, const pb_plan *plan, pb_error *error)
{
    double cells = pb_mesh_estimate_cells(model, &plan->mesh);
    double needed = memory_needed(model, plan, cells);
    if (needed <= pb_memory_size())
        return pb_reserve_blas_buffer(error);
    return pb_fail_at(
        error, PB_BAD_INPUT, plan->mesh.settings.density_place,
        "a mesh of about %.2g cells and %.2g unknowns would need about %.3g GB of memory, "
        "and there is %.3g GB; use a coarser mesh",
        cells, cells * unknowns_per_cell(plan->element), needed / 1e9, pb_memory_size() / 1e9);
}

static const pb_problem *choose_problem(const pb_model *model)
{
    for (int i = 0; i < model->support_count; i++)
        if (model->supports[i].lifts_off)
            return &pb_lift_off;
    return &pb_statics;
}

/* False if Hermite rectangles are not to be tried first. A diagonal asks for triangles, and
 * only their first mesh can be made to fit a limit. */
static bool plan_hermite(const pb_model *model, const pb_run *run, pb_plan *plan)
{
    double tolerance = run->mesh.tolerance > 0 ? run->mesh.tolerance : default_tolerance;
    pb_hermite_grid grid = pb_hermite_grid_for(model, tolerance);
    if (!grid.element || run->no_hermite || run->mesh.element[0] || has_density(&run->mesh) ||
        run->mesh.diagonal != PB_DIAGONAL_UP || run->max_unknowns > 0)
        return false;
    plan->hermite_first = true;
    plan->tolerance = tolerance;
    plan->element = pb_element_find(grid.element);
    plan->mesh.kind = PB_CELL_RECTANGLE;
    plan->mesh.settings.size = grid.size;
    return true;
}

pb_status pb_plan_run(const pb_model *model, const pb_run *run, pb_plan *plan, pb_error *error)
{
    *plan = (pb_plan){.problem = choose_problem(model),
                      .mesh = {.settings = run->mesh, .halvings = run->halvings}};
    if (plan_hermite(model, run, plan))
        return check_memory(model, plan, error);
    pb_status status = choose_element(model, &run->mesh, &plan->element, error);
    if (status != PB_OK)
        return status;
    plan->mesh.kind = plan->element->cell;
    status = choose_tolerance(model, plan, error);
    if (status == PB_OK)
        status = choose_density(model, plan, error);
    return status == PB_OK ? check_memory(model, plan, error) : status;
}

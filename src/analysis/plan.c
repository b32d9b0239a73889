#include "analysis/plan.h"

#include <sys/resource.h>
#include <unistd.h>

#include "base/spelling.h"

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

static pb_status choose_element(const pb_model *model, const pb_mesh_settings *settings,
                                const pb_element **element, pb_error *error)
{
    bool grid = pb_grid_fits(model);
    *element = pb_element_find(settings->element[0] ? settings->element
                               : grid               ? "hermite12"
                                                    : "hhj4");
    if (!*element)
        return pb_refuse_element(settings->element, settings->element_place, error);
    if ((*element)->cell == PB_CELL_RECTANGLE && !grid)
        return pb_fail_at(
            error, PB_BAD_INPUT,
            settings->element_place.file ? settings->element_place : model->plate_place,
            "element \"%s\" is a rectangle, and %s; use a triangle: hhj1 to hhj5, or dkt",
            (*element)->name,
            model->imported ? "an imported mesh is not a grid"
                            : "this plate has edges that are not along x or y");
    return PB_OK;
}

/* About how many unknowns each cell adds to the factorised system. */
static double unknowns_per_cell(const pb_element *element)
{
    pb_layout layout = element->layout(element);
    return element->cell == PB_CELL_TRIANGLE ? layout.per_vertex / 2.0 + layout.per_edge * 1.5
                                             : layout.per_vertex + layout.per_edge * 2.0;
}

/* A size that gives some ten cells of a high-order element across the plate's mean width, and more
 * of a low-order one. A very long strip gets fewer across, since it bends as a beam. */
static double default_size(const pb_model *model, const pb_element *element)
{
    double perimeter = 0;
    for (int i = 0; i < model->side_count; i++)
        perimeter += pb_curve_length(&model->sides[i].curve);
    double width = fmin(4 * model->area / perimeter, fmin(model->extent.x, model->extent.y));
    double across = element->rate >= 5 ? 12 : element->rate >= 3 ? 24 : 64;
    double most_cells = 20 * across * across;
    return fmax(width / across, sqrt(model->area / most_cells));
}

static pb_status choose_density(const pb_model *model, pb_plan *plan, pb_error *error)
{
    pb_mesh_settings *settings = &plan->mesh.settings;
    pb_place place = settings->density_place.file ? settings->density_place : model->plate_place;
    bool given = settings->divisions[0] > 0 || settings->size > 0;
    if (model->imported && given)
        return pb_fail_at(
            error, PB_BAD_INPUT, place,
            "an imported mesh is used as it is given, so it takes no size or divisions");
    if (settings->divisions[0] > 0 && !pb_grid_fits(model))
        return pb_fail_at(
            error, PB_BAD_INPUT, place,
            "divisions need a plate whose edges all run along x and y; give a size instead");
    if (!model->imported && !given) {
        settings->size = default_size(model, plan->element);
        plan->mesh.graded = plan->element->rate >= 4;
    }
    return PB_OK;
}

static double machine_memory(void)
{
    double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        bytes = fmin(bytes, (double)limit.rlim_cur);
    return bytes;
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

static pb_status check_memory(const pb_model *model, const pb_plan *plan, pb_error *error)
{
    double cells = pb_mesh_estimate_cells(model, &plan->mesh);
    double needed = memory_needed(model, plan, cells);
    if (needed <= machine_memory())
        return PB_OK;
    return pb_fail_at(
        error, PB_BAD_INPUT, plan->mesh.settings.density_place,
        "a mesh of about %.2g cells and %.2g unknowns would need about %.3g GB of memory, "
        "and there is %.3g GB; use a coarser mesh",
        cells, cells * unknowns_per_cell(plan->element), needed / 1e9, machine_memory() / 1e9);
}

pb_status pb_plan_run(const pb_model *model, const pb_run *run, pb_plan *plan, pb_error *error)
{
    *plan = (pb_plan){.mesh = {.settings = run->mesh, .halvings = run->halvings}};
    pb_status status = choose_element(model, &run->mesh, &plan->element, error);
    if (status != PB_OK)
        return status;
    plan->mesh.kind = plan->element->cell;
    status = choose_density(model, plan, error);
    return status == PB_OK ? check_memory(model, plan, error) : status;
}

#include "mesh/gmsh/sketch.h"

#include "base/memory.h"

enum {
    /* So many loads act as a spread one, and following each would only multiply the cells. */
    GUIDES_MAX = 1000,
    /* But a mesh that is refined afterwards would need still more, to find each column and each
     * bay's load by itself. */
    COARSE_FOOTPRINTS_MAX = 20000,
    COARSE_AREAS_MAX = 4000,
};

static void add_item(pb_sketch *sketch, pb_curve curve, int side, pb_need need)
{
    pb_sketch_item item = {curve, side, need};
    sketch->out_of_memory |=
        !PB_APPEND(sketch->items, sketch->item_count, sketch->item_capacity, item);
}

void pb_sketch_add_spot(pb_sketch *sketch, pb_point at, double size)
{
    sketch->out_of_memory |= !PB_APPEND(sketch->spots, sketch->spot_count, sketch->spot_capacity,
                                        (pb_fine_spot){at, size});
}

bool pb_sketch_leave_out_guides(pb_sketch *sketch)
{
    bool any = false;
    for (int i = 0; i < sketch->item_count; i++)
        if (sketch->items[i].need == PB_GUIDE) {
            sketch->items[i].need = PB_LEFT_OUT;
            any = true;
        }
    return any;
}

static void add_curves(pb_sketch *sketch, const pb_curve *curves, int count, pb_need need)
{
    for (int i = 0; i < count; i++)
        add_item(sketch, curves[i], -1, need);
}

/* Drops the guides from `first` on if there are too many of them. */
static void limit_guides(pb_sketch *sketch, int first, int most)
{
    if (sketch->item_count - first > most)
        sketch->item_count = first;
}

static void add_all_curves(pb_sketch *sketch)
{
    const pb_model *model = sketch->model;
    for (int s = 0; s < model->side_count; s++)
        add_item(sketch, model->sides[s].curve, s, PB_REQUIRED);
    for (int s = 0; s < model->support_count; s++)
        add_curves(sketch, model->supports[s].line.curves, model->supports[s].line.count,
                   PB_REQUIRED);
    for (int r = 0; r < model->region_count; r++)
        add_curves(sketch, model->regions[r].area.curves, model->regions[r].area.count,
                   PB_REQUIRED);

    int first = sketch->item_count;
    for (int s = 0; s < model->support_count; s++)
        add_curves(sketch, model->supports[s].area.curves, model->supports[s].area.count, PB_GUIDE);
    limit_guides(sketch, first, sketch->coarse ? COARSE_FOOTPRINTS_MAX : GUIDES_MAX);
    first = sketch->item_count;
    for (int l = 0; l < model->load_count; l++) {
        const pb_load *load = &model->loads[l];
        add_curves(sketch, load->area.curves, load->area.count, PB_GUIDE);
        add_curves(sketch, load->line.curves, load->line.count, PB_GUIDE);
    }
    limit_guides(sketch, first, sketch->coarse ? COARSE_AREAS_MAX : GUIDES_MAX);
}

static void add_all_points(pb_sketch *sketch)
{
    const pb_model *model = sketch->model;
    for (int s = 0; s < model->support_count; s++)
        if (model->supports[s].seat == PB_ON_POINT)
            add_item(sketch, pb_curve_line(model->supports[s].at, model->supports[s].at), -1,
                     PB_REQUIRED);
    int first = sketch->item_count;
    for (int l = 0; l < model->load_count; l++)
        if (model->loads[l].type == PB_LOAD_POINT)
            add_item(sketch, pb_curve_line(model->loads[l].at, model->loads[l].at), -1, PB_GUIDE);
    limit_guides(sketch, first, GUIDES_MAX);
}

pb_status pb_sketch_model(const pb_model *model, const pb_mesh_request *request, pb_sketch *sketch,
                          pb_error *error)
{
    *sketch = (pb_sketch){
        .model = model,
        .coarse = request->coarse,
        .size = fmin(request->settings.size, fmax(model->extent.x, model->extent.y)),
    };
    add_all_curves(sketch);
    sketch->curve_count = sketch->item_count;
    add_all_points(sketch);
    /* A coarse mesh is for an element of high degree, and is refined where that is not enough. So
     * its cells may be longer, and grow faster unless some are curved and might then fold. */
    bool steep = sketch->coarse;
    for (int i = 0; i < sketch->curve_count; i++)
        steep = steep && sketch->items[i].curve.kind == PB_CURVE_LINE;
    sketch->slope = steep ? 0.8 : 0.5;
    sketch->length_to_gap = sketch->coarse ? 3 : 1.5;
    if (sketch->out_of_memory)
        return pb_out_of_memory(error);
    return PB_OK;
}

void pb_sketch_release(pb_sketch *sketch)
{
    free(sketch->items);
    free(sketch->spots);
    *sketch = (pb_sketch){0};
}

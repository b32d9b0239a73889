/* A rim is searched cell by cell. The field is smooth within each, and an extreme often lies just
 * where the rim meets an edge, a wall or a region's border, which is where one of its arcs ends. */
#include "results/extremes/rims.h"

#include <stdlib.h>

#include "base/order.h"
#include "results/reader.h"

enum {
    SAMPLES = 5, /* on an arc of at most `widest_arc` */
    ZOOMS = 14,
    BISECTIONS = 44,
};

static const double widest_arc = M_PI / 5;
/* How far a peak may rise above an arc's samples, as a share of their range. */
static const double allowance = 0.3;

typedef struct {
    pb_reader *reader;
    pb_field *field; /* the reader's */
    const pb_singular_points *singular;
    const pb_singular_point *point;
    double radius;
    pb_result *results;
} rim;

typedef struct {
    double from, to;
    bool hemmed; /* another point's disc hides some of its samples */
    int lane;    /* of the reader's values, which are its samples */
} arc;

static pb_point rim_at(const rim *work, double angle)
{
    return pb_add(work->point->at, pb_scale(work->radius, pb_direction(angle)));
}

/* In the cell that was entered. */
static double read_rim(const rim *work, int state, pb_quantity quantity, pb_point at)
{
    pb_point local = pb_field_local(work->field, at);
    pb_bending bending = pb_field_at(work->field, state, local, pb_depth_of(quantity));
    pb_values values;
    pb_field_report(work->field, work->field->cell, local, &bending, &values);
    return values.of[quantity];
}

static double sample_of(const rim *work, const arc *piece, int index, pb_quantity quantity)
{
    return work->reader->values[index].of[quantity][piece->lane];
}

/* Closes in on the top from the best sample. The heights of a minimum are negated. */
static pb_extreme zoom(const rim *work, const arc *piece, int state, pb_quantity quantity,
                       double sign, int best)
{
    double step = (piece->to - piece->from) / (SAMPLES - 1);
    double angle = piece->from + best * step,
           height = sign * sample_of(work, piece, best, quantity);
    /* Where two rims cross, the top is a corner and is found only as fast as the step shrinks. */
    for (int i = 0; i < (piece->hemmed ? 2 * ZOOMS : ZOOMS); i++) {
        step /= 2;
        for (int way = -1; way <= 1; way += 2) {
            double tried = angle + way * step;
            if (tried < piece->from || tried > piece->to)
                continue;
            pb_point at = rim_at(work, tried);
            double found = sign * read_rim(work, state, quantity, at);
            if (found > height &&
                !(pb_excluded_quantities(work->singular, at, 0, state) >> quantity & 1U)) {
                height = found;
                angle = tried;
                break;
            }
        }
    }
    return (pb_extreme){.value = sign * height + 0, .at = rim_at(work, angle)};
}

static void offer_arc(const rim *work, const arc *piece, int state, pb_quantity quantity,
                      double sign)
{
    pb_range *range = &work->results[state].clear[quantity];
    pb_extreme *known = sign > 0 ? &range->max : &range->min;
    double low = INFINITY, high = -INFINITY;
    int best = -1;
    for (int i = 0; i < SAMPLES; i++) {
        double height = sign * sample_of(work, piece, i, quantity);
        low = fmin(low, height);
        best = height > high ? i : best;
        high = fmax(high, height);
    }
    double rise = piece->hemmed ? high - low + allowance * fabs(high) : allowance * (high - low);
    bool at_floor = pb_is_floor(quantity, sign) && known->value == 0;
    if (best < 0 || at_floor || high + rise <= sign * known->value)
        return;
    pb_extreme found = zoom(work, piece, state, quantity, sign, best);
    if (!(sign * found.value <= sign * known->value))
        *known = found;
}

static void search_arc(const rim *work, double from, double to)
{
    arc piece = {.from = from, .to = to};
    pb_point at[SAMPLES], local[SAMPLES];
    bool may_be_hemmed = false;
    for (int i = 0; i < SAMPLES; i++) {
        at[i] = rim_at(work, from + (to - from) * i / (SAMPLES - 1));
        local[i] = pb_field_local(work->field, at[i]);
        may_be_hemmed |= pb_excluded_quantities(work->singular, at[i], 0, PB_ANY_STATE) != 0;
    }
    pb_reader_aim(work->reader, SAMPLES, local);
    const double *clearances = work->singular->clearances[work->point - work->singular->points];
    for (int state = 0, group = -1; state < work->field->solution->state_count; state++) {
        if (!pb_singular_applies(work->singular, work->point, state))
            continue;
        if (group != state / PB_LANES) {
            group = state / PB_LANES;
            pb_lane_pairs pairs = pb_state_group(work->field, work->field->cell, group);
            pb_read(work->reader, &pairs);
        }
        piece.lane = state % PB_LANES;
        piece.hemmed = false;
        for (int i = 0; may_be_hemmed && i < SAMPLES; i++)
            piece.hemmed |= pb_reader_hide(work->reader, i, piece.lane,
                                           pb_excluded_quantities(work->singular, at[i], 0, state));
        for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++)
            for (int sign = -1; sign <= 1 && clearances[quantity] > work->radius / 2; sign += 2)
                offer_arc(work, &piece, state, quantity, sign);
    }
}

static bool is_inside(const rim *work, const pb_curve *edge, double t)
{
    return pb_distance(pb_curve_at(edge, t), work->point->at) < work->radius;
}

/* Adds the angles at which an edge crosses the rim, once on each side of its nearest point. */
static int add_crossings(const rim *work, const pb_curve *edge, double *angles, int count)
{
    double nearest = pb_curve_nearest(edge, work->point->at);
    for (int end = 0; end < 2 && is_inside(work, edge, nearest); end++) {
        double inside = nearest, outside = end;
        if (is_inside(work, edge, outside))
            continue;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (inside + outside) / 2;
            *(is_inside(work, edge, middle) ? &inside : &outside) = middle;
        }
        pb_point arm = pb_subtract(pb_curve_at(edge, outside), work->point->at);
        angles[count++] = atan2(arm.y, arm.x);
    }
    return count;
}

static void search_cell(void *context, int cell)
{
    const rim *work = context;
    const pb_mesh *mesh = work->field->space->mesh;
    double angles[2 * 4 + 1] = {0};
    int count = 0;
    for (int k = 0; k < mesh->corners; k++) {
        pb_curve edge = pb_mesh_cell_curve(mesh, cell, k);
        count = add_crossings(work, &edge, angles, count);
    }
    qsort(angles, (size_t)count, sizeof *angles, pb_order_doubles);
    count = count ? count : 1; /* the whole rim may lie in the cell */
    angles[count] = angles[0] + 2 * M_PI;
    for (int i = 0; i < count; i++) {
        double sweep = angles[i + 1] - angles[i];
        if (pb_mesh_cell_distance(mesh, cell, rim_at(work, angles[i] + sweep / 2)) > 0)
            continue;
        pb_field_enter(work->field, cell);
        int parts = (int)ceil(sweep / widest_arc);
        for (int k = 0; k < parts; k++)
            search_arc(work, angles[i] + sweep * k / parts, angles[i] + sweep * (k + 1) / parts);
    }
}

static void search_rim(rim work, double radius)
{
    work.radius = radius * (1 + 1e-9);
    pb_mesh_visit_box(work.field->space->mesh, pb_box_around(work.point->at, work.radius),
                      search_cell, &work);
}

pb_status pb_search_rims(pb_solved *solved, pb_result *results, pb_error *error)
{
    pb_reader reader;
    bool opened = pb_reader_open(&solved->field, SAMPLES, &reader);
    const pb_singular_points *singular = &solved->singular;
    for (int i = 0; opened && i < singular->count; i++) {
        rim work = {&reader, &reader.field, singular, &singular->points[i], 0, results};
        double of_shears = pb_clearance(singular->model, work.point, PB_QX);
        double of_moments = pb_clearance(singular->model, work.point, PB_MX);
        search_rim(work, of_shears);
        if (of_moments > 0 && of_moments < of_shears)
            search_rim(work, of_moments);
    }
    pb_reader_close(&reader);
    return opened ? PB_OK : pb_out_of_memory(error);
}

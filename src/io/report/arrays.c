#include "io/report/arrays.h"

#include <stdint.h>
#include <string.h>

#include "io/markup.h"

enum {
    MOST_POINTS = 150000, /* so that a page stays quick */
    FEWEST_POINTS = 1500,
    MOST_LINES = 120000,
    MOST_STATIONS = 1500,
    MOST_LINE_FORCES = 100000,
    STATION_NUMBERS = 6, /* before its forces */
    CURVE_PIECES = 4,
    LINE_BYTES = 8,
    PLACE_BYTES = 8 + 14, /* of a point, with its share of the patches at most */
};

static void add_word(pb_base64 *out, uint32_t word, size_t size)
{
    const uint8_t bytes[] = {(uint8_t)word, (uint8_t)(word >> 8), (uint8_t)(word >> 16),
                             (uint8_t)(word >> 24)};
    pb_base64_add(out, bytes, size);
}

static void add_float(pb_base64 *out, float value)
{
    uint32_t word;
    memcpy(&word, &value, sizeof word);
    add_word(out, word, sizeof word);
}

/* Linear up to the mean size and logarithmic beyond, so that a peak costs the rest few digits. */
static void add_field(pb_base64 *out, const float *values, int count)
{
    double mean = 0, peak = 0;
    for (int i = 0; i < count; i++) {
        double size = isfinite(values[i]) ? fabsf(values[i]) : 0;
        mean += size / count;
        peak = fmax(peak, size);
    }
    float knee = (float)mean, step = knee > 0 ? (float)(asinh(peak / knee) / (INT16_MAX - 1)) : 0;
    add_float(out, knee);
    add_float(out, step);
    for (int i = 0; i < count; i++) {
        bool known = step > 0 && isfinite(values[i]);
        add_word(out, (uint32_t)(known ? lround(asinh((double)values[i] / knee) / step) : 0), 2);
    }
}

static int pieces_of(const pb_solved *solved, const pb_edge *edge)
{
    const pb_point *nodes = solved->mesh.nodes;
    double length = pb_distance(nodes[edge->nodes[0]], nodes[edge->nodes[1]]);
    if (edge->side >= 0 || length < pb_length(solved->space.model->extent) / UINT16_MAX)
        return 0;
    return edge->curve < 0 ? 1 : CURVE_PIECES;
}

static void add_place(pb_base64 *out, pb_point at, pb_point extent)
{
    add_word(out, (uint32_t)lround(UINT16_MAX * fmin(fmax(at.x / extent.x, 0), 1)), 2);
    add_word(out, (uint32_t)lround(UINT16_MAX * fmin(fmax(at.y / extent.y, 0), 1)), 2);
}

static void add_mesh(pb_base64 *out, const pb_solved *solved)
{
    const pb_mesh *mesh = &solved->mesh;
    for (int i = 0; i < mesh->edge_count; i++) {
        const pb_edge *edge = &mesh->edges[i];
        pb_curve curve = edge->curve >= 0 ? mesh->curves[edge->curve]
                                          : pb_curve_line(mesh->nodes[edge->nodes[0]],
                                                          mesh->nodes[edge->nodes[1]]);
        int pieces = pieces_of(solved, edge);
        for (int k = 0; k < pieces; k++)
            for (int end = k; end <= k + 1; end++)
                add_place(out, pb_curve_at(&curve, (double)end / pieces),
                          solved->space.model->extent);
    }
}

static void add_reactions(pb_base64 *out, const pb_line_reactions *reactions, int states)
{
    for (int i = 0; i < reactions->count; i++) {
        const pb_station *station = &reactions->stations[i];
        const double numbers[STATION_NUMBERS] = {station->at.x,     station->at.y,
                                                 station->normal.x, station->normal.y,
                                                 station->support,  station->joined};
        for (int k = 0; k < STATION_NUMBERS; k++)
            add_float(out, (float)numbers[k]);
        for (int state = 0; state < states; state++)
            add_float(out, (float)reactions->forces[(long)i * states + state]);
    }
}

void pb_report_arrays_write(const void *arrays, FILE *stream)
{
    const pb_report_arrays *from = arrays;
    const pb_patches *patches = &from->patches;
    pb_base64 out = {.stream = stream};
    for (int i = 0; i < patches->point_count; i++) {
        add_float(&out, (float)patches->points[i].x);
        add_float(&out, (float)patches->points[i].y);
    }
    for (int i = 0; i < patches->patch_count; i++) {
        for (int k = 0; k < 6; k++)
            add_word(&out, (uint32_t)patches->patches[i].points[k], 4);
        add_word(&out, (uint32_t)patches->patches[i].zone, 4);
    }
    for (int state = 0; state < from->states; state++)
        for (int field = 0; field < PB_PATCH_FIELDS; field++)
            add_field(&out, pb_patch_values(patches, state, field), patches->point_count);
    add_reactions(&out, &from->reactions, from->solved->solution.state_count);
    if (from->lines > 0)
        add_mesh(&out, from->solved);
    pb_base64_end(&out);
}

/* The page adds up the cases itself, unless lift-off forbids that. */
static int states_to_store(const pb_results *results)
{
    const pb_model *model = results->solved->space.model;
    for (int i = 0; i < model->support_count; i++)
        if (model->supports[i].lifts_off)
            return results->state_count;
    return model->case_count;
}

static int lines_to_store(const pb_solved *solved)
{
    long lines = 0;
    for (int i = 0; i < solved->mesh.edge_count; i++)
        lines += pieces_of(solved, &solved->mesh.edges[i]);
    return lines <= MOST_LINES ? (int)lines : 0;
}

pb_status pb_report_arrays_build(const pb_results *results, double room, pb_report_arrays *arrays,
                                 pb_error *error)
{
    *arrays = (pb_report_arrays){.solved = results->solved,
                                 .states = states_to_store(results),
                                 .lines = lines_to_store(results->solved)};
    double states = results->state_count;
    int stations = (int)fmin(MOST_STATIONS, 1 + MOST_LINE_FORCES / states);
    pb_status status = pb_line_reactions_find(results->solved, stations, &arrays->reactions, error);
    if (status != PB_OK)
        return status;
    double bytes = room * 3 / 4 - (double)arrays->lines * LINE_BYTES -
                   arrays->reactions.count * (STATION_NUMBERS + states) * sizeof(float);
    double points = bytes / (PLACE_BYTES + 2.0 * PB_PATCH_FIELDS * arrays->states);
    return pb_patches_build(results->solved, arrays->states,
                            (int)fmin(fmax(points, FEWEST_POINTS), MOST_POINTS), &arrays->patches,
                            error);
}

void pb_report_arrays_release(pb_report_arrays *arrays)
{
    pb_patches_release(&arrays->patches);
    pb_line_reactions_release(&arrays->reactions);
}

#include "io/noise.h"

/* Shear forces are one derivative past the moments, and that much noisier on small cells. */
static const double SHEAR_GROWTH = 100;

/* Singular values are left out: they measure the mesh, and would hide real ones. */
static double largest(const pb_result *result, int quantity)
{
    const pb_range *range = &result->extremes[quantity];
    double size = fmax(range->min.singular ? 0 : fabs(range->min.value),
                       range->max.singular ? 0 : fabs(range->max.value));
    for (int i = 0; i < result->probe_count; i++)
        if (!result->probes[i].singular[quantity])
            size = fmax(size, fabs(result->probes[i].values.of[quantity]));
    return size;
}

/* Quantities are of one kind if they have one unit and come from the same derivatives. */
static double largest_of_kind(const pb_result *result, int quantity)
{
    double size = 0;
    for (int other = 0; other < PB_QUANTITIES; other++)
        if (pb_quantities[other].force_power == pb_quantities[quantity].force_power &&
            pb_quantities[other].length_power == pb_quantities[quantity].length_power &&
            pb_quantities[other].depth == pb_quantities[quantity].depth)
            size = fmax(size, largest(result, other));
    return size;
}

static double largest_force(const pb_result *result)
{
    double size = fabs(result->load);
    for (int i = 0; i < result->support_count; i++)
        size = fmax(size, fabs(result->supports[i].force));
    for (int i = 0; i < result->corner_count; i++)
        size = fmax(size, fabs(result->corners[i].force));
    return size;
}

/* A plate may move without bending, or carry moments without moving. What should be zero is then
 * all round-off, and only the other kind gives its scale. */
static void cover_round_off(const pb_model *model, const pb_result *result, pb_noise *noise)
{
    const double share = 1e-10;
    double thickness = model->thickness;
    double rigidity = model->material.young * pow(thickness, 3) / 12;
    double length = fmax(model->extent.x, model->extent.y);
    double width = fmin(model->extent.x, model->extent.y);
    double w = largest_of_kind(result, PB_W), moment = largest_of_kind(result, PB_MX);
    double least_w = share * moment * width * width / rigidity;
    double least_moment = share * rigidity * w / (length * length);
    double least_slope = fmax(share * w / length, least_w / width);
    if (w < least_w)
        noise->of[PB_W] = least_w;
    if (largest_of_kind(result, PB_WX) < least_slope)
        noise->of[PB_WX] = noise->of[PB_WY] = least_slope;
    for (int k = 0; moment < least_moment && k < PB_QUANTITIES; k++)
        if (pb_quantities[k].depth == PB_CURVATURES)
            noise->of[k] = least_moment * (k == PB_STRESS ? 6 / (thickness * thickness) : 1);
}

pb_noise pb_noise_of(const pb_model *model, const pb_result *result)
{
    pb_noise noise;
    for (int quantity = 0; quantity < PB_QUANTITIES; quantity++)
        noise.of[quantity] = PB_NOISE_SHARE * largest_of_kind(result, quantity);
    cover_round_off(model, result, &noise);

    /* In pure bending every shear force and reaction is noise, so the moments give their scale. */
    double length = fmax(model->extent.x, model->extent.y);
    noise.of[PB_QX] = noise.of[PB_QY] =
        fmax(noise.of[PB_QX], SHEAR_GROWTH * noise.of[PB_MX] / length);
    noise.force = fmax(PB_NOISE_SHARE * largest_force(result), noise.of[PB_MX]);
    return noise;
}

pb_noise pb_noise_of_combinations(const pb_model *model, const pb_results *results)
{
    pb_noise noise = {0};
    for (int i = 0; i < results->combination_count; i++) {
        pb_noise own = pb_noise_of(model, &results->cases[results->case_count + i]);
        for (int quantity = 0; quantity < PB_QUANTITIES; quantity++)
            noise.of[quantity] = fmax(noise.of[quantity], own.of[quantity]);
        noise.force = fmax(noise.force, own.force);
    }
    return noise;
}

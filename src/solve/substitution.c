#include "solve/substitution.h"

#include <string.h>

#include "base/dense.h"
#include "base/memory.h"
#include "base/parallel.h"

enum {
    VECTORS_MAX = 32, /* that go through the factor together */
    ONE_BUNDLE_MAX = 12,
};

typedef struct {
    const pb_factor_view *factor;
    const pb_vectors *right;
    pb_vectors *sum;
    double *energies;
    int bundle_size, most_rows;
    double operations; /* of a sweep through one half */
} substitution;

static bool halves_forward(void *halves, pb_part part)
{
    for (int i = part.first; i < part.end; i++)
        pb_sweep_forward(&((const pb_bundle *)halves)[i]);
    return true;
}

static bool halves_back(void *halves, pb_part part)
{
    for (int i = part.first; i < part.end; i++)
        pb_sweep_back(&((const pb_bundle *)halves)[i]);
    return true;
}

static double *values_at(const pb_bundle *vectors, int unknown)
{
    return &vectors->values[(size_t)unknown * (size_t)vectors->count];
}

/* The cut's right sides and answers stand at the end of the second half. */
static void sweep(const substitution *job, pb_bundle halves[2])
{
    pb_bundle cut = {&job->factor->cut, halves[1].count,
                     values_at(&halves[1], halves[1].factor->own), halves[1].front};
    double *copy = values_at(&halves[0], halves[0].factor->own);
    int length = cut.factor->size * cut.count;
    int parts = halves[1].factor->size > 0 ? 2 : 1;

    memset(copy, 0, (size_t)length * sizeof *copy);
    pb_share(parts, job->operations, halves_forward, halves);
    pb_axpy(length, 1, copy, cut.values);
    pb_sweep_forward(&cut);
    pb_sweep_back(&cut);
    memcpy(copy, cut.values, (size_t)length * sizeof *copy);
    pb_share(parts, job->operations, halves_back, halves);
}

/* The unknown that is eliminated at this step, and its values. Only a factor in one piece has an
 * order of its own. */
static int64_t unknown_at(const pb_bundle halves[2], int step, double **values)
{
    const pb_supernodes *first = halves[0].factor;
    if (step >= first->own) {
        *values = values_at(&halves[1], step - first->own);
        return step;
    }
    *values = values_at(&halves[0], step);
    return pb_index_at(first, first->order, step);
}

static void solve_bundle(const substitution *job, int first, pb_bundle halves[2])
{
    int size = halves[0].factor->own + halves[1].factor->size;
    int count =
        job->right->count - first < job->bundle_size ? job->right->count - first : job->bundle_size;
    halves[0].count = halves[1].count = count == 1 ? 1 : PB_LANES * pb_lane_groups(count);
    double *values = NULL;
    for (int step = 0; step < size; step++) {
        int64_t unknown = unknown_at(halves, step, &values);
        for (int k = 0; k < halves[0].count; k++)
            values[k] = k < count ? pb_vector(job->right, first + k)[unknown] : 0;
    }
    sweep(job, halves);
    double energies[VECTORS_MAX] = {0};
    for (int step = 0; step < size; step++) {
        int64_t unknown = unknown_at(halves, step, &values);
        for (int k = 0; k < count; k++) {
            energies[k] += values[k] * pb_vector(job->right, first + k)[unknown];
            pb_vector(job->sum, first + k)[unknown] += values[k];
        }
    }
    memcpy(&job->energies[first], energies, (size_t)count * sizeof *energies);
}

static bool solve_bundles(void *context, pb_part bundles)
{
    const substitution *job = context;
    pb_bundle halves[2];
    bool allocated = true;
    for (int k = 0; k < 2; k++) {
        const pb_supernodes *half = &job->factor->halves[k];
        halves[k] = (pb_bundle){
            .factor = half,
            .values = PB_NEW(double, (size_t)half->size *(size_t)job->bundle_size),
            .front = PB_NEW(double, job->most_rows * job->bundle_size),
        };
        allocated = allocated && halves[k].values && halves[k].front;
    }
    for (int i = bundles.first; allocated && i < bundles.end; i++)
        solve_bundle(job, i * job->bundle_size, halves);
    for (int k = 0; k < 2; k++) {
        free(halves[k].values);
        free(halves[k].front);
    }
    return allocated;
}

bool pb_substitute(const pb_factor_view *factor, const pb_vectors *right, pb_vectors *sum,
                   double *energies)
{
    /* One bundle, whose halves share the work, or an even number. */
    int pairs = (right->count + 2 * VECTORS_MAX - 1) / (2 * VECTORS_MAX);
    int each = right->count <= ONE_BUNDLE_MAX ? right->count
                                              : (right->count + 2 * pairs - 1) / (2 * pairs);
    int size = each == 1 ? 1 : PB_LANES * pb_lane_groups(each);
    const pb_supernodes *first = &factor->halves[0];
    substitution job = {
        .factor = factor,
        .right = right,
        .sum = sum,
        .bundle_size = size,
        .most_rows = factor->cut.size,
        .operations = 4.0 * size * (double)pb_index_at(first, first->first_value, first->count),
    };
    job.energies = energies;
    for (int k = 0; k < 2; k++) {
        int rows = pb_most_rows(&factor->halves[k]);
        job.most_rows = rows > job.most_rows ? rows : job.most_rows;
    }
    return pb_share((right->count + size - 1) / size, 2 * job.operations, solve_bundles, &job);
}

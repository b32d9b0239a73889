#include "results/extremes/candidates.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "results/extremes/slope_bound.h"
#include "results/sampling/lattice.h"

enum {
    LATTICE_MAX = 12 * 12,
    SCOUT_STRIDE = 31, /* a prime, so that it does not follow a grid's rows */
};

typedef struct {
    int gaps, count;
    double allowance; /* how far a peak may rise above the samples, as a share of their range */
    pb_point at[LATTICE_MAX];
} sample_points;

/* One for each part of the mesh. */
typedef struct {
    pb_reader reader;
    const sample_points *points;
    pb_candidates *lists;
    double *to_beat; /* for each list, the best height that is known here or from other cells */
    pb_lane_pairs pairs;
    int filled; /* of the lanes */
} sampler;

int pb_lattice_gaps(const pb_element *element)
{
    if (element->degree == 1 && element->curvature_degree == 1) /* its slopes are quadratic */
        return 2;
    return element->degree > element->curvature_degree ? element->degree
                                                       : element->curvature_degree;
}

static void make_lattice(const pb_element *element, sample_points *points)
{
    int gaps = points->gaps = pb_lattice_gaps(element);
    /* A parabola that spans the cell's range peaks at most range / gaps^2 above the lattice. */
    points->allowance = gaps == 1 ? 0 : 2.0 / (gaps * gaps);
    pb_lattice lattice = {element->cell == PB_CELL_TRIANGLE ? 3 : 4, gaps};
    for (; points->count < pb_lattice_size(lattice); points->count++)
        points->at[points->count] = pb_lattice_local(lattice, points->count);
}

static void offer(pb_candidates *list, pb_candidate offered)
{
    if (!list->count || offered.best.height > list->leader.best.height)
        list->leader = offered;
    else if (offered.bound <= list->leader.best.height ||
             (list->count == PB_CANDIDATES && offered.bound <= list->items[list->count - 1].bound))
        return;
    int at = list->count < PB_CANDIDATES ? list->count++ : PB_CANDIDATES - 1;
    for (; at > 0 && list->items[at - 1].bound < offered.bound; at--)
        list->items[at] = list->items[at - 1];
    list->items[at] = offered;
}

static void offer_pair(sampler *work, int lane, pb_quantity quantity, double sign, double height,
                       double margin)
{
    const pb_reader *reader = &work->reader;
    pb_candidate offered = {height + margin, {height, {0, 0}}, work->pairs.cell[lane]};
    if (quantity == PB_W && pb_slopes_can_bound(reader->field.space->element)) {
        pb_slope_bound by_slopes = pb_bound_by_slopes(reader, work->points->gaps, lane, sign);
        offered.bound = fmin(offered.bound, by_slopes.bound);
        offered.best = by_slopes.start;
    } else {
        offered.best.at = reader->local[pb_reader_find(reader, quantity, lane, sign * height)];
    }
    int list = work->pairs.state[lane] * PB_STATE_LISTS + 2 * (int)quantity + (sign > 0);
    offer(&work->lists[list], offered);
    work->to_beat[list] = fmax(work->to_beat[list], offered.best.height);
}

static void sample_pairs(sampler *work)
{
    pb_lane_pairs *pairs = &work->pairs;
    for (int lane = work->filled; lane < PB_LANES; lane++) {
        pairs->cell[lane] = pairs->cell[lane - 1];
        pairs->state[lane] = pairs->state[lane - 1];
    }
    pb_read(&work->reader, pairs);
    if (work->reader.field.discs)
        pb_reader_exclude(&work->reader, pairs, work->reader.field.discs);
    pb_lane_ranges ranges;
    pb_reader_ranges(&work->reader, &ranges);
    for (int lane = 0; lane < work->filled; lane++) {
        const double *to_beat = &work->to_beat[pairs->state[lane] * PB_STATE_LISTS];
        for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++, to_beat += 2) {
            double least = ranges.low[quantity][lane], most = ranges.high[quantity][lane];
            double margin = work->points->allowance * (most - least);
            if (margin - least > to_beat[0])
                offer_pair(work, lane, quantity, -1, -least, margin);
            if (most + margin > to_beat[1])
                offer_pair(work, lane, quantity, 1, most, margin);
        }
    }
    work->filled = 0;
}

typedef struct {
    const pb_field *field;
    sample_points points;
    const int *cells; /* sorted by set */
    const pb_candidates *scouted;
    pb_candidates *lists[PB_PARTS_MAX];
} survey;

/* The lanes are filled with the states of one cell after another, for as long as those are equal.
 */
static void sample_cells(const survey *job, pb_part part, sampler *work)
{
    const int *set = job->field->system->equal_cells.of_cell;
    pb_reader_aim(&work->reader, job->points.count, job->points.at);
    for (int i = part.first; i < part.end; i++) {
        for (int state = 0; state < job->field->solution->state_count; state++) {
            work->pairs.cell[work->filled] = job->cells[i];
            work->pairs.state[work->filled++] = state;
            if (work->filled == PB_LANES)
                sample_pairs(work);
        }
        if (work->filled > 0 && (i + 1 == part.end || set[job->cells[i + 1]] != set[job->cells[i]]))
            sample_pairs(work);
    }
}

static bool sample_part(void *context, pb_part part)
{
    survey *job = context;
    int lists = job->field->solution->state_count * PB_STATE_LISTS;
    sampler work = {.points = &job->points,
                    .lists = PB_NEW(pb_candidates, lists),
                    .to_beat = PB_NEW(double, lists)};
    job->lists[part.index] = work.lists;
    bool allocated =
        pb_reader_open(job->field, job->points.count, &work.reader) && work.lists && work.to_beat;
    for (int i = 0; allocated && i < lists; i++)
        work.to_beat[i] = job->scouted[i].count ? job->scouted[i].leader.best.height : -INFINITY;
    if (allocated)
        sample_cells(job, part, &work);
    pb_reader_close(&work.reader);
    free(work.to_beat);
    return allocated;
}

static void merge(const pb_candidates *from, pb_candidates *into)
{
    if (from->count)
        offer(into, from->leader);
    for (int i = 0; i < from->count; i++)
        if (from->items[i].cell != from->leader.cell)
            offer(into, from->items[i]);
}

/* Merges the lists of some cells into those found so far. False when memory has run out. */
static bool survey_cells(const pb_field *field, const int *cells, int count, pb_candidates *found)
{
    survey job = {.field = field, .cells = cells, .scouted = found};
    make_lattice(field->space->element, &job.points);
    int states = field->solution->state_count;
    double operations = job.points.count * (states + 2.0) * (100 + 6 * field->basis->count);
    bool done = pb_share(count, operations, sample_part, &job);
    for (int part = 0; part < PB_PARTS_MAX; part++) {
        for (int i = 0; done && job.lists[part] && i < states * PB_STATE_LISTS; i++)
            merge(&job.lists[part][i], &found[i]);
        free(job.lists[part]);
    }
    return done;
}

/* A scattering of cells goes first, so that the others have high marks to beat from the start. */
pb_candidates *pb_find_candidates(const pb_field *field, const bool *among)
{
    const int *sorted = field->system->equal_cells.cells.items;
    int all = field->space->mesh->cell_count;
    int *cells = PB_NEW(int, all);
    pb_candidates *lists = PB_NEW(pb_candidates, field->solution->state_count * PB_STATE_LISTS);
    bool done = cells && lists;
    for (int scouting = 1; done && scouting >= 0; scouting--) {
        int count = 0;
        for (int i = 0; i < all; i++)
            if ((i % SCOUT_STRIDE == SCOUT_STRIDE - 1) == scouting && (!among || among[sorted[i]]))
                cells[count++] = sorted[i];
        done = count == 0 || survey_cells(field, cells, count, lists);
    }
    free(cells);
    if (done)
        return lists;
    free(lists);
    return NULL;
}

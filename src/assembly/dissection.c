/* The cells are cut in two again and again. A site belongs to the smallest piece that has all its
 * cells, and comes after the sites of that piece's halves. */
#include "assembly/dissection.h"

#include "base/memory.h"

enum {
    DEPTH_MAX = 200,
    PIECE_LEAST = 2,  /* cells that are not cut again */
    SHOP_AROUND = 64, /* a piece with more cells tries several cuts in each direction */
};

/* A cell's extent along x and y. */
typedef struct {
    double low[2], high[2];
    int cell;
} extent;

typedef struct {
    int axis;
    double at;
} cut;

/* A piece that is being dissected, and a list of the sites found to be its own. */
typedef struct {
    int first_cell;
    int head, tail;
    int half_end[2]; /* where its halves' sites end in the order */
} piece;

typedef struct {
    int waiting;    /* its cells that have not been visited */
    int first_cell; /* 1 + where the first one stands among the extents */
    int next;       /* in its piece's list */
} site_state;

typedef struct {
    const pb_space *space;
    extent *extents;
    site_state *sites;
    int *order;
    int placed;
    piece pieces[DEPTH_MAX + 1]; /* from the whole plate down */
} dissector;

static double middle_of(const extent *cell, int axis)
{
    return (cell->low[axis] + cell->high[axis]) / 2;
}

/* The cells that a cut crosses, weighed against how evenly it parts the rest. */
static double cost_of(const extent *cells, int count, cut tried)
{
    int crossed = 0;
    int before = 0;
    for (int i = 0; i < count; i++) {
        crossed += (cells[i].low[tried.axis] <= tried.at) & (tried.at < cells[i].high[tried.axis]);
        before += middle_of(&cells[i], tried.axis) < tried.at;
    }
    return before == 0 || before == count ? INFINITY
                                          : (crossed + 0.5) / ((double)before * (count - before));
}

static cut cut_through_mean(const extent *cells, int count, int axis, double *deviation)
{
    double origin = middle_of(cells, axis);
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < count; i++) {
        double offset = middle_of(&cells[i], axis) - origin;
        sum += offset;
        squares += offset * offset;
    }
    double mean = sum / count;
    *deviation = sqrt(fmax(squares / count - mean * mean, 0));
    /* The nudge keeps round-off from parting a row of cells that stands on the mean. */
    return (cut){axis, origin + mean + 1e-6 * *deviation};
}

static cut choose_cut(const extent *cells, int count)
{
    static const double shifts[] = {0, -0.2, 0.2, -0.45, 0.45, -0.75, 0.75};
    cut best = {0, -INFINITY};
    double least = INFINITY;
    for (int axis = 0; axis < 2; axis++) {
        double deviation = 0;
        cut central = cut_through_mean(cells, count, axis, &deviation);
        for (int i = 0; i < (count > SHOP_AROUND ? PB_COUNT(shifts) : 1); i++) {
            cut tried = {axis, central.at + shifts[i] * deviation};
            double cost = cost_of(cells, count, tried);
            best = cost < least ? tried : best;
            least = fmin(cost, least);
        }
    }
    return best;
}

/* Moves the cells before the cut to the front, and returns how many they are. */
static int partition(extent *cells, int count, cut chosen)
{
    int before = 0;
    for (int i = 0; i < count; i++)
        if (middle_of(&cells[i], chosen.axis) < chosen.at) {
            extent moved = cells[i];
            cells[i] = cells[before];
            cells[before++] = moved;
        }
    return before;
}

static void visit_cell(dissector *work, int position, int depth)
{
    int sites[PB_CELL_SITES_MAX];
    int count = pb_space_cell_sites(work->space, work->extents[position].cell, sites);
    for (int k = 0; k < count; k++) {
        site_state *site = &work->sites[sites[k]];
        if (!site->first_cell)
            site->first_cell = position + 1;
        if (--site->waiting > 0)
            continue;
        piece *owner = &work->pieces[depth];
        while (owner->first_cell >= site->first_cell)
            owner--;
        *(owner->head < 0 ? &owner->head : &work->sites[owner->tail].next) = sites[k];
        owner->tail = sites[k];
        site->next = -1;
    }
}

static void dissect(dissector *work, int first, int count, int depth)
{
    work->pieces[depth] = (piece){.first_cell = first, .head = -1, .tail = -1};
    extent *cells = &work->extents[first];
    int before = count > PIECE_LEAST && depth < DEPTH_MAX
                     ? partition(cells, count, choose_cut(cells, count))
                     : 0;
    if (before > 0) {
        dissect(work, first, before, depth + 1);
        work->pieces[depth].half_end[0] = work->placed;
        dissect(work, first + before, count - before, depth + 1);
        work->pieces[depth].half_end[1] = work->placed;
    } else {
        for (int i = 0; i < count; i++)
            visit_cell(work, first + i, depth);
    }
    for (int site = work->pieces[depth].head; site >= 0; site = work->sites[site].next)
        work->order[work->placed++] = site;
}

static extent extent_of(const pb_mesh *mesh, int cell)
{
    extent found = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}, cell};
    for (int k = 0; k < mesh->corners; k++) {
        pb_point node = mesh->nodes[pb_mesh_cell_nodes(mesh, cell)[k]];
        const double along[] = {node.x, node.y};
        for (int axis = 0; axis < 2; axis++) {
            found.low[axis] = along[axis] < found.low[axis] ? along[axis] : found.low[axis];
            found.high[axis] = along[axis] > found.high[axis] ? along[axis] : found.high[axis];
        }
    }
    return found;
}

static void order_sites(dissector *work)
{
    const pb_space *space = work->space;
    for (int cell = 0; cell < space->mesh->cell_count; cell++) {
        work->extents[cell] = extent_of(space->mesh, cell);
        int sites[PB_CELL_SITES_MAX];
        for (int k = pb_space_cell_sites(space, cell, sites) - 1; k >= 0; k--)
            work->sites[sites[k]].waiting++;
    }
    for (int site = 0; site < space->site_count; site++)
        if (work->sites[site].waiting == 0)
            work->order[work->placed++] = site;
    dissect(work, 0, space->mesh->cell_count, 0);
}

int *pb_dissect(const pb_space *space, int *cells, int half_end[2])
{
    dissector work = {
        .space = space,
        .extents = PB_NEW(extent, space->mesh->cell_count),
        .sites = PB_NEW(site_state, space->site_count),
    };
    work.order = work.extents && work.sites ? PB_NEW(int, space->site_count) : NULL;
    if (work.order)
        order_sites(&work);
    for (int i = 0; work.order && i < space->mesh->cell_count; i++)
        cells[i] = work.extents[i].cell;
    half_end[0] = work.pieces[0].half_end[0];
    half_end[1] = work.pieces[0].half_end[1];
    free(work.extents);
    free(work.sites);
    return work.order;
}

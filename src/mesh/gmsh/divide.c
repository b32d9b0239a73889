/* A piece is cut into equal parts, which are halved until they suit their surroundings. A first
 * pass finds the fine spots that the geometry makes; the second also grades toward all spots. */
#include "mesh/gmsh/divide.h"

#include "base/memory.h"

enum {
    SPEED_SAMPLES = 16,    /* along an arc */
    SEARCH_DOUBLINGS = 12, /* of the radius in which a neighbour is sought */
};

/* A length that is a whole number of cells but for round-off gets no extra one. */
static const double COUNT_SLACK = 1e-6;
static const double TURN_MAX = 30.001 * M_PI / 180; /* along one edge */
/* A gap is sought within this share of an edge's length from its middle, and so past its ends too.
 */
static const double GAP_SEARCH = 2.0 / 3;
/* Gaps between curves refine the mesh to this share of its size at most. */
static const double GAP_SIZE_LEAST = 1.0 / 256;
/* An edge bulges across at most this share of the gap beside it. */
static const double BULGE_TO_GAP = 1.0 / 7;
/* An edge may be this much longer than a fine spot asks: halving then errs equally both ways. */
static const double LENIENCE = M_SQRT2;
/* What is shorter than this share of the size is a fine spot. */
static const double FINE = 0.7;
/* Gmsh is not reliable with edges below this share of the plate. */
static const double SHORTEST = 1e-7;

typedef struct {
    pb_graph *graph;
    pb_sketch *sketch;
    pb_draft *draft;
    pb_nearby spots; /* empty in the first pass */
    int *nodes;      /* of the vertices */
    double shortest;
    bool stuck; /* an edge could not be made short enough */
    pb_point stuck_at;
} divider;

static bool turns_too_far(const pb_curve *edge)
{
    return edge->kind != PB_CURVE_LINE &&
           fabs(pb_angle_between(pb_curve_tangent(edge, 0), pb_curve_tangent(edge, 1))) > TURN_MAX;
}

static bool is_crowded(divider *work, const pb_piece *piece, const pb_curve *edge)
{
    pb_graph *graph = work->graph;
    pb_point middle = pb_curve_at(edge, 0.5), chord = pb_subtract(edge->end, edge->start);
    double length = pb_length(chord);
    double bulge = fabs(pb_cross(chord, pb_subtract(middle, edge->start))) / length;
    int count = pb_nearby_find(&graph->nearby, pb_box_at(middle), GAP_SEARCH * length);
    for (int i = 0; i < count; i++) {
        const pb_piece *other = &graph->pieces[graph->nearby.found[i]];
        if (other == piece)
            continue;
        pb_point foot = pb_curve_nearest_point(&other->curve, middle);
        double gap = pb_distance(foot, middle);
        bool outside = piece->side >= 0 && pb_cross(chord, pb_subtract(foot, middle)) < 0;
        bool may_shrink = length > GAP_SIZE_LEAST * work->sketch->size || pb_piece_is_point(other);
        if (bulge > BULGE_TO_GAP * gap)
            return true;
        if (length > work->sketch->length_to_gap * gap && may_shrink && !outside &&
            !pb_pieces_adjoin(piece, other))
            return true;
    }
    return false;
}

static bool is_near_fine_spot(divider *work, const pb_curve *edge)
{
    if (work->spots.count == 0)
        return false;
    pb_point middle = pb_curve_at(edge, 0.5);
    double size = pb_distance(edge->start, edge->end) / LENIENCE;
    int count = pb_nearby_find(&work->spots, pb_box_at(middle), size / work->sketch->slope);
    for (int i = 0; i < count; i++) {
        const pb_fine_spot *spot = &work->sketch->spots[work->spots.found[i]];
        if (spot->size + work->sketch->slope * pb_distance(spot->at, middle) < size)
            return true;
    }
    return false;
}

/* Adds the edges between two parameters, from the node `start`. Returns their last node. */
static int divide_interval(divider *work, const pb_piece *piece, double from, double to, int start)
{
    pb_curve edge = pb_curve_part(&piece->curve, from, to);
    bool too_long = !work->stuck && (turns_too_far(&edge) || is_crowded(work, piece, &edge) ||
                                     is_near_fine_spot(work, &edge));
    if (too_long && pb_distance(edge.start, edge.end) > work->shortest) {
        int middle = divide_interval(work, piece, from, (from + to) / 2, start);
        return divide_interval(work, piece, (from + to) / 2, to, middle);
    }
    if (too_long && edge.kind != PB_CURVE_LINE) {
        work->stuck = true;
        work->stuck_at = edge.start;
    }
    int end = to == 1 ? work->nodes[piece->to] : pb_draft_add_node(work->draft, edge.end);
    pb_draft_add_edge(work->draft, start, end, piece->side, edge);
    return end;
}

static void divide_piece(divider *work, const pb_piece *piece)
{
    const pb_curve *curve = &piece->curve;
    double parts = pb_curve_length(curve) / work->sketch->size;
    if (curve->kind == PB_CURVE_ARC) {
        double fastest = 0; /* an ellipse's parameter does not run evenly */
        for (int i = 0; i <= SPEED_SAMPLES; i++)
            fastest = fmax(fastest, pb_length(pb_curve_tangent(curve, (double)i / SPEED_SAMPLES)));
        parts = fmax(fastest / work->sketch->size, fabs(curve->sweep) / TURN_MAX);
    }
    int count = (int)fmax(1, ceil(parts - COUNT_SLACK));
    for (int i = 0, node = work->nodes[piece->from]; i < count; i++)
        node = divide_interval(work, piece, (double)i / count, (double)(i + 1) / count, node);
}

static void divide_all(divider *work)
{
    const pb_graph *graph = work->graph;
    work->draft->node_count = work->draft->edge_count = 0;
    for (int v = 0; v < graph->vertex_count; v++)
        if (graph->vertices[v].used)
            work->nodes[v] = pb_draft_add_node(work->draft, graph->vertices[v].at);
    for (int p = 0; p < graph->piece_count; p++)
        if (!pb_piece_is_point(&graph->pieces[p]))
            divide_piece(work, &graph->pieces[p]);
}

static void add_spots_at_short_edges(const divider *work)
{
    for (int e = 0; e < work->draft->edge_count; e++) {
        const pb_curve *edge = &work->draft->edges[e].course;
        double length = pb_distance(edge->start, edge->end);
        if (length < FINE * work->sketch->size)
            pb_sketch_add_spot(work->sketch, pb_curve_at(edge, 0.5), length);
    }
}

static void add_spot_if_crowded(const divider *work, int vertex)
{
    pb_graph *graph = work->graph;
    pb_point at = graph->vertices[vertex].at;
    double fine = FINE * work->sketch->size, gap = INFINITY;
    for (int doubling = -SEARCH_DOUBLINGS; doubling <= 0 && gap > ldexp(fine, doubling - 1);
         doubling++) {
        int count = pb_nearby_find(&graph->nearby, pb_box_at(at), ldexp(fine, doubling));
        for (int i = 0; i < count; i++) {
            const pb_piece *other = &graph->pieces[graph->nearby.found[i]];
            if (other->from != vertex && other->to != vertex)
                gap = fmin(gap, pb_curve_distance(&other->curve, at));
        }
    }
    if (work->sketch->length_to_gap * gap < fine)
        pb_sketch_add_spot(work->sketch, at,
                           fmax(work->sketch->length_to_gap * gap, work->shortest));
}

static void add_spots_at_crowded_points(const divider *work)
{
    const pb_graph *graph = work->graph;
    for (int p = 0; p < graph->piece_count; p++)
        if (pb_piece_is_point(&graph->pieces[p]))
            add_spot_if_crowded(work, graph->pieces[p].from);
    for (int v = 0; v < graph->vertex_count; v++)
        if (graph->vertices[v].joint && graph->vertices[v].used)
            add_spot_if_crowded(work, v);
}

/* A small footprint or patch that the mesh cannot follow still needs small cells. */
static void add_spots_at_lost_guides(pb_sketch *sketch)
{
    for (int i = 0; sketch->coarse && i < sketch->curve_count; i++) {
        const pb_curve *curve = &sketch->items[i].curve;
        double length = pb_curve_length(curve);
        if (sketch->items[i].need == PB_LEFT_OUT && length < FINE * sketch->size)
            pb_sketch_add_spot(sketch, pb_curve_at(curve, 0.5),
                               fmax(length / 2, GAP_SIZE_LEAST * sketch->size));
    }
}

static pb_status divide_twice(divider *work, pb_error *error)
{
    pb_sketch *sketch = work->sketch;
    divide_all(work);
    add_spots_at_short_edges(work);
    add_spots_at_crowded_points(work);
    add_spots_at_lost_guides(sketch);
    for (int i = 0; i < sketch->spot_count; i++) {
        sketch->spots[i].size = fmax(sketch->spots[i].size, work->shortest);
        pb_nearby_add(&work->spots, pb_box_at(sketch->spots[i].at));
    }
    pb_status status = pb_nearby_index(&work->spots, error);
    if (status == PB_OK)
        divide_all(work);
    return status;
}

pb_status pb_graph_divide(pb_graph *graph, pb_sketch *sketch, pb_draft *draft, pb_error *error)
{
    const pb_model *model = sketch->model;
    divider work = {
        .graph = graph,
        .sketch = sketch,
        .draft = draft,
        .nodes = PB_NEW(int, graph->vertex_count),
        .shortest = SHORTEST * fmax(model->extent.x, model->extent.y),
    };
    if (!work.nodes)
        return pb_out_of_memory(error);
    pb_status status = divide_twice(&work, error);
    pb_nearby_release(&work.spots);
    free(work.nodes);
    if (status == PB_OK && (draft->out_of_memory || sketch->out_of_memory))
        return pb_out_of_memory(error);
    if (status != PB_OK || !work.stuck)
        return status;
    pb_point at = pb_add(model->origin, work.stuck_at);
    return pb_fail_at(
        error, PB_BAD_INPUT, model->plate_place,
        "the plate narrows to nothing beside a curved edge or border at (%.8g, %.8g), so no "
        "triangle fits; cut off the tip or widen the gap",
        at.x, at.y);
}

/* The searches among singular points, by branch and bound. Thousands of points may lie within reach
 * of one place, so each node of their tree has a summary, from which a search can tell that nothing
 * below it would change its answer. */
#include "results/singular/singular.h"

#include <float.h>

#include "base/memory.h"

/* Load cases are kept as bits. Cases share a bit if there are more than 63, which only makes a
 * search look further. The top bit stands for the points that are singular in every case. */
static const uint64_t every_case = UINT64_C(1) << 63;

/* The points lie within `radius` of the segment from `start` to `start + span`. Round points along
 * a slanting line or an arc, that is far tighter than a box. */
typedef struct {
    pb_point start, span;
    double radius;
} capsule;

typedef struct pb_singular_summary {
    capsule hull;
    double exponent; /* the least */
    bool held;       /* whether any is */
    uint64_t cases;
    double clearance[PB_QUANTITIES];         /* the greatest */
    uint64_t clearance_cases[PB_QUANTITIES]; /* of the points that have a clearance */
} summary;

static uint64_t bit_of(int load_case)
{
    return load_case < 0 ? every_case : UINT64_C(1) << load_case % 63;
}

static double larger(double one, double other)
{
    return one > other ? one : other;
}

static double distance_to_axis(const capsule *hull, pb_point at)
{
    pb_point arm = pb_subtract(at, hull->start);
    double along = pb_dot(arm, hull->span), whole = pb_dot(hull->span, hull->span);
    double share = along <= 0 ? 0 : along >= whole ? 1 : along / whole;
    return pb_distance(arm, pb_scale(share, hull->span));
}

/* Its axis joins the outermost points along the longer side of their box. */
static capsule capsule_round(const pb_singular_points *found, pb_branch branch)
{
    pb_box box = found->tree.boxes[branch.node];
    pb_point size = pb_subtract(box.high, box.low);
    pb_point way = size.x > size.y ? (pb_point){1, 0} : (pb_point){0, 1};
    pb_point low = found->points[found->tree.items[branch.first]].at, high = low;
    for (int i = branch.first; i < branch.end; i++) {
        pb_point at = found->points[found->tree.items[i]].at;
        low = pb_dot(way, at) < pb_dot(way, low) ? at : low;
        high = pb_dot(way, at) > pb_dot(way, high) ? at : high;
    }
    capsule hull = {low, pb_subtract(high, low), 0};
    for (int i = branch.first; i < branch.end; i++)
        hull.radius =
            larger(hull.radius, distance_to_axis(&hull, found->points[found->tree.items[i]].at));
    hull.radius += 32 * DBL_EPSILON * pb_length(size); /* for round-off */
    return hull;
}

static summary summary_of(const pb_singular_points *found, int index)
{
    const pb_singular_point *point = &found->points[index];
    summary own = {.exponent = point->roughness.exponent,
                   .held = point->held,
                   .cases = bit_of(point->load_case)};
    for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++) {
        own.clearance[quantity] = found->clearances[index][quantity];
        own.clearance_cases[quantity] = own.clearance[quantity] > 0 ? own.cases : 0;
    }
    return own;
}

static void merge(summary *whole, const summary *part)
{
    whole->exponent = fmin(whole->exponent, part->exponent);
    whole->held |= part->held;
    whole->cases |= part->cases;
    for (int quantity = 0; quantity < PB_QUANTITIES; quantity++) {
        whole->clearance[quantity] = larger(whole->clearance[quantity], part->clearance[quantity]);
        whole->clearance_cases[quantity] |= part->clearance_cases[quantity];
    }
}

static const summary *summarise(pb_singular_points *found, pb_branch branch)
{
    summary *whole = &found->summaries[branch.node];
    *whole = (summary){.hull = capsule_round(found, branch), .exponent = INFINITY};
    if (pb_branch_is_leaf(branch)) {
        for (int i = branch.first; i < branch.end; i++) {
            summary own = summary_of(found, found->tree.items[i]);
            merge(whole, &own);
        }
    } else {
        for (int which = 0; which < 2; which++)
            merge(whole, summarise(found, pb_branch_child(branch, which)));
    }
    return whole;
}

static void list_state_cases(const pb_model *model, uint64_t *cases)
{
    for (int i = 0; i < model->state_count; i++)
        for (int k = 0; k < model->states[i].factor_count; k++)
            if (model->states[i].factors[k].factor != 0)
                cases[i] |= bit_of(model->states[i].factors[k].load_case);
}

pb_status pb_singular_points_index(pb_singular_points *found, pb_error *error)
{
    pb_box *boxes = PB_NEW(pb_box, found->count);
    found->summaries = PB_NEW(summary, pb_box_tree_nodes(found->count));
    found->state_cases = PB_NEW(uint64_t, found->model->state_count);
    found->clearances = pb_allocate((size_t)found->count, sizeof *found->clearances);
    if (!boxes || !found->clearances || !found->summaries || !found->state_cases) {
        free(boxes);
        return pb_out_of_memory(error);
    }
    for (int i = 0; i < found->count; i++) {
        const pb_singular_point *point = &found->points[i];
        boxes[i] = (pb_box){point->at, point->at};
        found->by_case |= point->load_case >= 0;
        for (pb_quantity quantity = 0; quantity < PB_QUANTITIES; quantity++)
            found->clearances[i][quantity] = pb_clearance(found->model, point, quantity);
    }
    pb_status status = pb_box_tree_build(boxes, found->count, &found->tree, error);
    free(boxes);
    if (status == PB_OK && found->count > 0)
        summarise(found, pb_box_tree_root(&found->tree));
    list_state_cases(found->model, found->state_cases);
    return status;
}

typedef struct query query;

struct query {
    const pb_singular_points *found;
    pb_point at;
    double reach;
    int state;
    /* Whether a node that is at least `distance` away could change the answer. */
    bool (*matters)(const query *asked, int node, double distance);
    void (*offer)(query *asked, const pb_singular_point *point, double distance);
    bool nearest_first; /* otherwise the points are offered in the tree's order */
    bool only_held;

    uint64_t cases; /* of the state */
    const pb_singular_point *roughest;
    double margin;
    unsigned excluded; /* a bit for each quantity */
};

/* No point of the node is nearer. If its box is out of reach, that is all that need be known. */
static double least_distance(const query *asked, int node)
{
    pb_box box = asked->found->tree.boxes[node];
    pb_point at = asked->at;
    pb_point gap = {larger(0, larger(box.low.x - at.x, at.x - box.high.x)),
                    larger(0, larger(box.low.y - at.y, at.y - box.high.y))};
    double to_box = pb_length(gap);
    if (to_box > asked->reach)
        return to_box;
    const capsule *hull = &asked->found->summaries[node].hull;
    return larger(to_box, (1 - 32 * DBL_EPSILON) * distance_to_axis(hull, at) - hull->radius);
}

static void descend(query *asked, pb_branch branch, double distance)
{
    const pb_singular_points *found = asked->found;
    if (distance > asked->reach || !(found->summaries[branch.node].cases & asked->cases) ||
        !asked->matters(asked, branch.node, distance))
        return;
    if (pb_branch_is_leaf(branch)) {
        for (int i = branch.first; i < branch.end; i++) {
            const pb_singular_point *point = &found->points[found->tree.items[i]];
            double own = pb_distance(point->at, asked->at);
            if (own <= asked->reach && pb_singular_applies(found, point, asked->state))
                asked->offer(asked, point, own);
        }
        return;
    }
    pb_branch children[2] = {pb_branch_child(branch, 0), pb_branch_child(branch, 1)};
    double distances[2] = {least_distance(asked, children[0].node),
                           least_distance(asked, children[1].node)};
    int first = asked->nearest_first && distances[1] < distances[0];
    descend(asked, children[first], distances[first]);
    descend(asked, children[!first], distances[!first]);
}

static void search(query *asked)
{
    const pb_singular_points *found = asked->found;
    if (found->tree.count == 0)
        return;
    asked->cases = asked->state == PB_ANY_STATE ? UINT64_MAX : every_case;
    if (asked->state >= 0)
        asked->cases |= found->state_cases[asked->state];
    pb_branch root = pb_box_tree_root(&found->tree);
    descend(asked, root, least_distance(asked, root.node));
}

/* The roughest point */

static bool is_rougher(const query *asked, double exponent)
{
    return !asked->roughest || exponent < asked->roughest->roughness.exponent;
}

static bool may_be_rougher(const query *asked, int node, double distance)
{
    (void)distance;
    return is_rougher(asked, asked->found->summaries[node].exponent);
}

static void keep_rougher(query *asked, const pb_singular_point *point, double distance)
{
    (void)distance;
    if (is_rougher(asked, point->roughness.exponent))
        asked->roughest = point;
}

const pb_singular_point *pb_singular_near(const pb_singular_points *found, pb_point at,
                                          double reach, int state)
{
    query asked = {.found = found,
                   .at = at,
                   .reach = reach,
                   .state = state,
                   .matters = may_be_rougher,
                   .offer = keep_rougher};
    search(&asked);
    return asked.roughest;
}

/* Clearances */

static bool may_exclude_more(const query *asked, int node, double distance)
{
    const summary *below = &asked->found->summaries[node];
    for (int quantity = 0; quantity < PB_QUANTITIES; quantity++)
        if (below->clearance_cases[quantity] & asked->cases &&
            !(asked->excluded >> quantity & 1U) &&
            distance - asked->margin < below->clearance[quantity])
            return true;
    return false;
}

static void add_exclusion(query *asked, const pb_singular_point *point, double distance)
{
    const double *clearance = asked->found->clearances[point - asked->found->points];
    distance = larger(distance - asked->margin, 0);
    for (int quantity = 0; quantity < PB_QUANTITIES; quantity++)
        asked->excluded |= (unsigned)(distance < clearance[quantity]) << quantity;
}

unsigned pb_excluded_quantities(const pb_singular_points *found, pb_point at, double margin,
                                int state)
{
    query asked = {.found = found,
                   .at = at,
                   .reach = found->model->thickness + margin,
                   .state = state,
                   .matters = may_exclude_more,
                   .offer = add_exclusion,
                   .nearest_first = true,
                   .margin = margin};
    search(&asked);
    return asked.excluded;
}

bool pb_exclude_values(const pb_singular_points *found, pb_point at, int state, pb_values *values)
{
    unsigned excluded = pb_excluded_quantities(found, at, 0, state);
    for (int quantity = 0; excluded && quantity < PB_QUANTITIES; quantity++)
        if (excluded >> quantity & 1U)
            values->of[quantity] = NAN;
    return excluded;
}

/* The nearest other point */

static bool is_elsewhere(const query *asked, double distance)
{
    return distance > PB_MESH_REACH * asked->found->model->tolerance;
}

static bool may_be_nearer(const query *asked, int node, double distance)
{
    pb_box box = asked->found->tree.boxes[node];
    pb_point at = asked->at;
    pb_point farthest = {larger(at.x - box.low.x, box.high.x - at.x),
                         larger(at.y - box.low.y, box.high.y - at.y)};
    return distance < asked->reach && is_elsewhere(asked, pb_length(farthest)) &&
           (asked->found->summaries[node].held || !asked->only_held);
}

static void shorten_reach(query *asked, const pb_singular_point *point, double distance)
{
    if (is_elsewhere(asked, distance) && (point->held || !asked->only_held))
        asked->reach = distance;
}

double pb_singular_room(const pb_singular_points *found, pb_point at, double most, bool held)
{
    query asked = {.found = found,
                   .at = at,
                   .reach = 2 * most,
                   .state = -1,
                   .matters = may_be_nearer,
                   .offer = shorten_reach,
                   .nearest_first = true,
                   .only_held = held};
    search(&asked);
    return asked.reach / 2;
}

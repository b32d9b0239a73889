/* From a physical curve inside the plate to the points of a wall. */
#include "model/imported_sides.h"

#include "base/memory.h"

/* A mesh edge, seen from one of its ends. */
typedef struct {
    int from, to;
} step;

typedef struct {
    const pb_model *model;
    int count;
    step *steps; /* by `from` */
} chain;

static int by_start(const void *first, const void *second)
{
    return ((const step *)first)->from - ((const step *)second)->from;
}

/* The other step from the same node, or NULL at an end. */
static const step *sibling(const chain *path, const step *one)
{
    if (one > path->steps && one[-1].from == one->from)
        return one - 1;
    return one + 1 < path->steps + path->count && one[1].from == one->from ? one + 1 : NULL;
}

static bool starts_at_corner(const chain *path, const step *one)
{
    const step *other = sibling(path, one);
    if (!other)
        return true;
    const pb_point *nodes = path->model->imported->nodes;
    pb_curve chord = pb_curve_line(nodes[other->to], nodes[one->to]);
    return pb_curve_distance(&chord, nodes[one->from]) > path->model->tolerance;
}

static bool branches(const chain *path)
{
    for (int i = 2; i < path->count; i++)
        if (path->steps[i].from == path->steps[i - 2].from)
            return true;
    return false;
}

/* From an end, or from a corner if the chain is closed. */
static const step *first_step(const chain *path)
{
    const step *corner = NULL;
    for (const step *one = path->steps; one < path->steps + path->count; one++) {
        if (!sibling(path, one))
            return one;
        if (!corner && starts_at_corner(path, one))
            corner = one;
    }
    return corner;
}

static const step *reverse_of(const chain *path, const step *one)
{
    const step *back =
        bsearch(&(step){.from = one->to}, path->steps, (size_t)path->count, sizeof *one, by_start);
    return back && back->to != one->from ? sibling(path, back) : back;
}

/* Lists the corners. False unless the walk takes in the whole chain, and each piece has a node on
 * it that shows it to be straight. */
static bool walk(const chain *path, pb_point *corners, int *count)
{
    const pb_point *nodes = path->model->imported->nodes;
    const step *first = first_step(path), *one = first;
    if (!first || branches(path))
        return false;
    corners[(*count)++] = nodes[first->from];
    int walked = 0;
    do {
        const step *back = reverse_of(path, one);
        if (!back || (starts_at_corner(path, one) && starts_at_corner(path, back)))
            return false;
        if (starts_at_corner(path, back))
            corners[(*count)++] = nodes[back->from];
        walked += 2;
        one = sibling(path, back);
    } while (one && one != first && walked < path->count);
    return walked == path->count;
}

pb_status pb_imported_wall(const pb_model *model, const pb_imported_group *curve,
                           pb_support *support, pb_error *error)
{
    chain path = {model, 0, PB_NEW(step, 2 * curve->count)};
    support->seat = PB_ON_LINE;
    support->points = PB_NEW(pb_point, curve->count + 1);
    if (!path.steps || !support->points) {
        free(path.steps);
        return pb_out_of_memory(error);
    }
    for (int i = 0; i < curve->count; i++)
        for (int end = 0; end < 2; end++)
            path.steps[path.count++] = (step){curve->segments[i][end], curve->segments[i][1 - end]};
    qsort(path.steps, (size_t)path.count, sizeof *path.steps, by_start);
    bool sound = walk(&path, support->points, &support->point_count);
    free(path.steps);
    if (sound)
        return PB_OK;
    support->point_count = 0;
    return pb_fail_at(error, PB_BAD_INPUT, support->place,
                      "the physical curve \"%s\" runs inside the plate, and is not one unbranched "
                      "run of straight pieces of two or more mesh edges; give each wall's points "
                      "as a \"line\"",
                      support->edges.names[0]);
}

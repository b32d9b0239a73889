#include "results/reactions.h"

#include "assembly/loads_on_supports.h"
#include "assembly/spring_forces.h"
#include "base/memory.h"
#include "mesh/locate.h"

/* A held edge that ends at a node. */
typedef struct {
    int edge;
    int support;
    double length;
    double force; /* its own part of the node's reaction, as far as the field tells */
} arm;

typedef struct {
    pb_field *field;
    const pb_singular_points *singular;
    pb_result *results;
    int states;
    int *corner_at; /* for each node, 1 + its place in the list of corners, or 0 */
    pb_gauss rule;
} accountant;

static double balance_at(const accountant *books, int state, int index)
{
    return pb_state_entry(books->field->space->model, &books->field->solution->balance, state,
                          index);
}

/* The held edges at a node, each once. Returns how many. */
static int arms_of(const pb_space *space, int node, arm arms[PB_MEETING_MAX])
{
    const pb_mesh *mesh = space->mesh;
    int count = 0;
    for (int i = mesh->node_cell_start[node]; i < mesh->node_cell_start[node + 1]; i++)
        for (int k = 0; k < mesh->corners && count < PB_MEETING_MAX; k++) {
            int index = pb_mesh_cell_edges(mesh, mesh->node_cells[i])[k];
            const pb_edge *edge = &mesh->edges[index];
            int support = space->restraints.edge[index].support;
            if (support >= 0 && edge->cells[0] == mesh->node_cells[i] &&
                (edge->nodes[0] == node || edge->nodes[1] == node))
                arms[count++] =
                    (arm){index, support,
                          pb_distance(mesh->nodes[edge->nodes[0]], mesh->nodes[edge->nodes[1]]), 0};
        }
    return count;
}

/* The twisting moment on a side, at a distance from one of its ends. */
static double twist_at(pb_field *field, int state, int side, int end, double distance)
{
    const pb_space *space = field->space;
    const pb_mesh *mesh = space->mesh;
    const pb_curve *curve = &space->model->sides[side].curve;
    double t = fabs(end - fmin(distance / pb_curve_length(curve), 0.5));
    pb_point at = distance > 0 ? pb_curve_at(curve, t) : end ? curve->end : curve->start;
    const pb_buckets *edges = &space->restraints.side_edges;
    int cell = -1, k = 0;
    double nearest = INFINITY, along_edge = 0;
    for (int i = edges->start[side]; i < edges->start[side + 1]; i++) {
        int owner = mesh->edges[edges->items[i]].cells[0];
        int place = pb_mesh_edge_in_cell(mesh, owner, edges->items[i]);
        pb_curve course = pb_mesh_cell_curve(mesh, owner, place);
        double share = distance > 0 ? pb_curve_nearest(&course, at) : end;
        if (pb_distance(pb_curve_at(&course, share), at) < nearest) {
            nearest = pb_distance(pb_curve_at(&course, share), at);
            cell = owner;
            k = place;
            along_edge = share;
        }
    }
    pb_field_enter(field, cell);
    pb_point along = pb_unit(pb_curve_tangent(curve, t));
    return pb_tensor_between(
        pb_field_at(field, state, pb_local_on_edge(mesh->corners, k, along_edge), PB_CURVATURES)
            .moment,
        pb_right_of(along), along);
}

static void add_corner(accountant *books, int side)
{
    pb_corner_kind kind = pb_listed_corner(books->singular, side);
    if (kind == PB_CORNER_UNLISTED)
        return;
    const pb_space *space = books->field->space;
    const pb_side *own = &space->model->sides[side];
    int node = pb_mesh_node_at(space->mesh, own->curve.start);
    const pb_singular_point *point =
        pb_singular_near(books->singular, own->curve.start, space->model->tolerance, -1);
    double distance = point && point->nearly_square ? pb_corner_clearance(space->model) : 0;
    for (int state = 0; state < books->states; state++) {
        pb_result *result = &books->results[state];
        double force = kind == PB_CORNER_IDLE
                           ? 0
                           : twist_at(books->field, state, own->previous, 1, distance) -
                                 twist_at(books->field, state, side, 0, distance);
        result->corners[result->corner_count++] = (pb_corner_result){
            .at = pb_add(space->model->origin, own->curve.start), .force = force};
        books->corner_at[node] = result->corner_count;
    }
}

/* Kirchhoff's edge force from one cell, weighted with the function of the node at one end. */
static double edge_force_on_node(const accountant *books, int state, int cell, int edge, int node)
{
    pb_field *field = books->field;
    const pb_mesh *mesh = field->space->mesh;
    int k = pb_mesh_edge_in_cell(mesh, cell, edge);
    int corner = pb_mesh_cell_nodes(mesh, cell)[k] == node ? k : (k + 1) % mesh->corners;
    pb_curve curve = pb_mesh_cell_curve(mesh, cell, k);
    pb_field_enter(field, cell);

    double force = 0;
    for (int i = 0; i < books->rule.count; i++) {
        pb_point local = pb_local_on_edge(mesh->corners, k, books->rule.at[i]);
        pb_point tangent = pb_curve_tangent(&curve, books->rule.at[i]);
        pb_bending bending = pb_field_at(field, state, local, PB_GRADIENTS);
        const pb_rows *rows = pb_basis_evaluate(field->basis, local, PB_SLOPES);
        double function = rows->of[PB_ROW_W][corner * field->space->layout.per_vertex];
        force -= books->rule.weight[i] * pb_length(tangent) * function *
                 pb_edge_force_of(&bending, pb_unit(tangent));
    }
    return force;
}

/* The twisting moments of two zones differ, which leaves a force at their node. */
static bool joins_zones(const pb_mesh *mesh, int node)
{
    const int *first = &mesh->node_cells[mesh->node_cell_start[node]];
    for (const int *cell = first; cell < &mesh->node_cells[mesh->node_cell_start[node + 1]]; cell++)
        if (pb_mesh_zone(mesh, *cell) != pb_mesh_zone(mesh, *first))
            return true;
    return false;
}

/* Each support gets what the field puts on its edges, and a part of the rest by their lengths. At a
 * singular point that rest does not vanish as the edges shrink, so the parts are equal; and where
 * the reactions are pooled, the field tells nothing. */
static void share_node(const accountant *books, int state, int node, double force, arm *arms,
                       int count)
{
    const pb_mesh *mesh = books->field->space->mesh;
    const pb_singular_point *point =
        pb_singular_near(books->singular, mesh->nodes[node], mesh->tolerance, -1);
    bool smooth = pb_forces_settle(point);
    bool equal = point || (mesh->cell_zone && joins_zones(mesh, node));
    double length = 0;
    for (int i = 0; i < count; i++) {
        arms[i].force = 0;
        const int *cells = mesh->edges[arms[i].edge].cells;
        for (int k = 0; smooth && k < 2 && cells[k] >= 0; k++)
            arms[i].force += edge_force_on_node(books, state, cells[k], arms[i].edge, node);
        force -= arms[i].force;
        arms[i].length = equal ? 1 : arms[i].length;
        length += arms[i].length;
    }
    for (int i = 0; i < count; i++)
        books->results[state].supports[arms[i].support].force +=
            arms[i].force + force * arms[i].length / length;
}

static void book_node(const accountant *books, int node)
{
    const pb_space *space = books->field->space;
    int support = space->restraints.node[node];
    arm arms[PB_MEETING_MAX];
    int count = arms_of(space, node, arms);
    bool shared = false;
    for (int i = 0; i < count; i++)
        shared |= arms[i].support != support;

    int unknowns = 0;
    int index = pb_site_numbers(space, node, &unknowns)[PB_DOF_W];
    for (int state = 0; state < books->states; state++) {
        pb_result *result = &books->results[state];
        double force = balance_at(books, state, index);
        result->reaction += force;
        if (books->corner_at[node])
            force -= result->corners[books->corner_at[node] - 1].force;
        if (shared)
            share_node(books, state, node, force, arms, count);
        else
            result->supports[support].force += force;
    }
}

static void book_edge(const accountant *books, int edge)
{
    const pb_space *space = books->field->space;
    int count = 0;
    const int *number = pb_site_numbers(space, space->mesh->node_count + edge, &count);
    for (int i = 0; i < count; i++)
        for (int state = 0; space->layout.edge[i].kind == PB_DOF_W && state < books->states;
             state++) {
            double force = balance_at(books, state, number[i]);
            books->results[state].reaction += force;
            books->results[state].supports[space->restraints.edge[edge].support].force += force;
        }
}

static void book_spring(void *context, const pb_term_part *spring, int sample, int state,
                        double deflection)
{
    const accountant *books = context;
    if (spring->contact >= 0 && deflection < 0)
        return;
    double force = pb_spring_force(&books->field->space->parts, spring, sample, deflection);
    books->results[state].reaction += force;
    books->results[state].supports[spring->support].force += force;
}

static pb_status book_loads_on_supports(const accountant *books, pb_error *error)
{
    const pb_space *space = books->field->space;
    pb_vectors forces = {0};
    if (!pb_vectors_allocate(books->states, space->model->support_count, &forces))
        return pb_out_of_memory(error);
    pb_status status = pb_loads_on_supports(space, &forces, error);
    pb_states_combine(space->model, &forces);
    for (int state = 0; state < books->states; state++)
        for (int i = 0; i < forces.size; i++) {
            books->results[state].reaction += pb_vector(&forces, state)[i];
            books->results[state].supports[i].force += pb_vector(&forces, state)[i];
        }
    free(forces.values);
    return status;
}

static bool open_accounts(const accountant *books)
{
    const pb_model *model = books->field->space->model;
    int corners = 0;
    for (int side = 0; side < model->side_count; side++)
        corners += pb_listed_corner(books->singular, side) != PB_CORNER_UNLISTED;
    for (int state = 0; state < books->states; state++) {
        pb_result *result = &books->results[state];
        result->supports = PB_NEW(pb_support_result, model->support_count);
        result->corners = PB_NEW(pb_corner_result, corners);
        if (!result->supports || !result->corners)
            return false;
        result->support_count = model->support_count;
        for (int i = 0; i < model->support_count; i++)
            result->supports[i].name = model->supports[i].name;
    }
    return true;
}

/* A side of a clockwise outline is turned round, so the user's point i is where side i ends. */
static int side_from_point(const pb_model *model, int side)
{
    int next = model->sides[side].next;
    bool follows =
        side + 1 < model->side_count && model->sides[side + 1].loop == model->sides[side].loop;
    bool turned = follows ? next != side + 1 : next == side - 1 && model->sides[next].next != side;
    return turned ? next : side;
}

pb_status pb_find_reactions(pb_field *field, const pb_singular_points *singular, pb_result *results,
                            pb_error *error)
{
    const pb_space *space = field->space;
    accountant books = {
        .field = field,
        .singular = singular,
        .results = results,
        .states = field->solution->state_count,
        .corner_at = PB_NEW(int, space->mesh->node_count),
        .rule = pb_gauss_rule(space->element->degree + 1),
    };
    if (!books.corner_at || !open_accounts(&books)) {
        free(books.corner_at);
        return pb_out_of_memory(error);
    }
    for (int i = 0; i < space->model->side_count; i++)
        add_corner(&books, side_from_point(space->model, i));
    for (int node = 0; node < space->mesh->node_count; node++)
        if (space->restraints.node[node] >= 0)
            book_node(&books, node);
    for (int edge = 0; edge < space->mesh->edge_count; edge++)
        if (space->restraints.edge[edge].support >= 0)
            book_edge(&books, edge);
    free(books.corner_at);

    pb_status status = book_loads_on_supports(&books, error);
    if (status != PB_OK || space->parts.count == 0)
        return status;
    return pb_visit_spring_forces(field->system, &field->solution->deflections, books.states,
                                  book_spring, &books, error);
}

void pb_edge_reaction(pb_field *field, int edge, double t, double *forces)
{
    const pb_mesh *mesh = field->space->mesh;
    int states = field->solution->state_count;
    for (int state = 0; state < states; state++)
        forces[state] = 0;
    for (int i = 0; i < 2 && mesh->edges[edge].cells[i] >= 0; i++) {
        int cell = mesh->edges[edge].cells[i];
        int k = pb_mesh_edge_in_cell(mesh, cell, edge);
        double own = i == 0 ? t : 1 - t;
        pb_curve curve = pb_mesh_cell_curve(mesh, cell, k);
        pb_point tangent = pb_curve_tangent(&curve, own);
        pb_point along = pb_unit(tangent);
        pb_point normal = pb_right_of(along);
        /* A curved edge's axes turn, which changes the twisting moment along it too. */
        double turning = pb_cross(pb_unit(pb_curve_tangent(&curve, own - 1e-4)),
                                  pb_unit(pb_curve_tangent(&curve, own + 1e-4))) /
                         (2e-4 * pb_length(tangent));
        if (field->space->model->thick) /* its supports take the twisting moment as a moment */
            turning = 0;
        pb_field_enter(field, cell);
        const pb_bending *bendings =
            pb_field_bendings(field, pb_local_on_edge(mesh->corners, k, own), PB_GRADIENTS);
        for (int state = 0; state < states; state++) {
            pb_tensor moment = bendings[state].moment;
            forces[state] -= pb_edge_force_of(&bendings[state], along) +
                             turning * (pb_tensor_between(moment, along, along) -
                                        pb_tensor_between(moment, normal, normal));
        }
    }
}

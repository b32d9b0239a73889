/* The shape functions of a rectangle 2a by 2b, exactly, in s = (x - xc)/a and t = (y - yc)/b.
 *
 * They are kept for a = b = 1. On another cell, the function of wx is a times its polynomial,
 * that of wy is b times, and that of wxy is ab times. */
#ifndef PB_EXACT_FUNCTIONS_H
#define PB_EXACT_FUNCTIONS_H

#include "base/error.h"
#include "elements/element.h"
#include "elements/exact/polynomial.h"

enum {
    PB_EXACT_SIDE_MAX = 6,
    PB_EXACT_NODES_MAX = PB_EXACT_SIDE_MAX * PB_EXACT_SIDE_MAX,
};

/* A point of the cell's even grid, counted from the lower left. */
typedef struct {
    int column, row;
} pb_exact_node;

typedef struct {
    int node;
    pb_dof_kind kind;
    pb_polynomial polynomial;
} pb_exact_function;

typedef struct pb_exact_set pb_exact_set;

typedef struct {
    const char *name;
    int side;     /* nodes along one, with its corners */
    int per_node; /* the first so many of w, wx, wy, wxy */
    bool inner;   /* the grid's points inside the cell have functions too */
    void (*build)(pb_exact_set *set);
    const char *summary; /* NULL for a plate element, which has its own */
} pb_exact_family;

/* Nodes are in Augarde's order: the corners anticlockwise from the lower left, then the first
 * node along each edge, then the second, and so on. Inner ones follow, row by row. Functions go
 * node by node. */
struct pb_exact_set {
    const pb_exact_family *family;
    int node_count;
    int edge_node_count; /* with the corners */
    pb_exact_node nodes[PB_EXACT_NODES_MAX];
    int count;
    pb_exact_function *functions;
};

int pb_exact_node_count(const pb_exact_family *family);

/* Release the set whatever the status. */
pb_status pb_exact_build(const pb_exact_family *family, pb_exact_set *set, pb_error *error);
void pb_exact_release(pb_exact_set *set);

/* s of a column, or t of a row. */
pb_ratio pb_exact_coordinate(const pb_exact_set *set, int line);
/* How often an unknown differentiates w. */
pb_powers pb_exact_orders(pb_dof_kind kind);
/* The function of that unknown, or -1. */
int pb_exact_find(const pb_exact_set *set, pb_exact_node node, pb_dof_kind kind);

/* The values that the unknowns of a set have for some deflection. */
typedef struct {
    mpq_t of[PB_DOFS_MAX];
} pb_exact_unknowns;

void pb_exact_unknowns_init(pb_exact_unknowns *unknowns);
void pb_exact_unknowns_clear(pb_exact_unknowns *unknowns);
void pb_exact_measure(const pb_exact_set *set, const pb_polynomial *w, pb_exact_unknowns *unknowns);

#endif

/* A tree of bounding boxes over numbered items, to find those that meet a box. */
#ifndef PB_BOX_TREE_H
#define PB_BOX_TREE_H

#include "base/error.h"
#include "base/point.h"

typedef struct {
    int count;
    int *items;    /* in the order of the leaves */
    pb_box *boxes; /* node 1 is the root; node n has the children 2 n and 2 n + 1 */
} pb_box_tree;

/* Release the tree whatever the status. It does not keep `boxes`. */
pb_status pb_box_tree_build(const pb_box *boxes, int count, pb_box_tree *tree, pb_error *error);
void pb_box_tree_release(pb_box_tree *tree);

/* A search. `meets` prunes it, and must accept every box around one that it accepts. `visit` gets,
 * once each, all the items whose boxes it would accept, and a few of their neighbours. */
typedef struct {
    bool (*meets)(void *context, pb_box box);
    void (*visit)(void *context, int item);
    void *context;
} pb_box_search;

void pb_box_tree_search(const pb_box_tree *tree, const pb_box_search *search);

#endif

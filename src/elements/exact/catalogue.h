/* Every element that can be described: the solver's, then the families that are only shown. */
#ifndef PB_EXACT_CATALOGUE_H
#define PB_EXACT_CATALOGUE_H

#include "elements/exact/functions.h"

typedef struct {
    const char *name;
    const char *alias; /* may be NULL */
    const char *summary;
    pb_cell_kind cell;
    pb_layout layout;
    int unknowns;                  /* of one cell, with the inner ones */
    const pb_element *element;     /* NULL: not a plate element */
    const pb_exact_family *family; /* NULL: it has no fixed shape functions */
} pb_catalogue_entry;

int pb_catalogue_count(void);
pb_catalogue_entry pb_catalogue_at(int index);
/* By name or alias, in any letter case. */
pb_status pb_catalogue_find(const char *name, pb_catalogue_entry *entry, pb_error *error);

#endif

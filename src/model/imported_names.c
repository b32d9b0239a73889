/* From the name of a physical curve to the plate's sides. */
#include "model/imported_sides.h"

#include "base/memory.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
    LISTED_MAX = 12,
    ENTRY_SIZE = 96,
};

static bool has_exact_name(const pb_imported_group *group, const char *name)
{
    return group->name && strcmp(group->name, name) == 0;
}

static bool has_name(const pb_imported_group *group, const char *name)
{
    return group->name && strcasecmp(group->name, name) == 0;
}

static bool has_number(const pb_imported_group *group, const char *name)
{
    char number[16];
    snprintf(number, sizeof number, "%d", group->number);
    return strcmp(number, name) == 0;
}

/* Returns how many groups answer to the name, under the strictest reading that any does. */
static int find_group(const pb_imported *mesh, const char *name, const pb_imported_group **found)
{
    static bool (*const readings[])(const pb_imported_group *,
                                    const char *) = {has_exact_name, has_name, has_number};
    int count = 0;
    for (int r = 0; r < PB_COUNT(readings) && count == 0; r++)
        for (int g = 0; g < mesh->group_count; g++)
            if (readings[r](&mesh->groups[g], name)) {
                *found = &mesh->groups[g];
                count++;
            }
    return count;
}

static pb_status refuse_unknown(const pb_imported *mesh, const char *name, pb_place place,
                                pb_error *error)
{
    if (mesh->group_count == 0)
        return pb_fail_at(error, PB_BAD_INPUT, place,
                          "unknown edge \"%s\": the mesh has no physical curves; use \"all\", or "
                          "add a Physical Curve in Gmsh",
                          name);
    char known[LISTED_MAX * ENTRY_SIZE] = "";
    for (int g = 0; g < mesh->group_count && g < LISTED_MAX; g++) {
        const pb_imported_group *group = &mesh->groups[g];
        char *end = strchr(known, '\0');
        if (group->name)
            snprintf(end, ENTRY_SIZE, ", \"%.64s\" (%d)", group->name, group->number);
        else
            snprintf(end, ENTRY_SIZE, ", %d", group->number);
    }
    return pb_fail_at(error, PB_BAD_INPUT, place, "unknown edge \"%s\"; the mesh has \"all\"%s%s",
                      name, known, mesh->group_count > LISTED_MAX ? " and more" : "");
}

static int side_between(const pb_model *model, const int nodes[2])
{
    int a = model->imported->side_from[nodes[0]], b = model->imported->side_from[nodes[1]];
    if (a < 0 || b < 0)
        return -1;
    return model->sides[a].next == b ? a : model->sides[b].next == a ? b : -1;
}

static pb_status check_on_boundary(const pb_model *model, const pb_imported_group *group,
                                   const char *name, pb_place place, pb_error *error)
{
    if (group->count == 0 || group->stray)
        return pb_fail_at(error, PB_BAD_INPUT, place,
                          "the physical curve \"%s\" %s; put its surface in a Physical Surface "
                          "too, and save the mesh again",
                          name, group->stray ? "leaves the plate's cells" : "has no mesh edges");
    for (int i = 0; i < group->count; i++) {
        const int *ends = group->segments[i];
        const pb_point *nodes = model->imported->nodes;
        pb_point at = pb_add(model->origin, pb_between(nodes[ends[0]], nodes[ends[1]], 0.5));
        if (side_between(model, ends) < 0)
            return pb_fail_at(error, PB_BAD_INPUT, place,
                              "the physical curve \"%s\" runs inside the plate at (%.10g, %.10g); "
                              "an edge must lie on the boundary",
                              name, at.x, at.y);
    }
    return PB_OK;
}

static int compare_ints(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

pb_status pb_imported_edge_sides(const pb_model *model, const char *name, pb_place place,
                                 int **sides, int *count, pb_error *error)
{
    *sides = NULL;
    *count = 0;
    const pb_imported_group *group = NULL;
    int matches = find_group(model->imported, name, &group);
    if (!group)
        return refuse_unknown(model->imported, name, place, error);
    if (matches > 1)
        return pb_fail_at(error, PB_BAD_INPUT, place,
                          "%d physical curves are called \"%s\"; give the number of one", matches,
                          name);
    pb_status status = check_on_boundary(model, group, name, place, error);
    if (status != PB_OK)
        return status;

    int *list = PB_NEW(int, group->count);
    if (!list)
        return pb_out_of_memory(error);
    for (int i = 0; i < group->count; i++)
        list[i] = side_between(model, group->segments[i]);
    qsort(list, (size_t)group->count, sizeof *list, compare_ints);
    for (int i = 0; i < group->count; i++)
        if (*count == 0 || list[i] != list[*count - 1])
            list[(*count)++] = list[i];
    *sides = list;
    return PB_OK;
}
